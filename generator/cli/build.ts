import { runBuild, runCheck } from '../build.js';
import type { Options } from '../load/config.js';
import { withProgress } from './progress.js';
import { conclude, count, report, type ReportOptions, say, tally } from './report.js';

export async function buildCommand(options: Options & ReportOptions): Promise<number> {
  return conclude('Built', await withProgress((onProgress) => runBuild(options, { onProgress })), options);
}

export async function checkCommand(options: Options & ReportOptions): Promise<number> {
  const { ok, diagnostics, files } = await withProgress((onProgress) => runCheck(options, { onProgress }));
  const code = report(diagnostics, options);
  if (options.reporter !== 'json')
    say(ok ? `Up to date: ${count(files.length, 'file')}` : `Failed with ${tally(diagnostics)}.`);
  return code;
}
