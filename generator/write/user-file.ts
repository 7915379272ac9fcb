import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { temporaryFor } from './temporary.js';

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
