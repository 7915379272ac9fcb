import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { temporaryFor } from './temporary.js';

/** The file that has this path, or one that differs only in the case of its name. */
export function findInAnyCase(file: string): string | undefined {
  const names = existsSync(dirname(file)) ? readdirSync(dirname(file)) : [];
  const name = names.find((each) => each.toLowerCase() === basename(file).toLowerCase());
  return name && join(dirname(file), name);
}

/** Writes a file that must not exist yet. */
export function createUserFile(file: string, content: string | Uint8Array): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, { flag: 'wx' });
}

/** Replaces a user's file in one step, so that a failure cannot cut it short. It keeps its mode, and a link stays a link. */
export function replaceUserFile(file: string, content: string | Uint8Array): void {
  const target = realpathSync(file);
  const temporary = temporaryFor(target);
  try {
    writeFileSync(temporary, content);
    chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
