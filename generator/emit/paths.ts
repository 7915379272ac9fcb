import { dirname, join, posix } from 'node:path';
import type { Config } from '../load/config.js';
import { displayPath } from '../load/files.js';
import type { IdlFile } from '../model/model.js';

export const INDEX = 'index';

/** Where an IDL file's module goes, relative to the output folder and without an extension. */
export function modulePath({ name }: IdlFile): string {
  const path = name
    .replace(/\.ya?ml$/i, '')
    // These mean something else in an import's URL, or are not allowed on Windows.
    .replace(/[#?%*:"<>|\\\p{Cc}\u2028\u2029]/gu, '_')
    // TypeScript takes a.d.ts and a.d.x.ts for declaration files, and its `include` skips what starts with a dot.
    .replace(/\.d(?=\.|$)(?!.*\/)/g, '_d')
    .replace(/(?<=^|\/)(?:\.|$)/g, '_');
  return path.toLowerCase() === INDEX ? `${path}.idl` : path;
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

export const indexImport = (from: string, config: Config): string =>
  fileImport(from, join(config.out, `${INDEX}.${config.emit}`), config.importExtension);
