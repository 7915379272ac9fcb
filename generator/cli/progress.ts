import { printable } from '../diagnostics/reporters.js';

const QUIET_MILLISECONDS = 1000;

/** Runs `work` and, on a terminal, shows the steps that it reports once it has taken a second. */
export async function withProgress<T>(work: (onProgress: (step: string) => void) => Promise<T>): Promise<T> {
  const start = performance.now();
  let shown = false;
  try {
    return await work((step) => {
      const elapsed = performance.now() - start;
      if (elapsed < QUIET_MILLISECONDS || !process.stderr.isTTY) return;
      shown = true;
      process.stderr.write(`\r\x1b[K${printable(`${(elapsed / 1000).toFixed(1)} s: ${step}…`).slice(0, (process.stderr.columns || 80) - 1)}`);
    });
  } finally {
    if (shown) process.stderr.write('\r\x1b[K');
  }
}
