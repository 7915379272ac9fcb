import { ActionObject, registerClass } from 'actiongen/runtime';

const KEY = Symbol.for('actiongen.classes');

/**
 * Registers a reference class and gives it back, unless another copy of this release has done so: then it gives that
 * copy's class. So there is one clipboard and one table of locks, and JPEG extends the Picture that everyone uses.
 */
export function register<Class extends Parameters<typeof registerClass>[0]>(name: string, own: Class): Class {
  // All the copies of a release have the same ActionObject, and no other release has.
  if (!Object.hasOwn(ActionObject, KEY)) Object.defineProperty(ActionObject, KEY, { value: new Map() });
  const classes = Reflect.get(ActionObject, KEY) as Map<string, Class>;
  if (!classes.has(name)) {
    classes.set(name, own);
    registerClass(own);
  }
  return classes.get(name)!;
}
