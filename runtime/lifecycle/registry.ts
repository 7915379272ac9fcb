// The classes that a program has registered, which can be made by name and can take an object over.
import { ERR } from '../../generated/errors.js';
import type { Constructor } from '../authoring/action-object.js';
import { lookupKey } from '../definitions/actions.js';
import { type ClassInfo, type Level, requireLevel } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { shared } from '../world.js';
import { setSubClassSearch } from './init.js';
import { searchSubClasses } from './take-over.js';

/** By class id, in order of registration. */
export const registered = /* @__PURE__ */ shared('registered', new Map<number, Level>());

export function findRegistered(key: string | number): Level | undefined {
  return typeof key === 'number'
    ? registered.get(key)
    : [...registered.values()].find(({ name }) => lookupKey(name) === lookupKey(key));
}

/**
 * Makes a class known to `newObject` and `findClass`, and a candidate when its base's Init looks for a sub-class.
 * A later class of the same name takes the earlier one's place.
 */
export function registerClass(implementation: Constructor): void {
  const level = requireLevel(implementation);
  const earlier = registered.get(level.info.id);
  if (earlier && lookupKey(earlier.name) !== lookupKey(level.name)) {
    throw new ActionError(
      ERR.AlreadyDefined,
      `${level.name} has the same class id as ${earlier.name}; rename one of them`,
    );
  }
  registered.set(level.info.id, level);
  setSubClassSearch((core, object) => searchSubClasses([...registered.values()], core, object));
}

/** A registered class, by its name in any case or by its id. */
export function findClass(key: string | number): ClassInfo | null {
  return findRegistered(key)?.info ?? null;
}
