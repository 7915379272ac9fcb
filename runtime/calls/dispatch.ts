// The ways into a call, and the general path, which makes every check and every conversion.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import {
  type AnyDescriptor,
  type AnyResult,
  type ArgsParameter,
  type Call,
  codeOf,
  type Descriptor,
  type Handler,
  type Outcome,
} from '../definitions/descriptor.js';
import { type CallRef, findCall } from '../definitions/levels.js';
import { type Core, type Frame, IDLE, liveCore, objectFor, type ObjectRef, type Request } from '../objects/core.js';
import { toValues } from '../values/slots.js';
import { checkState, checkValues, refuseTarget, resolveRequest } from './admission.js';
import { performAsync } from './async-calls.js';
import { rulesOf } from './builtins.js';
import { nextLevel, runHandlers, toOutcome } from './handlers.js';
import { announce, notify } from './subscriptions.js';

/** Runs the handlers of a checked call, then tells its subscribers. */
export function perform(request: Request): Outcome {
  const { call, core, values } = request;
  const outer = core.open();
  try {
    const outcome = runHandlers(core.level, request);
    announce(call, core, codeOf(outcome), values);
    if (outer === IDLE && codeOf(outcome) === ERR.Okay) core.setFailure(undefined);
    return outcome;
  } finally {
    core.frame = outer;
  }
}

const methodFor = (object: unknown, { key }: Call): Handler | undefined =>
  (object as Record<symbol, Handler | undefined> | undefined)?.[key];

/**
 * The general path. A generated method comes here with whatever its quick tests do not pass, and a stub with an object
 * that has no method for it. `isValid` says that the values have passed those tests.
 */
export function call<Result>(
  descriptor: Descriptor<unknown, Result, unknown>,
  target: unknown,
  values: unknown[],
  isValid?: boolean,
): Result {
  const given = descriptor as unknown as Call;
  const core = liveCore(target);
  if (!core) return given.refusal(refuseTarget(given.name, target).code) as Result;
  const object = objectFor(target, core);
  const called = core.level.calls[given.identity] ?? given;
  // A stub cannot see the method behind a UID, or that of a class from another load of its module.
  const method = (object !== target || called !== given) && !methodFor(target, given) && methodFor(object, called);
  if (method) return method.apply(object, values) as Result;

  const violation =
    checkState(called, core) ?? (isValid ? undefined : checkValues(core, called.name, called.params, values));
  if (violation) return called.refusal(violation.code) as Result;
  const run = called.builtin ? rulesOf(called).perform! : called.async ? performAsync : perform;
  return run({ call: called, core, object, values }) as Result;
}

/** Ends a generated method's call when there is more to do than hand its result back: a base to ask, or subscribers to tell. */
export function settle<Result>(
  descriptor: Descriptor<unknown, Result, unknown>,
  object: ActionObject,
  outer: Frame,
  result: unknown,
  args: object,
): Result {
  const call = descriptor as unknown as Call;
  const core = object['$core'] as Core;
  try {
    let outcome = result === ERR.Okay && !call.hasResults ? result : toOutcome(call, core, result);
    const next = outcome !== ERR.Okay && nextLevel(core.level, call, core, outcome);
    if (next) outcome = runHandlers(next, { call, core, object, values: toValues(call.params, args) });
    const code = codeOf(outcome);
    notify(call, core, code, args);
    if (outer === IDLE && code === ERR.Okay) core.setFailure(undefined);
    return outcome as Result;
  } finally {
    core.frame = outer;
  }
}

/** Calls through the object's own method where it has one, so that an override or a spy is reached. */
export function dispatch(called: Call, object: ActionObject, values: unknown[]): unknown {
  const method = methodFor(object, called);
  return method ? method.apply(object, values) : call(called, object, values);
}

export function send(ref: CallRef, target: unknown, args: unknown, mayBeInternal: boolean): unknown {
  const request = resolveRequest(ref, target, args, mayBeInternal);
  if ('code' in request) return request.call?.refusal(request.code) ?? request.code;
  return dispatch(request.call, request.object, request.values);
}

/**
 * Calls an action or method with its arguments in an object. It can also be named by a string or by its id, and an
 * unknown one gives `ERR.IllegalActionID`.
 *
 * @example
 * action(AC.Move, box, { deltaX: 1, deltaY: 2 });
 */
export function action<Args = object, Result = AnyResult>(
  descriptor: Descriptor<Args, Result, unknown> | string | number,
  object: ObjectRef,
  ...args: ArgsParameter<Args>
): NoInfer<Result>;
export function action(ref: CallRef, object: ObjectRef, args?: unknown): unknown {
  return send(ref, object, args, false);
}

/** Whether the object's class supports an action or method. Init, Free, Signal and SetField are always supported. */
export function checkAction(object: ObjectRef, descriptor: AnyDescriptor | string | number): boolean {
  const level = liveCore(object)?.level;
  const called = level && findCall(descriptor, level);
  return !!called && (level.supports(called) || (called.builtin && !called.internal));
}
