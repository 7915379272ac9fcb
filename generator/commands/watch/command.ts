import type { Options } from '../../api.js';
import { Progress } from '../progress.js';
import { EXIT, type ReportOptions, reportOutcome, say } from '../report.js';
import { watch } from './watch.js';

export async function watchCommand(options: Options & ReportOptions): Promise<number> {
  // Not `once`: under npm, one Ctrl-C arrives twice.
  const interrupted = new Promise((resolve) => ['SIGINT', 'SIGTERM'].forEach((signal) => process.on(signal, resolve)));
  let progress = new Progress();
  const stop = await watch(options, {
    onStart() {
      progress = new Progress();
    },
    onProgress: (...step) => progress.show(...step),
    onResult(result, milliseconds) {
      progress.clear();
      reportOutcome('Built', result, options, ` (${Math.round(milliseconds)} ms)`);
    },
    onError: (error) => console.error(`Watching goes on after an error: ${String(error)}`),
  });
  if (process.stdout.isTTY) say('Watching for changes. Ctrl-C stops.', options);
  await interrupted;
  await stop();
  return EXIT.ok;
}
