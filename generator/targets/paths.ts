import { dirname, join, posix } from 'node:path';
import { displayPath } from '../diagnostics/paths.js';
import type { Config } from '../frontend/schema/config.js';
import { type IdlFile, STANDARD } from '../model/model.js';
import { toPortableName } from './escape.js';

export const INDEX = 'index';
/** The folder that `runtime: inline` writes, below the output folder. */
export const INLINE_RUNTIME = 'runtime';
/** The folder of the C++ headers, below the output folder. */
export const NATIVE = 'native';
/** The module that binds the C++ headers to TypeScript. */
export const NATIVE_BINDING = `${NATIVE}/binding`;

export const toPortablePath = (path: string): string => path.split('/').map(toPortableName).join('/');

/** Returns where an IDL file's module goes, relative to the output folder and without an extension. */
export function modulePathOf({ name }: IdlFile): string {
  const path = name
    .replace(/\.ya?ml$/i, '')
    // These mean something else in an import's URL, or are not allowed on Windows.
    .replace(/[#?%*:"<>|\\\p{Cc}\u2028\u2029]/gu, '_')
    // TypeScript takes a.d.ts and a.d.x.ts for declaration files, and its `include` skips what starts with a dot.
    .replace(/\.d(?=\.|$)(?!.*\/)/g, '_d')
    .replace(/(?<=^|\/)(?:\.|$)/g, '_');
  return path.toLowerCase() === INDEX ? `${path}.idl` : toPortablePath(`${path}.ts`).slice(0, -'.ts'.length);
}

/** Returns the specifier by which the generated module at `from` imports the one at `to`. */
export function toModuleSpecifier(from: string, to: string, extension: Config['importExtension']): string {
  const path = posix.relative(posix.dirname(`/${from}`), `/${to}.`).slice(0, -1);
  return `${path.startsWith('../') ? '' : './'}${path}${extension === 'none' ? '' : `.${extension}`}`;
}

/** Returns the specifier by which one source file imports another. Both paths are absolute, with their extensions. */
export function toFileSpecifier(from: string, to: string, extension: Config['importExtension']): string {
  const [, path = '', variant = '', language] = /^(.*)\.([cm]?)([jt])sx?$/s.exec(displayPath(dirname(from), to)) ?? [];
  const ending = extension === 'none' ? '' : `.${variant}${language === 'j' ? 'js' : extension}`;
  return `${path.startsWith('../') ? '' : './'}${path}${ending}`;
}

const toOutputSpecifier = (from: string, path: string, { out, emit, importExtension }: Config): string =>
  toFileSpecifier(from, join(out, `${path}.${emit === 'ts' ? 'ts' : 'js'}`), importExtension);

/** Returns the specifier by which a user's file imports the generated index. */
export const toIndexSpecifier = (from: string, config: Config): string => toOutputSpecifier(from, INDEX, config);

/** Returns the specifier by which a user's file imports the runtime. */
export const toRuntimeSpecifier = (from: string, config: Config): string =>
  config.runtime === 'inline' ? toOutputSpecifier(from, `${INLINE_RUNTIME}/${INDEX}`, config) : STANDARD;
