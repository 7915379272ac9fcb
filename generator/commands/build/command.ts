import type { Options } from '../../api.js';
import { withProgress } from '../progress.js';
import { conclude, count, report, type ReportOptions, say, tally } from '../report.js';
import { runBuild, runCheck } from './build.js';

export async function buildCommand(options: Options & ReportOptions): Promise<number> {
  const result = await withProgress((onProgress) => runBuild(options, { onProgress }));
  for (const { path, status } of result.files) if (status === 'removed') say(`removed ${path}`, options);
  return conclude('Built', result, options);
}

export async function checkCommand(options: Options & ReportOptions): Promise<number> {
  const { ok, diagnostics, files } = await withProgress((onProgress) => runCheck(options, { onProgress }));
  const code = report(diagnostics, options);
  if (options.reporter !== 'json')
    say(ok ? `Up to date: ${count(files.length, 'file')}` : `Failed with ${tally(diagnostics)}.`);
  return code;
}
