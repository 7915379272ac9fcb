import { dirname, join } from 'node:path';
import type { Options, Result } from './api.js';
import type { Code } from './diagnostics/catalogue.js';
import { hasErrors, promoteWarnings, sortedUnique } from './diagnostics/diagnostic.js';
import { Findings, wholeFile } from './diagnostics/findings.js';
import type { OnProgress } from './diagnostics/progress.js';
import { emit, type Rendered } from './emit/outputs.js';
import type { RenderCache } from './emit/render-cache.js';
import { compileTemplates } from './emit/templates.js';
import { loadConfig } from './load/config.js';
import type { ParseCache } from './load/files.js';
import { loadSurroundings } from './load/support.js';
import { loadTemplates } from './load/templates.js';
import { displayPath } from './paths.js';
import { loadProject } from './project.js';
import { publish } from './node-readers/published.js';
import type { Config } from './schema/config.js';
import { applyPlan } from './write/apply.js';
import { ownerOf } from './write/owner.js';
import { type Change, type Plan, planChanges } from './write/plan.js';
import { wantsFormat } from './write/prettier-config.js';

/** What the command line and watchers add to a run. */
export interface Hooks {
  /** What a watch keeps from one build to the next. */
  readonly cache?: { readonly parsed: ParseCache; readonly rendered: RenderCache<Rendered> };
  readonly onProgress?: OnProgress;
  /** Told of the inputs that only a build can find: the scripts that Prettier loads, and modules that are missing. */
  readonly onInput?: (file: string) => void;
  readonly onOutputFolder?: (folder: string) => void;
}

export function toResult(config: Config, findings: Findings, changes: readonly Change[] = []): Result {
  const diagnostics = sortedUnique(config.strict ? promoteWarnings(findings.list) : findings.list);
  const files = changes.map(({ file, content, status }) => ({ path: displayPath(config.root, file), content, status }));
  return { ok: !hasErrors(diagnostics), diagnostics, files };
}

export const mustStop = (config: Config, findings: Findings): boolean =>
  findings.failed || (config.strict && findings.list.length > 0);

async function prepare(
  config: Config,
  findings: Findings,
  { cache, onProgress = () => {}, onInput = () => {}, onOutputFolder }: Hooks,
  trustsCache: boolean,
): Promise<{ plan: Plan; remember?: () => void } | undefined> {
  const checked = loadProject(config, findings, { parsed: cache?.parsed, onProgress, onInput });
  const templates = compileTemplates(loadTemplates(config, findings), findings);
  if (!checked || mustStop(config, findings)) return undefined;

  const model = publish(checked.files, {
    format: checked.library.format,
    package: checked.library.package,
    uses: config.uses.map(({ specifier }) => specifier),
  });
  const job = { library: checked.library, model, config, owner: ownerOf(config), templates, onProgress };
  const emitted = await emit(
    { ...job, surroundings: loadSurroundings(config, checked.library), cache: cache?.rendered },
    findings,
  );
  if (findings.failed) return undefined;
  const maps = config.sourceMaps ? await import('./emit/declaration-maps.js') : undefined;
  const outputs = maps?.linkMaps(emitted, checked.library) ?? emitted;
  if (onOutputFolder) for (const { path } of outputs) onOutputFolder(dirname(join(config.out, path)));
  const formatter = wantsFormat(config, outputs) && (await import('./write/format.js'));
  const formatted = formatter
    ? await formatter.formatOutputs(config, outputs, findings, { trustsCache, onProgress, onInput })
    : { outputs };
  if (findings.failed) return undefined;

  // Last, as they hold places in the formatted text.
  const files = [...formatted.outputs, ...(maps?.declarationMaps(formatted.outputs, checked.library, config) ?? [])];
  const plan = planChanges({ ...config, maker: 'actiongen' }, files, findings);
  return findings.failed ? undefined : { ...formatted, plan };
}

export async function runBuild(options: Options, hooks: Hooks = {}): Promise<Result> {
  const findings = new Findings();
  const config = loadConfig(options, findings);
  const prepared = await prepare(config, findings, hooks, true);
  if (prepared) applyPlan(prepared.plan, findings);
  if (!prepared || findings.failed) return toResult(config, findings);
  prepared.remember?.();
  return toResult(config, findings, prepared.plan.changes);
}

const DIFFERENCES: Partial<Record<Change['status'], readonly [Code, string]>> = {
  created: ['missing-output', 'has not been generated'],
  updated: ['outdated-output', 'was edited, or its definition has changed'],
  removed: ['stale-output', 'no longer has a definition'],
};

/** Reports each file of a plan that is not as it should be. `command` is what would mend it. */
export function reportDifferences({ root, changes }: Plan, command: string, findings: Findings): void {
  for (const { file, status } of changes) {
    const [code, what] = DIFFERENCES[status] ?? [];
    const path = displayPath(root, file);
    if (code) findings.add(code, wholeFile(path), `${path} ${what}`, { hint: `run \`actiongen ${command}\`` });
  }
}

export async function runCheck(options: Options, hooks: Hooks = {}): Promise<Result> {
  const findings = new Findings();
  const config = loadConfig(options, findings);
  // The answer must not depend on what an earlier build left behind.
  const prepared = await prepare(config, findings, hooks, false);
  if (prepared) reportDifferences(prepared.plan, 'build', findings);
  return toResult(config, findings, prepared?.plan.changes);
}
