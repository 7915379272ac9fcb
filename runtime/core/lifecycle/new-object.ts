import { ERR } from '../../../generated/errors.js';
import type { ActionObject, Constructor } from '../authoring/action-object.js';
import { type ClassInfo, findLevel } from '../definitions/levels.js';
import { ActionError, attempt } from '../errors.js';
import { show } from '../values/reader.js';
import { isRecord } from '../values/schema.js';
import {
  type ConstructorOptions,
  constructWith,
  create,
  type CreateOptions,
  discardObject,
  runNewObject,
} from './create.js';
import { findRegistered } from './registry.js';

type ClassKey = string | number | ClassInfo;

/**
 * Makes an object without initialising it, so that fields can be set first. A registered class can also be given by its
 * name or id.
 *
 * @example
 * const [error, repo] = newObject(Repo, { args: [database] });
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Nothing is known of the constructor of a class that is named.
export function newObject<T extends ActionObject = ActionObject, Args extends unknown[] = any[]>(
  implementation: (abstract new (...args: Args) => T) | ClassKey,
  ...options: [] extends Args
    ? [options?: Partial<ConstructorOptions<NoInfer<Args>>>]
    : [options: ConstructorOptions<NoInfer<Args>>]
): [error: ERR, object: NoInfer<T> | null];
export function newObject(key: Constructor | ClassKey, options?: { args?: unknown }): [ERR, ActionObject | null] {
  const level = typeof key === 'function' ? findLevel(key) : findRegistered(key);
  if (!level) return [ERR.MissingClass, null];
  const core = constructWith(level, options);
  const thrown: unknown[] = [];
  const error = attempt(thrown, () => runNewObject(core));
  if (error === ERR.Okay) return [error, core.object];
  discardObject(core, thrown);
  return [error!, null];
}

/**
 * Does what `Class.create` does, for a registered class that is known only by its name or id.
 *
 * @example
 * const box = createObject('Surface', { width: 40 }, { owner: app });
 */
export function createObject(
  key: ClassKey,
  fields?: Readonly<Record<string, unknown>>,
  options?: CreateOptions & Partial<ConstructorOptions<unknown[]>>,
): ActionObject {
  const level = findRegistered(key);
  if (level) return create(level.implementation, fields, options);
  throw new ActionError(
    ERR.MissingClass,
    `createObject: no class is registered as ${show(isRecord(key) ? key.name : key)}`,
  );
}
