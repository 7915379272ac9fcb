// Whether a call may go ahead, and if not, why.
import { ERR } from '../../../generated/errors.js';
import type { Call } from '../definitions/descriptor.js';
import { type CallRef, findCall } from '../definitions/levels.js';
import { reportViolation, type Violation } from '../errors.js';
import {
  BUSY,
  type Core,
  coreOf,
  findLiveCore,
  mirrorOf,
  NOT_READY,
  resolveObject,
  type Invocation,
  missingCodeOf,
} from '../objects/core.js';
import { describeIssue, Reader, show } from '../values/reader.js';
import { isRecord } from '../values/schema.js';
import { readSlots, type Slot } from '../values/slots.js';
import { unpackArguments } from './arguments.js';
import { rulesOf } from './rules.js';

/** Reports a refused call to the `onViolation` listeners, and makes its message the object's error reason. */
export function refuse(code: ERR, core: Core | undefined, what: string, why: string): Violation {
  const violation = reportViolation(code, `${core ? `${core.level.name}.` : ''}${what}: ${why}`);
  core?.setReason(violation.message);
  return violation;
}

/** Refuses a call whose target is not a living object. */
export function refuseTarget(what: string, target: unknown): Violation {
  const core = coreOf(target);
  return refuse(
    missingCodeOf(target),
    core ?? mirrorOf(target),
    what,
    core ? 'the object has been freed' : `expected a living object, got ${show(target)}`,
  );
}

/**
 * Refuses `call` if the object cannot take it in its present state. `outlasts` says that the call goes on after it has
 * returned, as an async one does.
 */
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
  reader = new Reader(),
): Violation | undefined {
  if (values.length > slots.length) values.length = slots.length;
  readSlots(slots, values, reader);
  const issue = reader.issues[0];
  return issue && refuse(issue.code, core, what, describeIssue(issue));
}

/** An invocation that was refused. `call` is undefined if no action or method has the name or id that was given. */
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
  const core = findLiveCore(target);
  const call = findCall(ref, (core ?? coreOf(target))?.level);
  let violation: Violation;
  if (!call) {
    violation = refuse(ERR.IllegalActionID, core, show(ref), 'there is no such action or method');
  } else if (call.internal && (call.builtin || !mayBeInternal)) {
    violation = refuse(ERR.IllegalActionAttempt, core, call.name, 'the action is internal');
  } else if (!core) {
    violation = refuseTarget(call.name, target);
  } else if (args === undefined || args === null || isRecord(args)) {
    return { call, core, object: resolveObject(target, core), values: args ? unpackArguments(call, args) : [] };
  } else {
    violation = refuse(ERR.Args, core, call.name, `expected an object of arguments, got ${show(args)}`);
  }
  return { call, code: violation.code };
}
