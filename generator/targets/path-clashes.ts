import { type DiagnosticLog, quote, wholeFile } from '../diagnostics/log.js';
import type { Output } from './target.js';

/**
 * Reports outputs whose paths clash. Windows and macOS take paths that differ only in case, or in how an accent is
 * encoded, for the same.
 */
export function checkPaths(outputs: readonly Output[], log: DiagnosticLog): void {
  const taken = new Map<string, { spelling: string; output: Output; isFile: boolean }>();
  for (const output of outputs) {
    const steps = output.path.split('/');
    for (let length = 1; length <= steps.length; length++) {
      const spelling = steps.slice(0, length).join('/');
      const isFile = length === steps.length;
      const key = spelling.normalize().toLowerCase();
      const earlier = taken.get(key);
      if (!earlier) taken.set(key, { spelling, output, isFile });
      else if (isFile || earlier.isFile || earlier.spelling !== spelling) {
        const what =
          earlier.spelling === spelling
            ? `both give ${quote(spelling)}`
            : `give ${quote(spelling)} and ${quote(earlier.spelling)}, which some systems cannot tell apart`;
        log.add('path-clash', wholeFile(output.origin), `${output.origin} and ${earlier.output.origin} ${what}`, {
          related: [wholeFile(earlier.output.origin), 'the other file'],
          hint: 'rename one',
        });
        break;
      }
    }
  }
}
