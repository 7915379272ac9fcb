// `actiongen`: the generator as functions. They print nothing and never exit.
import { type Result, runBuild, runCheck } from './build.js';
import type { Options } from './load/config.js';

export type { GeneratedFile, Result } from './build.js';
export type { Diagnostic, Location } from './diagnostics/diagnostic.js';
export { formatDiagnostic } from './diagnostics/reporters.js';
export type { Options } from './load/config.js';

/** Generates a project's code, as `actiongen build` does. If there is an error, no file changes. */
export function build(options: Options = {}): Promise<Result> {
  return runBuild(options);
}

/** Checks the definitions and that the output is current, as `actiongen check` does. It writes nothing. */
export function check(options: Options = {}): Promise<Result> {
  return runCheck(options);
}
