import type { DiagnosticLog } from '../diagnostics/log.js';
import { loadIdl, type LoadHooks } from '../frontend/load/files.js';
import { findModules } from '../frontend/load/modules.js';
import { type Checked, checkFiles } from '../frontend/project.js';
import type { Config } from '../frontend/schema/config.js';
import { checkTargets } from '../targets/targets.js';
import type { Hooks } from './hooks.js';

/** Loads and checks a project's definitions, as every command does first. Returns nothing if there is an error. */
export function loadProject(
  config: Config,
  log: DiagnosticLog,
  hooks: LoadHooks & Pick<Hooks, 'budget'> = {},
): Checked | undefined {
  // With a faulty config, the wrong folder might be read.
  if (log.failed) return undefined;
  const { budget, onInput } = hooks;
  const files = loadIdl(config.root, config.idl, log, { ...hooks, onParsed: (file) => budget?.spendOnFile(file) });
  const checked = checkFiles(config, files, log);
  if (!checked) return undefined;
  budget?.spendOnInheritance(checked.library);
  checkTargets(checked.library, log);
  if (!log.failed) findModules(config.root, checked.library, log, onInput);
  return log.failed ? undefined : checked;
}
