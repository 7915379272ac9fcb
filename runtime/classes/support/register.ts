import { ActionObject } from 'actiongen/runtime';
import { type Constructor, offerClass } from 'actiongen/runtime/v1';

export { allowTakeOver } from 'actiongen/runtime/v1';

const KEY = Symbol.for('actiongen.classes');

/** Returns the value that the first copy of this release gave under `name`, which is `own` if this is that copy. */
export function shared<T>(name: string, own: T): T {
  // All the copies of a release have the same ActionObject, and no other release has.
  if (!Object.hasOwn(ActionObject, KEY)) Object.defineProperty(ActionObject, KEY, { value: new Map() });
  const values = Reflect.get(ActionObject, KEY) as Map<string, T>;
  if (!values.has(name)) values.set(name, own);
  return values.get(name)!;
}

/**
 * Registers a reference class and returns it. If another copy of this release has done so already, it returns that
 * copy's class. So there is one clipboard, and JPEG extends the Picture that everyone uses.
 */
export function register<Class extends Constructor>(name: string, own: Class): Class {
  const first = shared(name, own);
  if (first === own) offerClass(own);
  return first;
}
