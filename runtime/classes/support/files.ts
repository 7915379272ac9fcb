// Reading and replacing whole files.
import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import { ERR } from 'actiongen/runtime';
import { identityOf, withFiles } from './file-system.js';
import { findUsers } from './file-users.js';
import { refuse } from './refusal.js';

/** Reads a file's content, with what a File has buffered for it, or only its first `most` bytes. */
export function readFile(path: string, most?: number): Uint8Array {
  return withFiles(path, (fs) => {
    const stats = fs.statSync(path, { bigint: true });
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) refuse(ERR.ExpectedFile, `${path}: it is not a regular file`);
    findUsers(identityOf(stats))?.unwritten?.drain();
    if (most === undefined) return fs.readFileSync(path);
    const descriptor = fs.openSync(path, 'r');
    try {
      const start = new Uint8Array(most);
      return start.subarray(0, fs.readSync(descriptor, start));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Returns where a path leads, even if the last link points at nothing yet. The caller has ruled out a loop. */
function followLinks(fs: typeof Fs, { dirname, resolve }: typeof Path, path: string): string {
  let target = path;
  while (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink())
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  return target;
}

/**
 * Writes over a file in place. The part that makes the file longer goes first, so that a full disk leaves it as it was.
 */
function overwrite(fs: typeof Fs, path: string, bytes: Uint8Array, oldSize: number): void {
  const descriptor = fs.openSync(path, 'r+');
  const write = (from: number, to: number): void => {
    for (let at = from; at < to;) at += fs.writeSync(descriptor, bytes, at, to - at, at);
  };
  try {
    try {
      write(oldSize, bytes.length);
    } catch (error) {
      fs.ftruncateSync(descriptor, oldSize);
      throw error;
    }
    write(0, Math.min(oldSize, bytes.length));
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function swapIn(fs: typeof Fs, paths: typeof Path, target: string, bytes: Uint8Array, old?: Fs.BigIntStats): void {
  const temporary = paths.join(paths.dirname(target), `.${crypto.randomUUID()}.tmp`);
  const mode = old ? Number(old.mode) : 0o666;
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true, mode });
    if (old) {
      fs.chownSync(temporary, Number(old.uid), Number(old.gid));
      fs.chmodSync(temporary, mode);
    }
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/**
 * The errors after which a file is overwritten in place: the folder takes no new file, the owner cannot be kept, or the
 * file is a mount point.
 */
const CANNOT_SWAP = ['EACCES', 'EPERM', 'EBUSY', 'EROFS'];

/**
 * Replaces a file's content, and keeps its links, mode and owner. Where it can, it does so in one step: a reader, or a
 * crash, finds the old content or the new.
 */
export function replaceFile(path: string, bytes: Uint8Array): void {
  withFiles(path, (fs, paths) => {
    const old = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    const target = followLinks(fs, paths, path);
    if (!old) return swapIn(fs, paths, target, bytes);
    const users = findUsers(identityOf(old));
    if (users?.lockHolder) refuse(ERR.Locked, `${path}: a File has locked it`);
    fs.accessSync(target, fs.constants.W_OK);
    try {
      // A hard link, or a File that is open, would be left with the old file.
      if (old.nlink < 2 && !users?.open.size) return swapIn(fs, paths, target, bytes, old);
    } catch (error) {
      if (!CANNOT_SWAP.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    overwrite(fs, target, bytes, Number(old.size));
  });
}
