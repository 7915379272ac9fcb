// The file system, reached without an import so that these classes also bundle for a browser.
import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import { ERR } from 'actiongen/runtime';
import { refuse } from './refusal.js';

const CODES: Readonly<Record<string, ERR>> = {
  ENOENT: ERR.FileNotFound,
  ENOTDIR: ERR.FileNotFound,
  EACCES: ERR.NoPermission,
  EPERM: ERR.NoPermission,
  EROFS: ERR.ReadOnly,
  EEXIST: ERR.FileExists,
  EISDIR: ERR.ExpectedFile,
  ENOSPC: ERR.OutOfSpace,
  EDQUOT: ERR.OutOfSpace,
  EFBIG: ERR.LowCapacity,
  EBUSY: ERR.InUse,
  EIO: ERR.InputOutput,
  ELOOP: ERR.InvalidPath,
  ENAMETOOLONG: ERR.InvalidPath,
  // A path with a NUL in it.
  ERR_INVALID_ARG_VALUE: ERR.InvalidPath,
  ERR_FS_FILE_TOO_LARGE: ERR.DataSize,
};

/**
 * Runs `work` on the file system, and refuses if that fails, naming `file`. Where there is no file system it is
 * NoSupport.
 */
export function withFiles<T>(file: string, work: (fs: typeof Fs, path: typeof Path) => T): T {
  const node = (globalThis as { process?: Partial<NodeJS.Process> }).process;
  if (!node?.getBuiltinModule) return refuse(ERR.NoSupport, `${file}: there is no file system here`);
  try {
    return work(node.getBuiltinModule('node:fs'), node.getBuiltinModule('node:path'));
  } catch (error) {
    const { code, message } = error as { code?: unknown; message: string };
    if (typeof code !== 'string') throw error;
    // Node's own wording is `ENOENT: no such file or directory, open 'a.txt'`.
    return refuse(CODES[code] ?? ERR.File, `${file}: ${/^\w+: ([^,]+),/.exec(message)?.[1] ?? message}`);
  }
}

/** Returns a text that identifies a file, and is the same for every path that leads to it. */
export const identityOf = ({ dev, ino }: Fs.BigIntStats): string => `${dev}:${ino}`;
