import type { Options } from '../../api.js';
import { type Diagnostic, promoteWarnings, sortDiagnostics } from '../../diagnostics/diagnostic.js';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { loadConfig } from '../../frontend/load/config.js';
import { runWithinHeap } from '../heap/isolate.js';
import type { Hooks } from '../hooks.js';
import { loadProject } from '../project.js';
import { compareLibraries } from './compare.js';
import { loadEarlier } from './earlier.js';

export interface Comparison {
  /** Whether the two sides were compared. False if either has an error, and then those errors are the diagnostics. */
  readonly compared: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The values of `--accept` that matched a break. */
  readonly accepted: readonly string[];
}

export interface BreakingOptions extends Options {
  /** A git ref or a folder. */
  readonly against: string;
  readonly accept?: readonly string[];
}

export function findBreaksInProcess(options: BreakingOptions, hooks: Hooks): Comparison {
  const { accept = [] } = options;
  const log = new DiagnosticLog();
  const config = loadConfig(options, log);
  const now = loadProject(config, log, hooks)?.library;
  const earlier = now && loadEarlier(config, options, log, hooks.budget);
  if (!now || !earlier)
    return {
      compared: false,
      accepted: [],
      diagnostics: sortDiagnostics(log.list.filter(({ severity }) => severity === 'error')),
    };
  const all = compareLibraries(earlier, now);
  const accepted = accept.filter((each) => all.some((found) => found.accept === each));
  const breaks = sortDiagnostics(all.filter((found) => !accept.includes(found.accept)));
  // The config's `strict` is about the project's own warnings, and adding a method should not fail because of it.
  return { compared: true, accepted, diagnostics: options.strict ? promoteWarnings(breaks) : breaks };
}

/** Compares a project's definitions with earlier ones. Warnings about either are left to `build`. */
export const findBreaks = async (options: BreakingOptions): Promise<Comparison> => ({
  compared: false,
  accepted: [],
  ...(await runWithinHeap({ command: 'breaking', options }, {}, (bounded) => findBreaksInProcess(options, bounded))),
});
