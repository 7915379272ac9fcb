// A plugin's handler knows nothing of the parameters and struct fields that its host has gained since it was built. So
// when it calls `super`, the runtime supplies them: the caller's own arguments for new parameters, and defaults for the
// rest.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { findAsyncFrame, listAsyncFrames } from '../core/calls/async-handlers.js';
import type { Call, Handler } from '../core/definitions/descriptor.js';
import { defineMember, type Definition } from '../core/definitions/levels.js';
import { ActionError } from '../core/errors.js';
import { type Core, coreOf, type Invocation } from '../core/objects/core.js';
import { Reader, type Type, listTypesIn } from '../core/values/reader.js';
import { readSlots } from '../core/values/slots.js';
import type { Traits } from './traits.js';

/** A call whose handler has not yet returned. */
interface Running {
  readonly core: Core;
  readonly call: Call;
  readonly values: readonly unknown[];
  readonly outer: Running | undefined;
}

let running: Running | undefined;

/** Makes the object's handler of `call` note its arguments while it runs. */
function watchHandler(object: object, call: Call): void {
  const own = Object.getOwnPropertyDescriptor(object, call.handlerName);
  function value(this: ActionObject, ...values: unknown[]): unknown {
    const handler = (own?.value as Handler | undefined) ?? call.handlerOf(Object.getPrototypeOf(object))!;
    const outer = running;
    running = { core: coreOf(this)!, call, values, outer };
    try {
      return handler.apply(this, values);
    } finally {
      running = outer;
    }
  }
  Object.defineProperty(object, call.handlerName, { value, writable: true, configurable: true });
}

/**
 * Finds the arguments of the async call that a handler is passing on. It throws if calls overlap and it cannot tell
 * which.
 */
function findAsyncValues({ base, name, package: plugin }: Definition, invocation: Invocation): readonly unknown[] {
  const frame = findAsyncFrame(base!, invocation);
  // One timer that serves several calls runs in the context of the first.
  const isInDoubt =
    (!frame || frame.hasCalledSuper) && listAsyncFrames(base!, invocation).some((each) => !each.hasCalledSuper);
  if (!isInDoubt) return frame?.invocation.values ?? [];
  throw new ActionError(
    ERR.WrongVersion,
    `${invocation.call.name} has gained a parameter since ${name} was built, and this call of super could belong to several calls. Build ${plugin || 'the project'} again`,
  );
}

/**
 * Finds the arguments of the call that a handler is passing on with `values`. There are none if it is not in that call.
 */
function findCallersValues(
  definition: Definition,
  call: Call,
  object: ActionObject,
  values: unknown[],
): readonly unknown[] {
  const core = coreOf(object)!;
  if (call.async) return findAsyncValues(definition, { call, core, object, values });
  return running?.core === core && running.call === call ? running.values : [];
}

/**
 * Returns `values` with what is missing filled in. `super` checks nothing, so what cannot be filled in stays as it is.
 */
function fillInValues(call: Call, values: readonly unknown[], isStale: (index: number) => boolean): unknown[] {
  const checked = [...values];
  const reader = new Reader();
  readSlots(call.params, checked, reader);
  const isValid = (name: string): boolean => !reader.issues.some(({ path }) => path[0] === name);
  return call.params.map(({ name }, index) => (isStale(index) && isValid(name) ? checked : values)[index]);
}

/** Puts a handler below the plugin's own, which completes the arguments of `super`. */
function completeSuper(definition: Definition, prototype: object, call: Call, grown: ReadonlyMap<Type, Traits>): void {
  const before = grown.get(call);
  const isNew = call.params.map(({ name }) => !!before && !Object.hasOwn(before, name));
  const hasGrown = call.params.map(({ rules }) => listTypesIn(rules.type).some((type) => grown.has(type)));
  defineMember(prototype, call.handlerName, function (this: ActionObject, ...given: unknown[]) {
    const lacksNew = isNew.some((each, index) => each && index >= given.length);
    const callers = lacksNew || !call.async ? findCallersValues(definition, call, this, given) : [];
    const values = call.params.map(({ measures }, index) => {
      // The caller's size is no use for another buffer.
      const fits = measures < 0 || given[measures] === callers[measures];
      return isNew[index] && given[index] === undefined && fits ? callers[index] : given[index];
    });
    const isStale = (index: number): boolean =>
      values[index] === undefined || (hasGrown[index]! && values[index] !== callers[index]);
    return call.handlerOf(definition.boundary)!.apply(this, fillInValues(call, values, isStale));
  });
}

/** Completes the `super` calls of a class, for each call of its base that has one of `grown` in its arguments. */
export function supplyAdditions(definition: Definition, prototype: object, grown: ReadonlyMap<Type, Traits>): void {
  const calls = definition.base!.calls.filter(
    (call) => call && listTypesIn(call).some((type) => grown.has(type)),
  ) as Call[];
  for (const call of calls) completeSuper(definition, prototype, call, grown);
  const watched = calls.filter((call) => !call.async);
  definition.constructed = (object) => {
    for (const call of watched) watchHandler(object, call);
  };
}
