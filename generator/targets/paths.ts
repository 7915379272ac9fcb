import { dirname, join, posix } from 'node:path';
import { displayPath } from '../diagnostics/paths.js';
import type { Config } from '../frontend/schema/config.js';
import { type IdlFile, STANDARD } from '../model/model.js';
import { portableName } from './escape.js';

export const INDEX = 'index';
/** The folder that `runtime: inline` writes, below the output folder. */
export const INLINE_RUNTIME = 'runtime';
/** The folder of the C++ headers, and the module in it that binds them. */
export const NATIVE = 'native';
export const NATIVE_BINDING = `${NATIVE}/binding`;

export const portablePath = (path: string): string => path.split('/').map(portableName).join('/');

/** Where an IDL file's module goes, relative to the output folder and without an extension. */
export function modulePath({ name }: IdlFile): string {
  const path = name
    .replace(/\.ya?ml$/i, '')
    // These mean something else in an import's URL, or are not allowed on Windows.
    .replace(/[#?%*:"<>|\\\p{Cc}\u2028\u2029]/gu, '_')
    // TypeScript takes a.d.ts and a.d.x.ts for declaration files, and its `include` skips what starts with a dot.
    .replace(/\.d(?=\.|$)(?!.*\/)/g, '_d')
    .replace(/(?<=^|\/)(?:\.|$)/g, '_');
  return path.toLowerCase() === INDEX ? `${path}.idl` : portablePath(`${path}.ts`).slice(0, -'.ts'.length);
}

/** The specifier by which the module at `from` imports the one at `to`. */
export function importPath(from: string, to: string, extension: Config['importExtension']): string {
  const path = posix.relative(posix.dirname(`/${from}`), `/${to}.`).slice(0, -1);
  return `${path.startsWith('../') ? '' : './'}${path}${extension === 'none' ? '' : `.${extension}`}`;
}

/** The specifier by which one source file imports another. Both are absolute, with their extensions. */
export function fileImport(from: string, to: string, extension: Config['importExtension']): string {
  const [, path = '', variant = '', language] = /^(.*)\.([cm]?)([jt])sx?$/s.exec(displayPath(dirname(from), to)) ?? [];
  const ending = extension === 'none' ? '' : `.${variant}${language === 'j' ? 'js' : extension}`;
  return `${path.startsWith('../') ? '' : './'}${path}${ending}`;
}

const outputImport = (from: string, path: string, { out, emit, importExtension }: Config): string =>
  fileImport(from, join(out, `${path}.${emit === 'ts' ? 'ts' : 'js'}`), importExtension);

/** The specifier by which a user's file imports the generated index. */
export const indexImport = (from: string, config: Config): string => outputImport(from, INDEX, config);

/** The specifier by which a user's file imports the runtime. */
export const runtimeImport = (from: string, config: Config): string =>
  config.runtime === 'inline' ? outputImport(from, `${INLINE_RUNTIME}/${INDEX}`, config) : STANDARD;
