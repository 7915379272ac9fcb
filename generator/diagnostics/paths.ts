import { dirname, relative, sep } from 'node:path';

/** `path` as messages and headers show it. */
export const displayPath = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/') || '.';

export const isWithin = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** `folder`, and each folder above it. */
export const ancestorsOf = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
