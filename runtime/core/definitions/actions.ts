// The actions that have been loaded.
import { shared } from '../shared.js';
import type { AnyDescriptor, Call } from './descriptor.js';

/** Every loaded action, by id and by lower-cased name. */
const actions = /* @__PURE__ */ shared('actions', new Map<string | number, Call>());

type BuiltinName = 'NewObject' | 'Init' | 'FreeWarning' | 'Free' | 'NewChild' | 'NewOwner' | 'Signal' | 'SetField';

/** The standard actions that the runtime itself carries out. */
export const BUILTIN = /* @__PURE__ */ shared('builtins', {} as Record<BuiltinName, Call>);

/** Returns a name in lower case, as look-ups ignore case. Anything but a string is left as it is. */
export const toLookupKey = <T>(key: T): T | string => (typeof key === 'string' ? key.toLowerCase() : key);

export function registerAction(call: Call): void {
  actions.set(call.id, call).set(toLookupKey(call.name), call);
  if (call.builtin) BUILTIN[call.name as BuiltinName] = call;
}

/**
 * Finds the descriptor of an action by its id or by its name, in upper or lower case. Returns null if there is none.
 */
export function findAction(key: string | number): AnyDescriptor | null {
  return actions.get(toLookupKey(key)) ?? null;
}

/** Lists every action that has been loaded, in order of id. */
export function actionList(): AnyDescriptor[] {
  return [...new Set(actions.values())].sort((a, b) => a.id - b.id);
}
