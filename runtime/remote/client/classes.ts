// Finds out what a client's classes are, from their generated mixins alone.
import { ERR } from '../../../generated/errors.js';
import { ActionObject, type Constructor } from '../../core/authoring/action-object.js';
import { addLevel, type ClassSpec } from '../../core/authoring/mixin.js';
import { findLevel, type Level, nameClass } from '../../core/definitions/levels.js';
import { ActionError, attempt } from '../../core/errors.js';
import { show } from '../../core/values/reader.js';

/** The class that each mixin has made. No object of it is ever constructed. */
const applied = /* @__PURE__ */ new WeakMap<object, Level>();

/** Returns the level of a class, or of what a mixin makes. `known` are those among which another package's base is found. */
export function findListedLevel(caller: string, given: unknown, known: readonly Level[]): Level {
  function refuseClass(): never {
    throw new ActionError(ERR.MissingClass, `${caller}: expected a generated mixin or a class, got ${show(given)}`);
  }
  if (typeof given !== 'function') refuseClass();
  const found = findLevel(given) ?? applied.get(given);
  if (found) return found;

  class StandIn extends ActionObject {
    static $findBase({ name, extends: baseName, basePackage, baseMixin }: ClassSpec): Constructor | undefined {
      if (this !== StandIn) return undefined;
      if (baseMixin) return findListedLevel(caller, baseMixin(), known).implementation;
      const base = known.find((level) => level.name === baseName && level.find(baseName, basePackage));
      if (base) return base.implementation;
      const needed = nameClass(baseName!, basePackage);
      throw new ActionError(ERR.MissingClass, `${caller}: ${name} extends ${needed}, so list its mixin in classes`);
    }
  }

  // A class has a `prototype` that cannot be written, and throws if it is called.
  if (Object.getOwnPropertyDescriptor(given, 'prototype')?.writable === false) refuseClass();
  const level = findLevel((given as (base: Constructor) => unknown)(StandIn)) ?? refuseClass();
  applied.set(given, level);
  return level;
}

/** Lists the levels of the classes or mixins and of their bases, with that of the first one first. */
export function listLevels(classes: readonly unknown[]): Level[] {
  const known: Level[] = [];
  const find = (given: unknown): Level => findListedLevel('connect', given, known);
  // A class may be listed before its base, so those that fail are tried again while others succeed.
  for (let waiting = classes; waiting.length > 0;) {
    const thrown: unknown[] = [];
    const failed = waiting.filter((each) => !attempt(thrown, () => known.push(...find(each).chain)));
    if (failed.length === waiting.length) throw thrown[0];
    waiting = failed;
  }
  return [...new Set([find(classes[0]), ...known])];
}

let bareLevel: Level | undefined;

/** Returns the level of an object that is of no listed class. */
export const getBareLevel = (): Level =>
  (bareLevel ??= findLevel(addLevel(ActionObject, { name: 'ActionObject', id: 0 }))!);
