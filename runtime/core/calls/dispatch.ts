// The ways into a call, and the general path, which makes every check and every conversion.
import type { ActionObject } from '../authoring/action-object.js';
import {
  type AnyDescriptor,
  type AnyResult,
  type ArgsParameter,
  Call,
  codeOf,
  type Descriptor,
  type Handler,
  type Outcome,
} from '../definitions/descriptor.js';
import { type CallRef, findCall } from '../definitions/levels.js';
import {
  announce,
  type Core,
  type Frame,
  findLiveCore,
  mirrorOf,
  type RemoteRef,
  resolveObject,
  type ObjectRef,
  type Invocation,
} from '../objects/core.js';
import { isRecord } from '../values/schema.js';
import { checkState, checkValues, refuseTarget, resolveInvocation } from './admission.js';
import { unpackArguments } from './arguments.js';
import { asyncRunnerOf, rulesOf } from './rules.js';
import { findNextLevel, runHandlers, toOutcome } from './handlers.js';

/** Runs the handlers of a checked call, then tells its subscribers. */
export function perform(invocation: Invocation): Outcome {
  const { call, core, values } = invocation;
  const outer = core.start();
  try {
    const outcome = runHandlers(core.level, invocation);
    announce(call, core, codeOf(outcome), values);
    return outcome;
  } finally {
    core.frame = outer;
  }
}

const findMethod = (object: unknown, { key }: Call): Handler | undefined =>
  (object as Record<symbol, Handler | undefined> | undefined)?.[key];

/**
 * Makes a call by the general path, which checks and converts every argument. A stub or a generated method comes here
 * with a call that it cannot make by itself.
 */
export function call<Result>(
  descriptor: Descriptor<unknown, Result, unknown>,
  target: unknown,
  values: unknown[],
): Result {
  const given = descriptor as unknown as Call;
  const core = findLiveCore(target);
  if (!core) return given.refusal(refuseTarget(given.name, target).code) as Result;
  const object = resolveObject(target, core);
  const called = findCall(given, core.level)!;
  // A stub cannot see the method behind a UID, or that of a class from another load of its module.
  const method = !findMethod(target, given) && findMethod(object, called);
  if (method) return method.apply(object, values) as Result;

  const violation = checkState(called, core) ?? checkValues(core, called.name, called.params, values);
  if (violation) return called.refusal(violation.code) as Result;
  const run = asyncRunnerOf(called)?.perform ?? rulesOf(called).perform ?? perform;
  return run({ call: called, core, object, values }) as Result;
}

/** Makes a method that leaves all of its call to the general path. */
export const createGeneralMethod = (called: Call): Handler =>
  function (this: ActionObject, ...values) {
    return call(called, this, values);
  };

function finishCall(call: Call, core: Core, object: ActionObject, result: unknown, args: object): Outcome {
  let outcome = toOutcome(call, core, result);
  const next = findNextLevel(core.level, call, core, outcome);
  if (next) outcome = runHandlers(next, { call, core, object, values: call.valuesOf(args) });
  core.subscribers?.notify(call, codeOf(outcome), args);
  return outcome;
}

/**
 * Does the rest of a generated method's call. If the method has run the handler, `outer` is the caller's frame, and
 * what is left is to ask the base or to tell the subscribers. Otherwise `outer` is undefined, and the whole call takes
 * the general path.
 */
export function finishOrDispatch<Result>(
  descriptor: Descriptor<unknown, Result, unknown>,
  object: ActionObject,
  outer: Frame | undefined,
  result: unknown,
  args: object,
): Result {
  const called = descriptor as unknown as Call;
  if (outer === undefined) return call(descriptor, object, called.valuesOf(args));
  const core = object['$core'] as Core;
  try {
    if (result !== 0 || called.hasResults) return finishCall(called, core, object, result, args) as Result;
    core.subscribers?.notify(called, result, args);
    return result as Result;
  } finally {
    core.frame = outer;
  }
}

/** Calls through the object's own method where it has one, so that an override or a spy is reached. */
export function dispatch(called: Call, object: ActionObject, values: unknown[]): unknown {
  const method = findMethod(object, called);
  return method ? method.apply(object, values) : call(called, object, values);
}

/** Implements `action` and, with `mayBeInternal`, `$send`. */
export function send(ref: CallRef, target: unknown, args: unknown, mayBeInternal: boolean): unknown {
  // An object that has the call's key has its method, and that makes every check. A stub takes the same short cut.
  const method = ref instanceof Call && isRecord(args) && findMethod(target, ref);
  if (method) return method.apply(target, unpackArguments(ref, args));
  const invocation = resolveInvocation(ref, target, args, mayBeInternal);
  if ('code' in invocation) return invocation.call?.refusal(invocation.code) ?? invocation.code;
  return dispatch(invocation.call, invocation.object, invocation.values);
}

/**
 * Calls an action or method with its arguments in an object. The action or method can also be named by a string or by
 * its id, and an unknown one gives `ERR.IllegalActionID`.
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
export function checkAction(object: ObjectRef | RemoteRef, descriptor: AnyDescriptor | string | number): boolean {
  const core = findLiveCore(object) ?? mirrorOf(object);
  const level = core?.freed ? undefined : core?.level;
  const called = level && findCall(descriptor, level);
  return !!called && (level.supports(called) || (called.builtin && !called.internal));
}
