// The classes that a program has registered, which can be made by name and can take an object over.
import { ERR } from '../../../generated/errors.js';
import type { Constructor } from '../authoring/action-object.js';
import { toLookupKey } from '../definitions/actions.js';
import { type ClassInfo, type Level, requireLevel } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { shared } from '../shared.js';
import { setSubClassSearch } from './init.js';
import { searchSubClasses } from './take-over.js';

/** The registered classes, in order of registration. Classes of different packages may share a name. */
export const registered = /* @__PURE__ */ shared<Level[]>('registered', []);
/** The class that each id, and so each name, stands for. */
const byId = /* @__PURE__ */ shared('classesById', new Map<number, Level>());

export function findRegistered(key: string | number | ClassInfo): Level | undefined {
  if (typeof key === 'object') return registered.find(({ info }) => info === key) ?? byId.get(key?.id);
  return typeof key === 'number'
    ? byId.get(key)
    : [...byId.values()].find(({ name }) => toLookupKey(name) === toLookupKey(key));
}

/** Whether two classes are one IDL class, or have one name and would compete for the objects of one base. */
function areRivals({ definition: a }: Level, { definition: b }: Level): boolean {
  const hasSameBase = !!a.declaredBase && a.declaredBase === b.declaredBase;
  return a.id === b.id && (a.package === b.package || hasSameBase);
}

/** Lists a class among the registered ones. If it `yields`, an earlier class of its name keeps its place. */
function enlistClass(implementation: Constructor, yields: boolean): void {
  const level = requireLevel(implementation);
  const earlier = byId.get(level.info.id);
  if (earlier && toLookupKey(earlier.name) !== toLookupKey(level.name)) {
    throw new ActionError(
      ERR.AlreadyDefined,
      `${level.name} has the same class id as ${earlier.name}; rename one of them`,
    );
  }
  const rival = registered.findIndex((each) => areRivals(each, level));
  if (rival < 0) registered.push(level);
  else if (!yields) registered[rival] = level;
  if (!earlier || !yields) byId.set(level.info.id, level);
}

/** Lets the registered classes take objects over. A program that never calls this does not bundle the search. */
export function allowTakeOver(): void {
  setSubClassSearch((core, object) => searchSubClasses([...registered], core, object));
}

/** Registers a reference class, which leaves its name to a class that the program has registered. */
export const offerClass = (implementation: Constructor): void => enlistClass(implementation, true);

/**
 * Makes a class known to `newObject` and `findClass`, and a candidate when its base's Init looks for a sub-class.
 * Its name then stands for it, and no longer for an earlier class of that name.
 */
export function registerClass(implementation: Constructor): void {
  enlistClass(implementation, false);
  allowTakeOver();
}

/** Finds a registered class by its id or by its name, in upper or lower case. Returns null if there is none. */
export function findClass(key: string | number): ClassInfo | null {
  return findRegistered(key)?.info ?? null;
}
