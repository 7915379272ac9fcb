// How IDL names become TypeScript names and ids.
import type { Action, Call, Declaration, Named } from './model.js';
import { variantsOf } from './variants.js';

/** `MoveToPoint` → `moveToPoint`, `ID` → `id`, `SSLSocket` → `sslSocket`. */
export const memberName = (name: string): string =>
  name.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (capitals) => capitals.toLowerCase());

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
export const stubName = ({ name }: Named): string => `ac${capitalised(name)}`;
export const handlerName = ({ name }: Call): string => `on${capitalised(name)}`;

/** What `ActionObject` declares, apart from the `acXxx` methods. */
export const OBJECT_MEMBERS = ['uid', 'initialised', 'collecting', 'init', 'free'];

/** Whether a class that lists `action` gets a method for it. */
export const hasMethod = (action: Action): boolean =>
  !action.internal && !(action.builtin && OBJECT_MEMBERS.includes(action.key));

/** The stubs of an action: its own, and those of its shortcuts. */
export const stubsOf = (action: Action): Named[] => (action.internal ? [] : [action, ...action.shortcuts]);

export interface Export {
  readonly name: string;
  readonly typeOnly: boolean;
  readonly from: Named;
}

/** What the generated index exports for a declaration. */
export function exportsOf(declaration: Declaration): Export[] {
  if (declaration.kind === 'action')
    return stubsOf(declaration).map((from) => ({ name: stubName(from), typeOnly: false, from }));
  const suffixes =
    declaration.kind === 'class' ? ['Fields', 'Handlers', 'Mixin', 'Object'] : ['', ...variantsOf(declaration)];
  return suffixes.map((suffix) => ({
    name: declaration.name + suffix,
    typeOnly: declaration.kind === 'callback' || (suffix !== '' && suffix !== 'Mixin'),
    from: declaration,
  }));
}

/** What it exports besides, for a native class. */
export const nativeExportsOf = (from: Declaration): Export[] =>
  from.kind === 'class' && from.native
    ? ['Native', 'NativeHandlers'].map((suffix) => ({ name: from.name + suffix, typeOnly: suffix !== 'Native', from }))
    : [];

/** The djb2 hash of the lower-cased name, as in Parasol. */
export function classId(name: string): number {
  let hash = 5381;
  for (const character of name.toLowerCase()) hash = (Math.imul(hash, 33) + character.charCodeAt(0)) >>> 0;
  return hash;
}

export const MAX_ID = 0x7fff_ffff;
/** Derived ids start here, clear of those that people choose. */
const FIRST_DERIVED_ID = 0x1_0000;

/** The id of an action or method that states none. */
export const derivedId = (name: string): number => FIRST_DERIVED_ID + (classId(name) % (MAX_ID - FIRST_DERIVED_ID));

/** What messages call a declaration. */
export const kindOf = ({ kind }: Declaration): string => (kind === 'alias' || kind === 'external' ? 'type' : kind);
