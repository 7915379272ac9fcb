// `this.onShow = this.onShow.bind(this)` in a base's constructor binds the sub-class's method, and so does any other
// wrapper of `this.onShow`. Such a property is no handler of the base's. The language cannot say what a function was
// made from, so the runtime watches: each handler gets a `bind` that keeps a note, and a class's first object shows
// which handlers its constructors read.
import { BUILTIN } from '../definitions/actions.js';
import type { Call, Handler } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import { type Core, coreOf } from '../objects/core.js';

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

/**
 * Watches the property `name` of `holder`, which is `object` or its prototype. Returns the function that ends the watch, and
 * tells whether `object` has read the property.
 */
function watchProperty(object: object, holder: object, name: string): () => boolean {
  const original = Object.getOwnPropertyDescriptor(holder, name);
  const value: unknown = Reflect.get(holder, name);
  let wasRead = false;
  function get(this: object): unknown {
    wasRead ||= coreOf(this) === coreOf(object);
    return value;
  }
  function set(this: object, given: unknown): void {
    Object.defineProperty(this, name, { value: given, writable: true, enumerable: true, configurable: true });
  }
  Reflect.defineProperty(holder, name, { get, set, configurable: true });
  return () => {
    if (Object.getOwnPropertyDescriptor(holder, name)?.get !== get) return wasRead;
    if (original) Object.defineProperty(holder, name, original);
    else Reflect.deleteProperty(holder, name);
    // A wrapper that has been left in place is still one.
    return wasRead || holder === object;
  };
}

/**
 * Learns which handlers the constructors of `below` wrap, among those that a level above overrides. Returns the function to
 * call once they have run. It watches the prototype, since V8 runs a whole class slowly if one object is laid out differently.
 */
export function watchWrapping({ object, level }: Core, below: Level): () => void {
  const wrappedEarlier = (below.base && level.wrapped.get(below.base)) ?? [];
  // The runtime itself reads the handlers of these two during construction.
  const calls = below.calls.filter((call) => call && call !== BUILTIN.Free && call !== BUILTIN.SetField) as Call[];
  const watches = calls
    .filter(({ handlerOf }) => handlerOf(level.prototype) !== handlerOf(below.prototype))
    .map((call) => {
      const holder = wrappedEarlier.includes(call) ? object : level.prototype;
      return { call, end: watchProperty(object, holder, call.handlerName) };
    });
  return () => {
    const wrapped = watches.filter(({ call, end }) => end() && Object.hasOwn(object, call.handlerName));
    level.wrapped.set(
      below,
      wrapped.map(({ call }) => call),
    );
  };
}

/** Whether the constructors of `below` have wrapped the top class's handler. Those of an object that is taken over never met it. */
export const isWrapper = (call: Call, { level, phase }: Core, below: Level): boolean =>
  phase !== 'init' && !!level.wrapped.get(below)?.includes(call);
