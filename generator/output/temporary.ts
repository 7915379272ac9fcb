import { basename, dirname, join } from 'node:path';

const HIGHEST_START = 2 ** 40;

/**
 * The number in the next temporary name. It starts at random, as threads share a process id, and so may processes in
 * two containers.
 */
let count = Math.floor(Math.random() * HIGHEST_START);

/** Returns a new path beside `file`, to write under before renaming. The name tells which process is writing. */
export const createTemporaryName = (file: string): string =>
  join(dirname(file), `.${process.pid}-${count++}.actiongen-tmp`);

/**
 * Whether `file` is a temporary file whose process has gone. A process that is still running may be a watch beside this
 * build.
 */
export function isLeftover(file: string): boolean {
  const pid = Number(/^\.(\d+)-\d+\.actiongen-tmp$/.exec(basename(file))?.[1]);
  if (!pid) return false;
  if (pid === process.pid) return true;
  try {
    // Signal 0 only tests that the process exists.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EPERM';
  }
}
