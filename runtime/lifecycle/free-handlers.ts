// Each class's `onFree` runs exactly once, whether or not the class above it calls `super`. So the runtime calls them all,
// from the top down, and each stands behind a guard that lets it through once.
import { ERR } from '../../generated/errors.js';
import type { Constructor } from '../authoring/action-object.js';
import { toOutcome } from '../calls/handlers.js';
import { BUILTIN } from '../definitions/actions.js';
import type { Handler } from '../definitions/descriptor.js';
import { classesOf, definitions, type Level } from '../definitions/levels.js';
import { attempt } from '../errors.js';
import { type Core, coreOf } from '../objects/core.js';

const guards = new WeakSet<Handler>();
/** Classes whose `super()` has been made to look for an `onFree` property. */
const intercepted = new WeakSet<object>();

function ownOnFree(holder: object): Handler | undefined {
  const handler: unknown = Object.hasOwn(holder, 'onFree') && Object.getOwnPropertyDescriptor(holder, 'onFree')!.value;
  return typeof handler === 'function' ? (handler as Handler) : undefined;
}

/** Puts the `onFree` of a prototype or an object behind a guard, and gives that. An arrow function's `this` tells nothing, so `owner` does. */
function guardOnFree(holder: object, owner?: Core): Handler | undefined {
  const handler = ownOnFree(holder);
  if (!handler || guards.has(handler)) return handler;
  // It is a proxy so that a spy remains a spy.
  const guard: Handler = new Proxy(handler, {
    apply(target, object, values: unknown[]) {
      const begun = (owner ?? coreOf(object))?.freedBy;
      if (begun?.includes(guard)) return ERR.Okay;
      begun?.push(guard);
      return target.apply(object, values);
    },
  });
  guards.add(guard);
  Reflect.defineProperty(holder, 'onFree', { value: guard });
  return guard;
}

/** Keeps the object's `onFree` property, if it has one now that the class with `prototype` is constructed, as the next class may replace it. */
export function keepOnFree(core: Core, prototype: object): boolean {
  const handler = guardOnFree(core.object, core);
  if (handler && ![...(core.freeHandlers?.values() ?? [])].includes(handler))
    (core.freeHandlers ??= new Map()).set(prototype, handler);
  return !!handler;
}

/** Nothing else runs between two hand-written constructors, so this goes in between. It leaves again unless it finds a handler. */
function interceptSuper(child: Constructor, parent: Constructor): void {
  abstract class Interceptor extends parent {
    constructor(...args: unknown[]) {
      super(...args);
      const core = coreOf(this);
      if (!core || !keepOnFree(core, parent.prototype as object)) Object.setPrototypeOf(child, parent);
    }
  }
  intercepted.add(child).add(Interceptor);
  Reflect.setPrototypeOf(child, Interceptor);
}

const parentOf = (child: object): object => Object.getPrototypeOf(child) as object;

/** False for a boundary, and for the generated class on top of one. */
const isHandWritten = (implementation: object): boolean =>
  !definitions.has(implementation) && !definitions.has(parentOf(implementation));

/** Guards a class's handlers before its first object exists, and so before a constructor or a spy can take hold of one. */
export function prepareFreeHandlers(level: Level): void {
  // An IDL method called Free, or a field called OnFree, has the handler's name for itself.
  level.mayHaveOnFree = level.supports(BUILTIN.Free) || !(level.callsByKey.has('free') || level.fieldsByKey.has('onFree'));
  if (!level.mayHaveOnFree) return;
  for (const child of classesOf(level.implementation).filter(isHandWritten)) {
    const parent = parentOf(child) as Constructor;
    guardOnFree(child.prototype as object);
    if (!intercepted.has(child) && isHandWritten(parent) && /\bonFree\b/.test(String(parent)))
      interceptSuper(child, parent);
  }
}

function runEach(core: Core, thrown: unknown[]): void {
  const { object, level } = core;
  const isListed = level.supports(BUILTIN.Free);
  const handlers: (Handler | undefined)[] = [];
  keepOnFree(core, level.prototype);
  for (const each of classesOf(level.implementation).filter(isHandWritten)) {
    // The class on top of a mixin takes part if its IDL says so. Any other class has no IDL in which to say it.
    if (isListed || isHandWritten(parentOf(each)))
      handlers.push(core.freeHandlers?.get(each.prototype as object), guardOnFree(each.prototype as object));
  }
  core.freedBy = [];
  for (const handler of handlers) {
    if (!handler) continue;
    attempt(thrown, () => {
      const result = handler.call(object);
      if (isListed) toOutcome(BUILTIN.Free, core, result);
    });
  }
}

export function runFreeHandlers(core: Core, thrown: unknown[]): void {
  if (core.level.mayHaveOnFree && BUILTIN.Free.handlerOf(core.object)) runEach(core, thrown);
}
