import { posix } from 'node:path';
import type { Config } from '../load/config.js';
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
