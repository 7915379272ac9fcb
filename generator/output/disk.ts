// The calls on which file systems differ.
import { renameSync, statSync } from 'node:fs';

/** The same for every path to one file: through a link or, where case is ignored, in another case. Nothing if it is not there. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number no file.
    return ino === 0n ? path.normalize().toLowerCase() : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** What Windows says while an editor, an indexer or a virus scanner has a file open. WSL and shared drives pass it on. */
const BUSY = ['EBUSY', 'EPERM', 'EACCES'];
const PAUSES_IN_MILLISECONDS = [5, 10, 20, 50, 100, 200, 400, 800];

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Renames, and waits for a file that is busy. */
export function rename(from: string, to: string): void {
  for (const pause of PAUSES_IN_MILLISECONDS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!BUSY.includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/** The result of `work`, or nothing if it finds no file. Another build may have removed it a moment ago. */
export function unlessMissing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}
