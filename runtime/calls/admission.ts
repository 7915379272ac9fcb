import { ERR } from '../../generated/errors.js';
import { violate, type Violation } from '../errors.js';
import { BUSY, type Core, coreOf, liveCore, UNINITIALISED, whyMissing } from '../objects/core.js';
import { describe, Reader, show } from '../values/reader.js';
import { isRecord } from '../values/schema.js';
import { readSlots, type Slot, toValues } from '../values/slots.js';
import type { Call } from './descriptor.js';
import { type CallRef, findCall } from './registry.js';

const BEFORE_INIT = ['Init', 'Free', 'GetKey', 'SetKey', 'SetField'];
const WHILE_BUSY = ['Free', 'Signal'];

export function refuse(code: ERR, core: Core | undefined, what: string, why: string): Violation {
  return violate(code, `${core ? `${core.class.name}.` : ''}${what}: ${why}`);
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

/** Why the object cannot take `call` in its present state, if it cannot. */
export function checkState(call: Call, core: Core): Violation | undefined {
  if (core.state & UNINITIALISED && core.phase !== 'init' && !(call.id > 0 && BEFORE_INIT.includes(call.name))) {
    return refuse(ERR.NotInitialised, core, call.name, 'the object has not been initialised');
  }
  if (core.state & BUSY && !(call.builtin && WHILE_BUSY.includes(call.name))) {
    return refuse(ERR.Busy, core, call.name, 'the object is working on another thread');
  }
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
  const [issue] = reader.issues;
  return issue && refuse(issue.code, core, what, describe(issue));
}

/** A call made with a descriptor and an arguments object, resolved but not yet checked. */
export interface Request {
  readonly call: Call;
  readonly core: Core;
  readonly values: unknown[];
}

/** A request that was turned down. `call` is missing if the reference named none. */
export interface Rejection {
  readonly call: Call | undefined;
  readonly code: ERR;
}

export function resolveRequest(
  ref: CallRef,
  target: unknown,
  args: unknown,
  mayBeInternal = false,
): Request | Rejection {
  const core = liveCore(target);
  const call = findCall(ref, core ?? coreOf(target));
  let violation: Violation;
  if (!call) {
    violation = refuse(ERR.IllegalActionID, core, show(ref), 'there is no such action or method');
  } else if (call.internal && (call.builtin || !mayBeInternal)) {
    violation = refuse(ERR.IllegalActionAttempt, core, call.name, 'the action is internal');
  } else if (!core) {
    violation = refuseTarget(call.name, target);
  } else if (args === undefined || args === null) {
    return { call, core, values: [] };
  } else if (isRecord(args)) {
    return { call, core, values: toValues(call.params, args) };
  } else {
    violation = refuse(ERR.Args, core, call.name, `expected an object of arguments, got ${show(args)}`);
  }
  return { call, code: violation.code };
}
