// The actions that have been loaded.
import { shared } from '../shared.js';
import type { AnyDescriptor, Call } from './descriptor.js';

/** By id and by lower-cased name. */
const actions = /* @__PURE__ */ shared('actions', new Map<string | number, Call>());

type BuiltinName = 'NewObject' | 'Init' | 'FreeWarning' | 'Free' | 'NewChild' | 'NewOwner' | 'Signal' | 'SetField';

/** The standard actions that the runtime itself carries out. */
export const BUILTIN = /* @__PURE__ */ shared('builtins', {} as Record<BuiltinName, Call>);

/** A name in the form that look-ups use, which ignores case. Anything else is left as it is. */
export const lookupKey = <T>(key: T): T | string => (typeof key === 'string' ? key.toLowerCase() : key);

export function registerAction(call: Call): void {
  actions.set(call.id, call).set(lookupKey(call.name), call);
  if (call.builtin) BUILTIN[call.name as BuiltinName] = call;
}

/** The descriptor of an action, by its name in any case or by its id. */
export function findAction(key: string | number): AnyDescriptor | null {
  return actions.get(lookupKey(key)) ?? null;
}

/** Every action that has been loaded, in order of id. */
export function actionList(): AnyDescriptor[] {
  return [...new Set(actions.values())].sort((a, b) => a.id - b.id);
}
