import type { OnProgress } from '../diagnostics/progress.js';
import { toPrintable } from '../diagnostics/reporters.js';

/**
 * How long work goes on before progress is shown. It is well under a second, as a step can only be shown when it
 * begins.
 */
const QUIET_MILLISECONDS = 400;
/** The width of a terminal that does not tell its own. */
const DEFAULT_COLUMNS = 80;

/** One line on a terminal that names the step under way, unless the work is over in a moment. */
export class Progress {
  readonly #start = performance.now();
  #shown = false;

  show(step: string, long = false): void {
    const elapsed = performance.now() - this.#start;
    if (!(long || this.#shown || elapsed > QUIET_MILLISECONDS) || !process.stderr.isTTY) return;
    this.#shown = true;
    const line = toPrintable(`${(elapsed / 1000).toFixed(1)} s: ${step}…`);
    process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || DEFAULT_COLUMNS) - 1)}`);
  }

  clear(): void {
    if (this.#shown) process.stderr.write('\r\x1b[K');
    this.#shown = false;
  }
}

export async function runWithProgress<T>(work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  const progress = new Progress();
  try {
    return await work((...step) => progress.show(...step));
  } finally {
    progress.clear();
  }
}
