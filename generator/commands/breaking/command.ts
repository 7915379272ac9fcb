import { report, type ReportOptions, say, tallyDiagnostics } from '../report.js';
import { type BreakingOptions, findBreaks } from './breaking.js';

export async function breakingCommand(options: BreakingOptions & ReportOptions): Promise<number> {
  const { against, accept = [] } = options;
  const { compared, diagnostics, accepted } = await findBreaks(options);
  const code = report(diagnostics, options);
  for (const each of compared ? accept : [])
    if (!accepted.includes(each)) say(`--accept ${each} matches nothing.`, options);
  const outcome = tallyDiagnostics(diagnostics) || `nothing ${accepted.length > 0 ? 'else ' : ''}breaks`;
  const counts = accepted.length > 0 ? `${accepted.length} accepted; ${outcome}` : outcome;
  if (options.reporter !== 'json')
    say(compared ? `Against ${against}: ${counts}.` : `Nothing was compared: ${counts}.`);
  return code;
}
