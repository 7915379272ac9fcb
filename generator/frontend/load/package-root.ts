import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const findRoot = (folder: string): string =>
  existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));

/**
 * The folder of the installed package. It is searched for, as this code also runs from bundles that lie at other
 * depths.
 */
export const PACKAGE_ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** Reads a file of the package, whose line ends a checkout on Windows may have changed. */
export const readPackaged = (path: string): string =>
  readFileSync(join(PACKAGE_ROOT, path), 'utf8').replaceAll('\r\n', '\n');

/** Reads the files that lie directly in a folder of the package, by name. */
export function readPackagedFolder(folder: string): Record<string, string> {
  const files = readdirSync(join(PACKAGE_ROOT, folder), { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, readPackaged(`${folder}/${name}`)]));
}

export function packageVersion(): string {
  return (JSON.parse(readPackaged('package.json')) as { version: string }).version;
}
