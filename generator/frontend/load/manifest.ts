import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readJson } from './files.js';

/** Reads the package.json that applies to `folder`: its own, or the nearest above. Empty if there is none. */
export function readNearestManifest(folder: string): Record<string, unknown> {
  const file = join(folder, 'package.json');
  return existsSync(file) || dirname(folder) === folder ? readJson(file) : readNearestManifest(dirname(folder));
}

/** Reads the name of the package that `folder` is in. Empty if it has none. */
export function readOwnPackageName(folder: string): string {
  const { name } = readNearestManifest(folder);
  return typeof name === 'string' ? name : '';
}
