// How the definitions of one package reach another.
import type { Action, Class, Declaration, Declared, Library, Type } from './model.js';
import { declarationsOf, listDirectReferences } from './queries.js';

/** Whether a library is a package that is released apart from both the project and actiongen. */
export const isThirdParty = ({ specifier }: Library): boolean =>
  specifier !== '' && !specifier.startsWith('actiongen/');

/**
 * The actions that reference classes gained after their first release, whose names a sub-class may already have.
 * Nothing may be added to this table: see test/compatibility.
 */
const LATE_ACTIONS: Readonly<Record<string, readonly string[]>> = {
  Bitmap: ['SaveToObject'],
  File: ['Hide', 'Show'],
  Text: ['Write'],
};

export const isLateAction = ({ name, file }: Class, action: Action): boolean =>
  file.library.package === 'actiongen' &&
  Object.hasOwn(LATE_ACTIONS, name) &&
  LATE_ACTIONS[name]!.includes(action.name);

/** Whether code that uses a definition needs only its name, as it does of a class or a callback. */
const isOpaque = ({ kind }: Declaration | Type): boolean => kind === 'class' || kind === 'callback';

const knownPassedOn = new WeakMap<Library, Map<Declaration, string>>();

/**
 * Finds the third-party types that a library's own definitions hold, and gives each a prefix. The library's index
 * exports them again under the prefixed names, so that its users get the release that the library has, and import no
 * package that they do not list.
 */
export function findPassedOn(library: Library): ReadonlyMap<Declaration, string> {
  if (knownPassedOn.has(library)) return knownPassedOn.get(library)!;
  const prefixes = new Map<Declaration, string>();
  const counts = new Map<string, number>();
  const reached = new Set(library.uses.some(isThirdParty) ? declarationsOf(library) : []);
  for (const each of reached) {
    const isOwn = each.file.library === library;
    if (each.kind !== 'callback' && (isOwn || !isOpaque(each)))
      for (const other of listDirectReferences(each)) if (other.kind !== 'action') reached.add(other);
    if (!isThirdParty(each.file.library) || isOwn || !library.uses.includes(findRoute(library, each).library)) continue;
    const count = (counts.get(each.name) ?? 0) + 1;
    counts.set(each.name, count);
    prefixes.set(each, `used${count > 1 ? count : ''}$`);
  }
  knownPassedOn.set(library, prefixes);
  return prefixes;
}

/** The library to import a declaration from, and the prefix that the declaration's names have there. */
export interface Route {
  readonly library: Library;
  readonly prefix: string;
}

/**
 * Finds where `user` imports a declaration from: the declaration's own library, or a package that passes it on. A
 * package from before 1.2.0 passes nothing on, so through such a package the route leads to the declaration's own
 * library.
 */
export function findRoute(user: Library, declaration: Declared): Route {
  const { library } = declaration.file;
  const isAtHand = !isThirdParty(library) || user.uses.includes(library);
  const via = isAtHand
    ? undefined
    : user.uses.find((used) => used.package !== undefined && findPassedOn(used).has(declaration as Declaration));
  return via ? { library: via, prefix: findPassedOn(via).get(declaration as Declaration)! } : { library, prefix: '' };
}

/** Whether `user` can import a declaration from itself, from actiongen or from a package that it lists. */
export function canImport(user: Library, declaration: Declared): boolean {
  const { library } = findRoute(user, declaration);
  return !isThirdParty(library) || user.uses.includes(library);
}

/** Whether a library is the standard one, which all others use. */
export const isStandardLibrary = ({ uses }: Library): boolean => uses.length === 0;
