import { BUILTIN } from '../definitions/actions.js';
import { codeOf, type Outcome } from '../definitions/descriptor.js';
import type { Request } from '../objects/core.js';
import { runAsyncHandlers, startHandler } from './async-handlers.js';
import { rulesOf } from './builtins.js';
import { fallbackLevel, toOutcome } from './handlers.js';
import { announce } from './subscriptions.js';

/** Runs the handlers of a checked async call, and tells its subscribers when it settles. Free waits until then. */
export async function performAsync(request: Request): Promise<Outcome> {
  const { call, core, values } = request;
  const { level, failure: earlier } = core;
  core.pending++;
  try {
    const outer = core.open();
    let started: unknown;
    try {
      started = (fallbackLevel(level, call, core) ? runAsyncHandlers : startHandler)(level, request);
    } finally {
      core.frame = outer;
    }
    const outcome = toOutcome(call, core, await started);
    const code = codeOf(outcome);
    // Other calls may have come and gone since this one gave its reason, or given their own.
    core.setFailure(core.failure !== earlier && core.failure?.code === code ? core.failure : undefined);
    announce(call, core, code, values);
    return outcome;
  } finally {
    if (--core.pending === 0 && core.mustFree) rulesOf(BUILTIN.Free).resume!(core);
  }
}
