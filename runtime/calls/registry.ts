import type { Core } from '../objects/core.js';
import { type AnyDescriptor, Call } from './descriptor.js';

/** A descriptor, or an action's or method's name or id. */
export type CallRef = AnyDescriptor | string | number;

/** By id and by lower-cased name. */
const actions = new Map<string | number, Call>();

/** A name in the form that look-ups use, which ignores case. Anything else is left as it is. */
export const lookupKey = <T>(key: T): T | string => (typeof key === 'string' ? key.toLowerCase() : key);

export function registerAction(call: Call): void {
  actions.set(call.id, call).set(lookupKey(call.name), call);
}

/** A standard action that the runtime itself sends. */
export const standard = (name: string): Call => actions.get(lookupKey(name))!;

/** Resolves `ref`. A name or id means first what the object's class handles under it, then any known action. */
export function findCall(ref: CallRef, core?: Core): Call | undefined {
  if (ref instanceof Call) return ref;
  const key = lookupKey(ref) as string | number;
  return core?.class.callsByKey.get(key) ?? actions.get(key);
}

/** The descriptor of an action, by its name in any case or by its id. */
export function findAction(key: string | number): AnyDescriptor | null {
  return findCall(key) ?? null;
}

/** Every action that has been loaded, in order of id. */
export function actionList(): AnyDescriptor[] {
  return [...new Set(actions.values())].sort((a, b) => a.id - b.id);
}
