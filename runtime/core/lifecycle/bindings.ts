// `this.onShow = this.onShow.bind(this)` in a base's constructor binds the sub-class's method, and is no handler of the
// base's. The language cannot say what a function was bound from, so each handler gets a `bind` that keeps a note.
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
