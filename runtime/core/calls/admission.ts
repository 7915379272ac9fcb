// Whether a call may go ahead, and if not, why.
import { ERR } from '../../../generated/errors.js';
import type { Call } from '../definitions/descriptor.js';
import { type CallRef, findCall } from '../definitions/levels.js';
import { violate, type Violation } from '../errors.js';
import {
  BUSY,
  type Core,
  coreOf,
  liveCore,
  NOT_READY,
  objectFor,
  type Invocation,
  whyMissing,
} from '../objects/core.js';
import { describe, Reader, show } from '../values/reader.js';
import { isRecord } from '../values/schema.js';
import { readSlots, type Slot } from '../values/slots.js';
import { unpackArguments } from './arguments.js';
import { rulesOf } from './rules.js';

export function refuse(code: ERR, core: Core | undefined, what: string, why: string): Violation {
  const violation = violate(code, `${core ? `${core.level.name}.` : ''}${what}: ${why}`);
  core?.setReason(violation.message);
  return violation;
}

/** The code for a call whose target is no living object. */
export function refuseTarget(what: string, target: unknown): Violation {
  const core = coreOf(target);
  return refuse(
    whyMissing(target),
    core,
    what,
    core ? 'the object has been freed' : `expected a living object, got ${show(target)}`,
  );
}

/** Why the object cannot take `call` in its present state, if it cannot. `outlasts` is for a call that ends after it returns. */
export function checkState(call: Call, core: Core, outlasts = call.async): Violation | undefined {
  if (core.state & NOT_READY && !rulesOf(call).beforeInit) {
    return refuse(ERR.NotInitialised, core, call.name, 'the object has not been initialised');
  }
  if (core.state & BUSY && !rulesOf(call).whileBusy) {
    return refuse(ERR.Busy, core, call.name, 'the object is working on another thread');
  }
  // Free waits for such calls, so a stream of them would put it off for ever.
  if (outlasts && core.collecting) return refuse(ERR.MarkedForDeletion, core, call.name, 'the object is to be freed');
  return undefined;
}

/** Puts `values` in canonical form, or says what is wrong with the first bad one. */
export function checkValues(
  core: Core,
  what: string,
  slots: readonly Slot[],
  values: unknown[],
  detach = false,
): Violation | undefined {
  const reader = new Reader(detach);
  if (values.length > slots.length) values.length = slots.length;
  readSlots(slots, values, reader);
  const issue = reader.issues[0];
  return issue && refuse(issue.code, core, what, describe(issue));
}

/** An invocation that was turned down. `call` is missing if the reference named none. */
export interface Rejection {
  readonly call: Call | undefined;
  readonly code: ERR;
}

/** Resolves a call that is made with a descriptor and an object of arguments. The arguments are not yet checked. */
export function resolveInvocation(
  ref: CallRef,
  target: unknown,
  args: unknown,
  mayBeInternal = false,
): Invocation | Rejection {
  const core = liveCore(target);
  const call = findCall(ref, (core ?? coreOf(target))?.level);
  let violation: Violation;
  if (!call) {
    violation = refuse(ERR.IllegalActionID, core, show(ref), 'there is no such action or method');
  } else if (call.internal && (call.builtin || !mayBeInternal)) {
    violation = refuse(ERR.IllegalActionAttempt, core, call.name, 'the action is internal');
  } else if (!core) {
    violation = refuseTarget(call.name, target);
  } else if (args === undefined || args === null || isRecord(args)) {
    return { call, core, object: objectFor(target, core), values: args ? unpackArguments(call, args) : [] };
  } else {
    violation = refuse(ERR.Args, core, call.name, `expected an object of arguments, got ${show(args)}`);
  }
  return { call, code: violation.code };
}
