import { dirname, relative, sep } from 'node:path';

/** Returns `path` as messages and headers show it: relative to `root`, with forward slashes. */
export const displayPath = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/') || '.';

export const isWithin = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** Lists `folder` and each folder above it, the nearest first. */
export const ancestorsOf = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
