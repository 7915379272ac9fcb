import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../objects/action-object.js';
import { type Core, liveCore, type ObjectRef } from '../objects/core.js';
import { setField } from '../objects/fields.js';
import { free, resumeFree } from '../objects/free.js';
import { init } from '../objects/init.js';
import { signal } from '../objects/signals.js';
import { toValues } from '../values/slots.js';
import { checkState, checkValues, refuseTarget, resolveRequest } from './admission.js';
import type { AnyDescriptor, AnyResult, ArgsParameter, Call, Descriptor } from './descriptor.js';
import { codeOf, fallBack, type Handler, type Outcome, runAsyncHandlers, runHandlers } from './handlers.js';
import { type CallRef, findCall } from './registry.js';
import { announce, notify } from './subscriptions.js';

/** Runs the handlers of a checked call, then tells its subscribers. */
export function perform(call: Call, core: Core, values: readonly unknown[]): Outcome {
  return core.run(() => {
    const outcome = runHandlers(core.class, call, core, values);
    announce(call, core, codeOf(outcome), values);
    return outcome;
  });
}

async function performAsync(call: Call, core: Core, values: readonly unknown[]): Promise<Outcome> {
  core.pending++;
  try {
    const outcome = await runAsyncHandlers(core.class, call, core, values);
    announce(call, core, codeOf(outcome), values);
    return outcome;
  } finally {
    if (--core.pending === 0) core.askedAsync = undefined;
    resumeFree(core);
  }
}

function performBuiltin(call: Call, core: Core, values: readonly unknown[]): ERR {
  if (call.name === 'Init') return init(core);
  if (call.name === 'Free') return free(core);
  if (call.name === 'Signal') return signal(core);
  return setField(core, values[0] as string, values[1])?.code ?? ERR.Okay;
}

/** The general path of a call: every check, every conversion. Generated methods come here with whatever their quick tests do not pass. */
export function call<Result>(
  descriptor: Descriptor<unknown, Result, unknown>,
  target: unknown,
  values: unknown[],
): Result {
  const called = descriptor as unknown as Call;
  const core = liveCore(target);
  if (!core) return called.refusal(refuseTarget(called.name, target).code) as Result;
  const violation = checkState(called, core) ?? checkValues(core, called.name, called.params, values);
  if (violation) return called.refusal(violation.code) as Result;
  return (called.builtin ? performBuiltin : called.async ? performAsync : perform)(called, core, values) as Result;
}

/** Completes a generated method's call when there is more to do than hand back Okay. */
export function finish<Result>(
  descriptor: Descriptor<unknown, Result, unknown>,
  object: ActionObject,
  result: unknown,
  args: object,
): Result {
  const called = descriptor as unknown as Call;
  const core = object['$core'] as Core;
  try {
    const isFinal = result === ERR.Okay && !called.hasResults;
    const outcome = isFinal ? result : fallBack(core.class, called, core, toValues(called.params, args), result);
    notify(called, core, isFinal ? result : codeOf(outcome), args);
    return outcome as Result;
  } finally {
    core.leave();
  }
}

/** Calls through the class's own method where it has one. */
export function dispatch(called: Call, object: ActionObject, values: unknown[]): unknown {
  const method = (object as unknown as Record<symbol, Handler | undefined> | undefined)?.[called.key];
  return method ? method.apply(object, values) : call(called, object, values);
}

export function send(ref: CallRef, target: unknown, args: unknown, mayBeInternal: boolean): unknown {
  const request = resolveRequest(ref, target, args, mayBeInternal);
  if ('code' in request) return request.call?.refusal(request.code) ?? request.code;
  return dispatch(request.call, request.core.object, request.values);
}

/** Calls an action or method with its arguments in an object. */
export function action<Args, Result>(
  descriptor: Descriptor<Args, Result, unknown>,
  object: ObjectRef,
  ...args: ArgsParameter<Args>
): Result;
/** Calls an action or method by name or id. An unknown one gives `ERR.IllegalActionID`. */
export function action(key: string | number, object: ObjectRef, args?: object): AnyResult;
export function action(ref: CallRef, object: ObjectRef, args?: unknown): unknown {
  return send(ref, object, args, false);
}

/** Whether the object's class supports an action or method. Init, Free, Signal and SetField are always supported. */
export function checkAction(object: ObjectRef, descriptor: AnyDescriptor | string | number): boolean {
  const core = liveCore(object);
  const called = core && findCall(descriptor, core);
  return !!called && (core.class.calls.has(called) || (called.builtin && !called.internal));
}
