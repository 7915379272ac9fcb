// `this.onShow = this.onShow.bind(this)` in a base's constructor binds the sub-class's method, and so does any other
// wrapper of `this.onShow`. Such a property is no handler of the base's. The language cannot say what a function was
// made from, so the runtime watches: each handler gets a `bind` that keeps a note, and the object notes which handlers
// are read from it.
import { BUILTIN } from '../definitions/actions.js';
import type { Call, Handler } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import { type Core, coreOf } from '../objects/core.js';
import { shared } from '../shared.js';

const BINDING = Symbol.for('actiongen.binding');

interface Binding {
  readonly method: Handler;
  readonly receiver: unknown;
}

const bindingOf = (handler: unknown): Binding | undefined =>
  (handler as { [BINDING]?: Binding } | null | undefined)?.[BINDING];

function bind(this: Handler, receiver: unknown, ...values: unknown[]): Handler {
  const bound = Function.prototype.bind.call(this, receiver, ...values) as Handler;
  if (values.length > 0) return bound;
  Object.defineProperty(bound, BINDING, { value: bindingOf(this) ?? { method: this, receiver } });
  watchBinding(bound);
  return bound;
}

function watchBinding(handler: unknown): void {
  if (typeof handler === 'function' && handler.bind === Function.prototype.bind)
    Reflect.defineProperty(handler, 'bind', { value: bind, writable: true, configurable: true });
}

/** Makes the handlers of a class note what they are bound to. */
export function watchBindings({ calls, prototype }: Level): void {
  for (const call of calls) watchBinding(call?.handlerOf(prototype));
}

/** Whether the object's handler of `call` is only the method of `prototype`, bound to that same object. */
export function isBinding(call: Call, core: Core, prototype: object): boolean {
  const binding = bindingOf(call.handlerOf(core.object));
  return !!binding && binding.method === call.handlerOf(prototype) && coreOf(binding.receiver) === core;
}

/** The properties that wrap a method of their object's top class. */
const wrappers = /* @__PURE__ */ shared('wrappers', new WeakSet<object>());

/** Watches one handler of an object, until the function that it returns is called. */
function watchHandler({ object, level }: Core, { handlerName, handlerOf }: Call): () => void {
  let own = Object.getOwnPropertyDescriptor(object, handlerName);
  let wasRead = false;
  const get = (): unknown => {
    wasRead ||= !own || wrappers.has(own.value as object);
    return own ? own.value : handlerOf(level.prototype);
  };
  const set = (value: unknown): void => {
    own = { value, writable: true, enumerable: true, configurable: true };
  };
  Object.defineProperty(object, handlerName, { get, set, enumerable: false, configurable: true });
  return () => {
    // A class field takes the accessors' place by itself.
    if (Object.getOwnPropertyDescriptor(object, handlerName)?.get === get) {
      Reflect.deleteProperty(object, handlerName);
      if (own) Object.defineProperty(object, handlerName, own);
    }
    const handler = Object.hasOwn(object, handlerName) && handlerOf(object);
    if (wasRead && typeof handler === 'function') wrappers.add(handler);
  };
}

/**
 * Watches the handlers of `below` that a level above overrides, while the constructors of `below` run. Returns the
 * functions that end the watch, to be called once they have run.
 */
export function watchWrapping(core: Core, below: Level): (() => void)[] {
  // The runtime itself reads the handlers of these two during construction.
  const calls = below.calls.filter((call) => call && call !== BUILTIN.Free && call !== BUILTIN.SetField) as Call[];
  return calls
    .filter(({ handlerOf }) => handlerOf(core.level.prototype) !== handlerOf(below.prototype))
    .map((call) => watchHandler(core, call));
}

export const isWrapper = (call: Call, { object }: Core): boolean => wrappers.has(call.handlerOf(object)!);
