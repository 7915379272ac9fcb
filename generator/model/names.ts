// How IDL names become TypeScript names and ids.
import type { Action, Call, Declaration, Named } from './model.js';
import { hasSharedVariant, hasVariant, VARIANTS, variantsOf } from './variants.js';

/** Lowers a name's leading capitals: `MoveToPoint` → `moveToPoint`, `ID` → `id`, `SSLSocket` → `sslSocket`. */
export const toMemberName = (name: string): string =>
  name.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (capitals) => capitals.toLowerCase());

const capitalise = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
export const stubName = ({ name }: Named): string => `ac${capitalise(name)}`;
export const handlerName = ({ name }: Call): string => `on${capitalise(name)}`;

/** The members that `ActionObject` declares, apart from the `acXxx` methods. */
export const OBJECT_MEMBERS = ['uid', 'initialised', 'collecting', 'init', 'free'];

/** Whether a class that lists `action` gets a method for it. */
export const hasMethod = (action: Action): boolean =>
  !action.internal && !(action.builtin && OBJECT_MEMBERS.includes(action.key));

/** Lists what has a stub: the action itself and its shortcuts, or nothing if the action is internal. */
export const stubsOf = (action: Action): Named[] => (action.internal ? [] : [action, ...action.shortcuts]);

export interface Export {
  readonly name: string;
  readonly typeOnly: boolean;
  readonly from: Named;
}

/** Lists what the generated index exports for a declaration. */
export const exportsOf = (declaration: Declaration): Export[] => listExports(declaration, hasVariant);

/** Lists those exports of a declaration that its package has, whichever release built it. */
export const sharedExportsOf = (declaration: Declaration): Export[] => listExports(declaration, hasSharedVariant);

function listExports(declaration: Declaration, has: typeof hasVariant): Export[] {
  if (declaration.kind === 'action')
    return stubsOf(declaration).map((from) => ({ name: stubName(from), typeOnly: false, from }));
  const suffixes =
    declaration.kind === 'class'
      ? ['Fields', 'Handlers', 'Mixin', 'Object']
      : ['', ...variantsOf(declaration, has).map((variant) => VARIANTS[variant])];
  return suffixes.map((suffix) => ({
    name: declaration.name + suffix,
    typeOnly: declaration.kind === 'callback' || (suffix !== '' && suffix !== 'Mixin'),
    from: declaration,
  }));
}

/** Lists what the generated index exports for a native class, beyond the exports of any class. */
export const nativeExportsOf = (from: Declaration): Export[] =>
  from.kind === 'class' && from.native
    ? ['Native', 'NativeHandlers'].map((suffix) => ({ name: from.name + suffix, typeOnly: suffix !== 'Native', from }))
    : [];

const DJB2_SEED = 5381;
const DJB2_FACTOR = 33;

/** Returns a class's id: the djb2 hash of its lower-cased name, as in Parasol. */
export function classIdOf(name: string): number {
  let hash = DJB2_SEED;
  for (const character of name.toLowerCase()) hash = (Math.imul(hash, DJB2_FACTOR) + character.charCodeAt(0)) >>> 0;
  return hash;
}

export const MAX_ID = 0x7fff_ffff;
/** The lowest derived id, which is clear of the ids that people choose. */
const FIRST_DERIVED_ID = 0x1_0000;

/** Derives an id from the name of an action or method that states none. */
export const deriveId = (name: string): number => FIRST_DERIVED_ID + (classIdOf(name) % (MAX_ID - FIRST_DERIVED_ID));

/** Returns the word by which messages call a declaration's kind. */
export const kindOf = ({ kind }: Declaration): string => (kind === 'alias' || kind === 'external' ? 'type' : kind);
