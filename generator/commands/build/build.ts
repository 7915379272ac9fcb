import { dirname, join } from 'node:path';
import type { Options, Result } from '../../api.js';
import type { Code } from '../../diagnostics/catalogue.js';
import { hasErrors, promoteWarnings, sortDiagnostics } from '../../diagnostics/diagnostic.js';
import { DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import { loadConfig } from '../../frontend/load/config.js';
import { readNearestManifest } from '../../frontend/load/manifest.js';
import { readPackaged, readPackagedFolder } from '../../frontend/load/package-root.js';
import { loadTemplates } from '../../frontend/load/templates.js';
import type { Config } from '../../frontend/schema/config.js';
import { formatModelFile } from '../../frontend/schema/published.js';
import { applyPlan } from '../../output/apply.js';
import { ownerOf } from '../../output/owner.js';
import { type Change, type Plan, planChanges } from '../../output/plan.js';
import { wantsFormat } from '../../output/prettier-config.js';
import { checkPaths } from '../../targets/path-clashes.js';
import { emitTargets } from '../../targets/targets.js';
import { compileTemplates } from '../../targets/templates.js';
import { runWithinHeap } from '../heap/isolate.js';
import type { Hooks } from '../hooks.js';
import { loadProject } from '../project.js';
import { checkModuleType } from './module-type.js';

export function toResult(config: Config, log: DiagnosticLog, changes: readonly Change[] = []): Result {
  const diagnostics = sortDiagnostics(config.strict ? promoteWarnings(log.list) : log.list);
  const files = changes.map(({ file, content, status }) => ({ path: displayPath(config.root, file), content, status }));
  return { ok: !hasErrors(diagnostics), diagnostics, files };
}

export const mustStop = (config: Config, log: DiagnosticLog): boolean =>
  log.failed || (config.strict && log.list.length > 0);

async function prepareBuild(
  config: Config,
  log: DiagnosticLog,
  { cache, budget, onProgress = () => {}, onInput = () => {}, onOutputFolder }: Hooks,
  trustsCache: boolean,
): Promise<{ plan: Plan; remember?: () => void } | undefined> {
  const checked = loadProject(config, log, { parsed: cache?.parsed, budget, onProgress, onInput });
  const templates = compileTemplates(loadTemplates(config, log), log);
  if (checked) checkModuleType(config, log);
  if (!checked || mustStop(config, log)) return undefined;

  const model = formatModelFile(checked.files, {
    format: checked.library.format,
    package: checked.library.package,
    uses: config.uses.map(({ specifier }) => specifier),
  });
  const emitted = await emitTargets(
    {
      kind: 'code',
      library: checked.library,
      config,
      model,
      templates,
      isInModulePackage: readNearestManifest(dirname(config.out))['type'] === 'module',
      readPackaged,
      readPackagedFolder,
      onProgress,
      cache: cache?.rendered,
    },
    { maker: 'actiongen', owner: ownerOf(config) },
    log,
  );
  checkPaths(emitted, log);
  if (log.failed) return undefined;
  const maps = config.sourceMaps ? await import('../../targets/typescript/declaration-maps.js') : undefined;
  const outputs = maps?.linkMaps(emitted, checked.library) ?? emitted;
  if (onOutputFolder)
    for (const folder of new Set(outputs.map(({ path }) => dirname(join(config.out, path))))) onOutputFolder(folder);
  const formatter = wantsFormat(config, outputs) && (await import('../../output/format.js'));
  const formatted = formatter
    ? await formatter.formatOutputs(config, outputs, log, { trustsCache, onProgress, onInput })
    : { outputs };
  if (log.failed) return undefined;

  // The maps are made last, as they hold places in the formatted text.
  const files = [
    ...formatted.outputs,
    ...(maps?.buildDeclarationMaps(formatted.outputs, checked.library, config) ?? []),
  ];
  const plan = planChanges({ ...config, maker: 'actiongen' }, files, log);
  return log.failed ? undefined : { ...formatted, plan };
}

export async function buildInProcess(options: Options, hooks: Hooks): Promise<Result> {
  const log = new DiagnosticLog();
  const config = loadConfig(options, log);
  const prepared = await prepareBuild(config, log, hooks, true);
  if (prepared) applyPlan(prepared.plan, log);
  if (!prepared || log.failed) return toResult(config, log);
  prepared.remember?.();
  return toResult(config, log, prepared.plan.changes);
}

const DIFFERENCES: Partial<Record<Change['status'], readonly [Code, string]>> = {
  created: ['missing-output', 'has not been generated'],
  updated: ['outdated-output', 'was edited, or its definition has changed'],
  removed: ['stale-output', 'no longer has a definition'],
};

/** Reports each file of a plan that is not as it should be. `command` is what would mend it. */
export function reportDifferences({ root, changes }: Plan, command: string, log: DiagnosticLog): void {
  for (const { file, status } of changes) {
    const [code, what] = DIFFERENCES[status] ?? [];
    const path = displayPath(root, file);
    if (code) log.add(code, wholeFile(path), `${path} ${what}`, { hint: `run \`actiongen ${command}\`` });
  }
}

export async function checkInProcess(options: Options, hooks: Hooks): Promise<Result> {
  const log = new DiagnosticLog();
  const config = loadConfig(options, log);
  // The answer must not depend on what an earlier build left behind.
  const prepared = await prepareBuild(config, log, hooks, false);
  if (prepared) reportDifferences(prepared.plan, 'build', log);
  return toResult(config, log, prepared?.plan.changes);
}

export const runBuild = (options: Options, hooks: Hooks = {}): Promise<Result> =>
  runWithinHeap({ command: 'build', options }, hooks, (bounded) => buildInProcess(options, bounded));

export const runCheck = (options: Options, hooks: Hooks = {}): Promise<Result> =>
  runWithinHeap({ command: 'check', options }, hooks, (bounded) => checkInProcess(options, bounded));
