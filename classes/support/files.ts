// The file system, reached without an import so that these classes also bundle for a browser.
import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import { ActionError, ERR } from 'actiongen/runtime';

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

/** Runs `work` on the file system, and turns a failure into a code. Where there is no file system it gives NoSupport. */
export function withFiles(work: (fs: typeof Fs, path: typeof Path) => ERR | void): ERR {
  const node = (globalThis as { process?: Partial<NodeJS.Process> }).process;
  if (!node?.getBuiltinModule) return ERR.NoSupport;
  try {
    return work(node.getBuiltinModule('node:fs'), node.getBuiltinModule('node:path')) ?? ERR.Okay;
  } catch (error) {
    const { code } = error as { code?: unknown };
    if (error instanceof ActionError || typeof code !== 'string') throw error;
    return CODES[code] ?? ERR.File;
  }
}

/** A file's content, or only its first `most` bytes. */
export function readFile(path: string, most?: number): [error: ERR, bytes: Uint8Array] {
  let bytes = new Uint8Array();
  const error = withFiles((fs) => {
    // Reading a pipe or a device might never end.
    if (!fs.statSync(path).isFile()) return ERR.ExpectedFile;
    if (most === undefined) return void (bytes = fs.readFileSync(path));
    const descriptor = fs.openSync(path, 'r');
    try {
      const start = new Uint8Array(most);
      return void (bytes = start.subarray(0, fs.readSync(descriptor, start)));
    } finally {
      fs.closeSync(descriptor);
    }
  });
  return [error, bytes];
}

/** Replaces a file in one step: a reader, or a crash, finds the old content or the new. A link stays a link. */
export function replaceFile(path: string, bytes: Uint8Array): ERR {
  return withFiles((fs, { dirname, join }) => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return ERR.ExpectedFile;
    const target = existing ? fs.realpathSync(path) : path;
    const temporary = join(dirname(target), `.${crypto.randomUUID()}.tmp`);
    try {
      fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true, mode: existing?.mode ?? 0o666 });
      if (existing) fs.chmodSync(temporary, existing.mode);
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    return ERR.Okay;
  });
}
