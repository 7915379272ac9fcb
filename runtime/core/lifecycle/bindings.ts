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

/** Notes in `read` if the wrapper that an object has for `name` is read. Returns the function that ends the watch. */
function watchWrapper(object: object, name: string, read: Set<PropertyKey>): () => void {
  const own = Object.getOwnPropertyDescriptor(object, name)!;
  const get = (): unknown => {
    if (wrappers.has(own.value as object)) read.add(name);
    return own.value;
  };
  Object.defineProperty(object, name, { get, set: (value: unknown) => (own.value = value) });
  return () => {
    // A class field takes the accessors' place by itself.
    if (Object.getOwnPropertyDescriptor(object, name)?.get === get) Object.defineProperty(object, name, own);
  };
}

/**
 * Notes in `read` what an object reads from its prototype. Returns the function that ends the watch. Accessors on the object
 * would do too, but taking them off again makes V8 keep it as a hash table, which slows every call of its class.
 */
function watchPrototype(object: object, read: Set<PropertyKey>): () => void {
  const prototype = Object.getPrototypeOf(object) as object;
  const watcher = new Proxy(prototype, {
    get(target, key, receiver): unknown {
      read.add(key);
      return Reflect.get(target, key, receiver);
    },
    getPrototypeOf: () => prototype,
  });
  Reflect.setPrototypeOf(object, watcher);
  return () => void Reflect.setPrototypeOf(object, prototype);
}

/**
 * Watches the handlers of `below` that a level above overrides, while the constructors of `below` run. Returns the
 * function that ends the watch, to be called once they have run.
 */
export function watchWrapping({ object, level }: Core, below: Level): (() => void) | undefined {
  // The runtime itself reads the handlers of these two during construction.
  const calls = below.calls.filter((call) => call && call !== BUILTIN.Free && call !== BUILTIN.SetField) as Call[];
  const overridden = calls.filter(({ handlerOf }) => handlerOf(level.prototype) !== handlerOf(below.prototype));
  if (overridden.length === 0) return undefined;
  const read = new Set<PropertyKey>();
  const wrapped = overridden.filter(({ handlerOf }) => wrappers.has(handlerOf(object)!));
  const ends = [
    ...wrapped.map(({ handlerName }) => watchWrapper(object, handlerName, read)),
    watchPrototype(object, read),
  ];
  return () => {
    for (const end of ends) end();
    for (const { handlerName, handlerOf } of overridden) {
      const handler = read.has(handlerName) && Object.hasOwn(object, handlerName) && handlerOf(object);
      if (typeof handler === 'function') wrappers.add(handler);
    }
  };
}

export const isWrapper = (call: Call, { object }: Core): boolean => wrappers.has(call.handlerOf(object)!);
