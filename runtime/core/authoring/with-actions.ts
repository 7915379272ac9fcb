import { ERR } from '../../../generated/errors.js';
import { defineMember } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { startObject } from '../lifecycle/construct.js';
import { shared } from '../shared.js';
import { show } from '../values/reader.js';
import { ActionObject, type Constructor, isActionClass, rootPrototypes } from './action-object.js';

/** Members that would stop working for the base if ActionObject's took their place. */
const RESERVED = ['uid', 'initialised', 'collecting', 'init', 'free'];

const roots = /* @__PURE__ */ shared('roots', new WeakMap<object, object>());

/**
 * Implements `instanceof ActionObject`, which also holds for a class made by `withActions`. Sub-classes inherit this
 * function, and for them it is the ordinary `instanceof`.
 */
function hasInstance(this: object, value: unknown): boolean {
  return this === ActionObject
    ? rootPrototypes.some((root) => Object.prototype.isPrototypeOf.call(root, value as object))
    : Function.prototype[Symbol.hasInstance].call(this, value);
}

function createRoot(base: Constructor<object>): object {
  const inherited = base.prototype as Record<PropertyKey, unknown>;
  const refuseClash = (has: (name: string) => boolean): void => {
    const clash = RESERVED.find(has);
    if (clash)
      throw new ActionError(ERR.WrongClass, `withActions: ${base.name} has a member ${clash}, and so has ActionObject`);
  };
  refuseClash((name) => name in inherited);

  abstract class Root extends base {
    constructor(...args: unknown[]) {
      super(...args);
      refuseClash((name) => Object.hasOwn(this, name));
      startObject(this as object as ActionObject, new.target as unknown as Constructor);
    }
  }
  for (const key of Reflect.ownKeys(ActionObject.prototype)) {
    // The base's own way of becoming JSON stands, as it would in a class on top.
    if (key !== 'constructor' && !(key === 'toJSON' && key in inherited))
      Object.defineProperty(Root.prototype, key, Object.getOwnPropertyDescriptor(ActionObject.prototype, key)!);
  }
  const dispose = inherited[Symbol.dispose];
  if (typeof dispose === 'function') {
    defineMember(Root.prototype, Symbol.dispose, function (this: ActionObject) {
      try {
        ActionObject.prototype[Symbol.dispose].call(this);
      } finally {
        dispose.call(this);
      }
    });
  }
  // Methods such as an array's `map` construct their result, and that is not to be an object with actions.
  if (Symbol.species in base) defineMember(Root, Symbol.species, base);
  defineMember(Root, 'create', ActionObject.create);
  defineMember(ActionObject, Symbol.hasInstance, hasInstance);
  rootPrototypes.push(Root.prototype);
  return Root;
}

/**
 * Returns a class that extends `base` and can take ActionObject's place under a mixin. Its objects are `instanceof`
 * both.
 *
 * @example
 * class Lamp extends LampMixin(withActions(EventTarget)) { … }
 */
export function withActions<Base extends Constructor<object>>(
  base: Base,
): Base & Constructor & Pick<typeof ActionObject, 'create'> {
  if (typeof base !== 'function' || !base.prototype)
    throw new ActionError(ERR.Args, `withActions: expected a class, got ${show(base)}`);
  if (!roots.has(base)) roots.set(base, isActionClass(base) ? base : createRoot(base));
  return roots.get(base) as never;
}
