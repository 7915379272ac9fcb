// The calls on which file systems differ.
import { renameSync, statSync } from 'node:fs';

/**
 * Returns a text that is the same for every path to one file, whether through a link or, where case is ignored, in
 * another case. Returns undefined if the file is not there.
 */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number no file.
    return ino === 0n ? path.normalize().toLowerCase() : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/**
 * The error codes that Windows gives while an editor, an indexer or a virus scanner has a file open. WSL and shared
 * drives pass them on.
 */
const BUSY = ['EBUSY', 'EPERM', 'EACCES'];
const PAUSES_IN_MILLISECONDS = [5, 10, 20, 50, 100, 200, 400, 800];

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Renames a file or folder, and waits a while for one that is busy. */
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

/** Returns the result of `work`, or undefined if it misses a file, which another build may have just removed. */
export function runUnlessMissing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}
