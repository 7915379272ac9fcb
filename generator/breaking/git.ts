// Reads files as they were at a git ref, from the object store. No shell is involved, and the work tree is not touched.
import { execFileSync } from 'node:child_process';

function git(cwd: string, args: readonly string[], input = ''): Buffer {
  return execFileSync('git', ['--literal-pathspecs', ...args], { cwd, input, stdio: 'pipe', maxBuffer: Infinity });
}

/** The commit that `ref` names, or nothing. */
export function resolveRef(cwd: string, ref: string): string | undefined {
  try {
    return git(cwd, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])
      .toString()
      .trim();
  } catch {
    return undefined;
  }
}

export interface GitFile {
  /** Relative to `cwd`. */
  readonly path: string;
  readonly object: string;
  readonly size: number;
  readonly isLink: boolean;
}

/** The files of a commit at or below `paths`, which are relative to `cwd`. */
export function listTree(cwd: string, commit: string, paths: readonly string[]): GitFile[] {
  const entries = git(cwd, ['ls-tree', '-r', '-l', '-z', commit, '--', ...paths])
    .toString()
    .split('\0');
  return entries.flatMap((entry) => {
    const [, mode, object, size, path] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(entry) ?? [];
    return path && object ? { path, object, size: Number(size), isLink: mode === '120000' } : [];
  });
}

/** The content of each file, in one call. */
export function readBlobs(cwd: string, files: readonly GitFile[]): Buffer[] {
  const output = git(cwd, ['cat-file', '--batch'], files.map(({ object }) => `${object}\n`).join(''));
  let offset = 0;
  return files.map(({ size }) => {
    const start = output.indexOf('\n', offset) + 1;
    offset = start + size + 1;
    return output.subarray(start, start + size);
  });
}
