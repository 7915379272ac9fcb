import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { rename } from './disk.js';
import { createTemporaryName } from './temporary.js';

/** Finds the file that has this path, or one that differs only in the case of its name. */
export function findInAnyCase(file: string): string | undefined {
  const names = existsSync(dirname(file)) ? readdirSync(dirname(file)) : [];
  const name = names.find((each) => each.toLowerCase() === basename(file).toLowerCase());
  return name && join(dirname(file), name);
}

/** Writes a file that must not exist yet: whole, or not at all. */
export function createUserFile(file: string, content: string | Uint8Array): void {
  mkdirSync(dirname(file), { recursive: true });
  closeSync(openSync(file, 'wx'));
  try {
    replaceUserFile(file, content);
  } catch (error) {
    rmSync(file, { force: true });
    throw error;
  }
}

/**
 * Replaces a user's file in one step, so that a failure cannot cut it short. The file keeps its mode, and a link stays
 * a link.
 */
export function replaceUserFile(file: string, content: string | Uint8Array): void {
  const target = realpathSync(file);
  const temporary = createTemporaryName(target);
  try {
    writeFileSync(temporary, content);
    chmodSync(temporary, statSync(target).mode);
    rename(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
