// Calls that are declared `async: true`. Their subscribers hear when they settle, and Free waits until then.
import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { BUILTIN } from '../definitions/actions.js';
import { type Call, codeOf, type Descriptor, type Outcome } from '../definitions/descriptor.js';
import { announce, type Core, coreOf, type Frame, type Invocation } from '../objects/core.js';
import { noteAsyncSuper, runAsyncHandlers, startHandler } from './async-handlers.js';
import { call as callGenerally } from './dispatch.js';
import { findFallbackLevel, toOutcome } from './handlers.js';
import { type AsyncRunner, rulesOf } from './rules.js';

/** Each object's `reasonCount` when one of its async calls last failed. */
const failures = /* @__PURE__ */ new WeakMap<Core, number>();

/** Keeps or clears the object's error reason once an async call has settled with `code`. */
function updateReason(core: Core, code: ERR, countAtStart: number): void {
  if (code !== ERR.Okay) {
    // Another call may have cleared the reason since this one gave it.
    core.resetReason(core.reasonCount === countAtStart ? undefined : core.lastReason);
    failures.set(core, core.reasonCount);
  } else if (core.reason !== undefined && failures.get(core) !== core.reasonCount) {
    // The reason of a call that has failed meanwhile stays, as its caller may not have read it yet.
    core.resetReason();
  }
}

/** Runs an async call to its end. The caller has opened a frame, which lasts until the handler's first `await`. */
async function runAsyncCall(invocation: Invocation, outer: Frame): Promise<Outcome> {
  const { call, core } = invocation;
  const { level, reasonCount } = core;
  core.pending++;
  try {
    let started: unknown;
    try {
      started =
        level.base && findFallbackLevel(level, call, core)
          ? runAsyncHandlers(level, invocation)
          : startHandler(level, invocation);
    } finally {
      core.frame = outer;
    }
    const outcome = toOutcome(call, core, await started);
    const code = codeOf(outcome);
    updateReason(core, code, reasonCount);
    announce(call, core, code, invocation.values);
    return outcome;
  } finally {
    core.pending--;
    core.isStopping &&= core.pending > 0;
    if (core.pending === 0 && core.mustFree) rulesOf(BUILTIN.Free).resume!(core);
  }
}

export const asyncRunner: AsyncRunner = {
  perform: (invocation) => runAsyncCall(invocation, invocation.core.start()),
  superHandler: (base, call) =>
    function (this: ActionObject, ...values) {
      const invocation = { call, core: coreOf(this)!, object: this, values };
      noteAsyncSuper(base, invocation);
      return runAsyncHandlers(base, invocation);
    },
};

/**
 * Makes the call of a generated async method. `isValid` says that the values have passed the method's quick tests, and
 * `outputs` is what users' schemas made of them.
 */
export function callAsync<Result>(
  descriptor: Descriptor<unknown, Result, unknown>,
  object: ActionObject,
  isValid: boolean,
  values: unknown[],
  outputs = values,
): Result {
  const core = object['$core'] as Core;
  if (!isValid || core.collecting || !core.isReadyAfterFailure()) return callGenerally(descriptor, object, values);
  return runAsyncCall({ call: descriptor as unknown as Call, core, object, values: outputs }, core.begin()) as Result;
}
