import { setFlagsFromString } from 'node:v8';
import type { Options } from '../../api.js';
import { Findings } from '../../diagnostics/findings.js';
import { loadConfig } from '../../frontend/load/config.js';
import { wantsFormat } from '../../output/prettier-config.js';
import { withProgress } from '../progress.js';
import { conclude, count, report, type ReportOptions, say, tally } from '../report.js';
import { runBuild, runCheck } from './build.js';

/** Most builds are over before optimised code pays off. Making V8 wait ten times as long saves a tenth of the time. */
function optimiseLater(options: Options): void {
  // Only Node 20's V8 has the flag, and any other would print a complaint. Bun and Deno claim a version of Node too.
  if (!/^11\.3\..*-node/.test(process.versions.v8) || 'bun' in process.versions) return;
  const config = loadConfig(options, new Findings());
  // Prettier and the TypeScript compiler run long enough to need it.
  if (!wantsFormat(config) && config.emit === 'ts') setFlagsFromString('--interrupt-budget=1500000');
  // Nearly all that a build allocates stays in use, so small collections on the way to a large heap are wasted.
  setFlagsFromString('--semi-space-growth-factor=16');
}

export async function buildCommand(options: Options & ReportOptions): Promise<number> {
  optimiseLater(options);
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
