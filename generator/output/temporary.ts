import { basename, dirname, join } from 'node:path';

/** Threads share a process id, and so may processes in two containers. */
let count = Math.floor(Math.random() * 2 ** 40);

/** A name beside `file` to write under before renaming. It tells which process is writing. */
export const temporaryFor = (file: string): string => join(dirname(file), `.${process.pid}-${count++}.actiongen-tmp`);

/** Whether `file` is a temporary file whose process has gone. One that is still running may be a watch beside this build. */
export function isLeftover(file: string): boolean {
  const pid = Number(/^\.(\d+)-\d+\.actiongen-tmp$/.exec(basename(file))?.[1]);
  if (!pid) return false;
  try {
    return pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EPERM';
  }
}
