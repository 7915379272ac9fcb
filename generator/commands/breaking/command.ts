import type { Options } from '../../api.js';
import { report, type ReportOptions, say, tallyDiagnostics } from '../report.js';
import { findBreaks } from './breaking.js';

export interface BreakingOptions extends Options, ReportOptions {
  readonly against: string;
  readonly accept?: readonly string[];
}

export function breakingCommand(options: BreakingOptions): number {
  const { against, accept = [] } = options;
  const { compared, diagnostics, accepted } = findBreaks(options, against, accept);
  const code = report(diagnostics, options);
  for (const each of compared ? accept : [])
    if (!accepted.includes(each)) say(`--accept ${each} matches nothing.`, options);
  const outcome = tallyDiagnostics(diagnostics) || `nothing ${accepted.length > 0 ? 'else ' : ''}breaks`;
  const counts = accepted.length > 0 ? `${accepted.length} accepted; ${outcome}` : outcome;
  if (options.reporter !== 'json')
    say(compared ? `Against ${against}: ${counts}.` : `Nothing was compared: ${counts}.`);
  return code;
}
