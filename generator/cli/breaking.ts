import type { Options } from '../api.js';
import { findBreaks } from '../breaking/breaking.js';
import { report, type ReportOptions, say, tally } from './report.js';

export function breakingCommand(options: Options & ReportOptions & { against: string }): number {
  const { compared, diagnostics } = findBreaks(options, options.against);
  const code = report(diagnostics, options);
  const outcome = compared
    ? `Against ${options.against}: ${tally(diagnostics) || 'nothing breaks'}.`
    : `Nothing was compared: ${tally(diagnostics)}.`;
  if (options.reporter !== 'json') say(outcome);
  return code;
}
