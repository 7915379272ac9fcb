// `actiongen`: the generator as functions. They print nothing and never exit.
import type { Options, Result } from './api.js';
import { runBuild, runCheck } from './commands/build/build.js';

export type { GeneratedFile, Options, Result } from './api.js';
export type { Diagnostic, Location } from './diagnostics/diagnostic.js';
export { formatDiagnostic } from './diagnostics/reporters.js';

/** Generates a project's code, as `actiongen build` does. If there is an error, no file changes. */
export function build(options: Options = {}): Promise<Result> {
  return runBuild(options);
}

/** Checks the definitions and that the output is current, as `actiongen check` does. It writes nothing. */
export function check(options: Options = {}): Promise<Result> {
  return runCheck(options);
}
