import { printable } from '../diagnostics/reporters.js';

const QUIET_MILLISECONDS = 1000;

/** One line on a terminal that names the step under way, once the work has taken a second. */
export class Progress {
  readonly #start = performance.now();
  #shown = false;

  show(step: string): void {
    const elapsed = performance.now() - this.#start;
    if (elapsed < QUIET_MILLISECONDS || !process.stderr.isTTY) return;
    this.#shown = true;
    const line = printable(`${(elapsed / 1000).toFixed(1)} s: ${step}…`);
    process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  }

  clear(): void {
    if (this.#shown) process.stderr.write('\r\x1b[K');
    this.#shown = false;
  }
}

export async function withProgress<T>(work: (onProgress: (step: string) => void) => Promise<T>): Promise<T> {
  const progress = new Progress();
  try {
    return await work((step) => progress.show(step));
  } finally {
    progress.clear();
  }
}
