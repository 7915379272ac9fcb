import { resolve } from 'node:path';
import type { Options, Result } from '../../api.js';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { loadConfig } from '../../frontend/load/config.js';
import { readNearestManifest } from '../../frontend/load/manifest.js';
import { readPackaged, readPackagedFolder } from '../../frontend/load/package-root.js';
import { applyPlan } from '../../output/apply.js';
import { ownerOf } from '../../output/owner.js';
import { planChanges } from '../../output/plan.js';
import { emitTargets } from '../../targets/targets.js';
import { mustStop, reportDifferences, toResult } from '../build/build.js';
import { runWithinHeap } from '../heap/isolate.js';
import type { Hooks } from '../hooks.js';
import { loadProject } from '../project.js';

export interface DocsOptions extends Options {
  readonly html?: boolean | undefined;
  /** Whether the manual also covers what is in scope but not used. */
  readonly all?: boolean | undefined;
  /** Whether to compare with what is on disk, and write nothing. */
  readonly check?: boolean | undefined;
}

/** Returns the manual's title, which is named after the nearest package. */
function titleOf(folder: string): string {
  const { name } = readNearestManifest(folder);
  return typeof name === 'string' ? `${name} reference` : 'Reference';
}

export async function writeDocsInProcess(options: DocsOptions, hooks: Hooks): Promise<Result> {
  const log = new DiagnosticLog();
  const config = loadConfig(options, log);
  const library = loadProject(config, log, hooks)?.library;
  if (!library || mustStop(config, log)) return toResult(config, log);

  const { root, idl } = config;
  const maker = options.html ? 'actiongen docs (HTML)' : 'actiongen docs';
  const out = resolve(root, options.out ?? (options.html ? 'docs/site' : 'docs/reference'));
  const outputs = await emitTargets(
    {
      kind: 'manual',
      library,
      config,
      title: titleOf(root),
      format: options.html ? 'html' : 'md',
      coversAll: options.all ?? false,
      readPackaged,
      readPackagedFolder,
    },
    { maker, owner: ownerOf({ root, idl, out }) },
    log,
  );

  const plan = planChanges({ root, idl, out, maker }, outputs, log);
  if (options.check && !log.failed) reportDifferences(plan, 'docs', log);
  else if (!log.failed) applyPlan(plan, log);
  return toResult(config, log, log.failed ? [] : plan.changes);
}

/** Writes a project's reference manual. Here `out` is the manual's folder, and the config's has no bearing on it. */
export const writeDocs = (options: DocsOptions): Promise<Result> =>
  runWithinHeap({ command: 'docs', options }, {}, (bounded) => writeDocsInProcess(options, bounded));
