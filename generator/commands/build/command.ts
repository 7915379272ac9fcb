import type { Options } from '../../api.js';
import { runWithProgress } from '../progress.js';
import { formatCount, report, type ReportOptions, reportOutcome, say, tallyDiagnostics } from '../report.js';
import { runBuild, runCheck } from './build.js';

export async function buildCommand(options: Options & ReportOptions): Promise<number> {
  const result = await runWithProgress((onProgress) => runBuild(options, { onProgress }));
  for (const { path, status } of result.files) if (status === 'removed') say(`removed ${path}`, options);
  return reportOutcome('Built', result, options);
}

export async function checkCommand(options: Options & ReportOptions): Promise<number> {
  const { ok, diagnostics, files } = await runWithProgress((onProgress) => runCheck(options, { onProgress }));
  const code = report(diagnostics, options);
  if (options.reporter !== 'json')
    say(ok ? `Up to date: ${formatCount(files.length, 'file')}` : `Failed with ${tallyDiagnostics(diagnostics)}.`);
  return code;
}
