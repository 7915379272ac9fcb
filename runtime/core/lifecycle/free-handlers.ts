// Each class's `onFree` runs exactly once, whether or not the class above it calls `super`. So the runtime calls them
// all, from the top down, and each stands behind a guard that lets it through once.
import { ERR } from '../../../generated/errors.js';
import type { Constructor } from '../authoring/action-object.js';
import { toOutcome } from '../calls/handlers.js';
import { BUILTIN } from '../definitions/actions.js';
import type { Handler } from '../definitions/descriptor.js';
import { classesOf, definitions, type FreeHolder, type Level } from '../definitions/levels.js';
import { type Core, coreOf } from '../objects/core.js';
import { shared } from '../shared.js';

/** The handler behind each guard. */
const guarded = /* @__PURE__ */ shared('guarded', new WeakMap<Handler, Handler>());
/** The constructors that have been slipped in below a class, and whether an object has shown that each is needed. */
const interceptors = /* @__PURE__ */ shared('interceptors', new WeakMap<object, boolean>());

/** Notes that a handler begins, unless it has already. Outside Free, every run counts as the first. */
function claimFirstRun(guard: Handler, core: Core | undefined): boolean {
  const begun = core?.freedBy;
  if (begun?.includes(guard)) return false;
  begun?.push(guard);
  return true;
}

/**
 * Puts the `onFree` of a prototype or an object behind a guard, and returns the guard. `owner` names the object where
 * `this` cannot, as for an arrow function.
 */
function guardOnFree(holder: object, owner?: Core): Handler | undefined {
  const handler = Object.hasOwn(holder, 'onFree') && BUILTIN.Free.handlerOf(holder);
  if (typeof handler !== 'function') return undefined;
  if (guarded.has(handler)) return handler;
  // It is a proxy so that a spy remains a spy.
  const guard: Handler = new Proxy(handler, {
    apply: (target, object, values: unknown[]) =>
      claimFirstRun(guard, owner ?? coreOf(object)) ? target.apply(object, values) : ERR.Okay,
  });
  guarded.set(guard, handler);
  Reflect.defineProperty(holder, 'onFree', { value: guard });
  return guard;
}

/** Brings what is known of a class's `onFree` up to date, as a program or a spy may replace it at any time. */
function guardHolder(holder: FreeHolder): FreeHolder {
  const { prototype } = holder;
  if (BUILTIN.Free.handlerOf(prototype) === holder.seen) return holder;
  holder.guard = guardOnFree(prototype);
  holder.handler = holder.guard && guarded.get(holder.guard);
  holder.seen = BUILTIN.Free.handlerOf(prototype);
  return holder;
}

/**
 * Keeps the object's `onFree` property, if it has one now that the class with `prototype` is constructed, as the next
 * class may replace it.
 */
export function keepOnFree(core: Core, prototype: object): void {
  const handler = guardOnFree(core.object, core);
  if (handler && ![...(core.freeHandlers?.values() ?? [])].includes(handler))
    (core.freeHandlers ??= new Map()).set(prototype, handler);
}

/**
 * Slips a constructor in between two hand-written classes, to look for an `onFree` property. Nothing else runs between
 * their constructors.
 */
function interceptSuper(child: Constructor, parent: Constructor): void {
  abstract class Interceptor extends parent {
    constructor(...args: unknown[]) {
      super(...args);
      const core = coreOf(this);
      if (core) keepOnFree(core, parent.prototype as object);
    }
  }
  interceptors.set(Interceptor, false);
  Reflect.setPrototypeOf(child, Interceptor);
}

const parentOf = (child: object): object => Object.getPrototypeOf(child) as object;

/** Whether a class is neither a boundary nor the generated class on top of one. */
const isHandWritten = (implementation: object): boolean =>
  !definitions.has(implementation) && !definitions.has(parentOf(implementation));

/**
 * Keeps the interceptors of a class if its first object has an `onFree` property, and otherwise takes them out again.
 */
export function keepOrRemoveInterceptors({ level, object, freeHandlers }: Core): void {
  for (const child of classesOf(level.implementation)) {
    const parent = parentOf(child);
    if (interceptors.get(parent) !== false) continue;
    if (freeHandlers || Object.hasOwn(object, 'onFree')) interceptors.set(parent, true);
    else Object.setPrototypeOf(child, parentOf(parent));
  }
}

/**
 * Guards a class's handlers before its first object exists, and so before a constructor or a spy can take hold of one.
 */
export function prepareFreeHandlers(level: Level): void {
  const isListed = level.supports(BUILTIN.Free);
  // An IDL method called Free, or a field called OnFree, has the handler's name for itself.
  if (!isListed && (level.callsByKey.has('free') || level.fieldsByKey.has('onFree'))) return;
  for (const child of classesOf(level.implementation).filter(isHandWritten)) {
    const prototype = child.prototype as object;
    const parent = parentOf(child) as Constructor;
    if (Object.hasOwn(prototype, '$send') || interceptors.has(child)) continue;
    if ('$send' in prototype && isHandWritten(parent) && !interceptors.has(parent)) interceptSuper(child, parent);
    // The class on top of a mixin takes part if its IDL says so. Any other class has no IDL in which to say it.
    if (isListed || isHandWritten(parent)) level.freeHolders.push(guardHolder({ prototype }));
  }
}

function runFreeHandler(handler: Handler | undefined, core: Core, thrown: unknown[]): void {
  if (!handler) return;
  try {
    const result = handler.call(core.object);
    if (core.level.supports(BUILTIN.Free)) toOutcome(BUILTIN.Free, core, result);
  } catch (error) {
    thrown.push(error);
  }
}

export function runFreeHandlers(core: Core, thrown: unknown[]): void {
  const { freeHolders, prototype } = core.level;
  if (freeHolders.length === 0) return;
  keepOnFree(core, prototype);
  // All the guards have to be in place before any handler can call `super`.
  for (const holder of freeHolders) guardHolder(holder);
  core.freedBy = [];
  for (const { prototype: holder, guard, handler } of freeHolders) {
    runFreeHandler(core.freeHandlers?.get(holder), core, thrown);
    // This does what the guard would, as a call through a proxy is slow.
    if (guard && claimFirstRun(guard, core)) runFreeHandler(handler, core, thrown);
  }
}
