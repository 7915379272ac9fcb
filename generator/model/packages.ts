// How the definitions of one package reach another.
import type { Action, Class, Declaration, Declared, Library, Type } from './model.js';
import { declarationsOf, directReferences } from './queries.js';

/** Whether it is a package that is released apart from both the project and actiongen. */
export const isThirdParty = ({ specifier }: Library): boolean =>
  specifier !== '' && !specifier.startsWith('actiongen/');

/** The actions that reference classes gained after their first release, whose names a sub-class may already have. Closed: see test/compatibility. */
const LATE_ACTIONS: Readonly<Record<string, readonly string[]>> = {
  Bitmap: ['SaveToObject'],
  File: ['Hide', 'Show'],
  Text: ['Write'],
};

export const isLateAction = ({ name, file }: Class, action: Action): boolean =>
  file.library.package === 'actiongen' &&
  Object.hasOwn(LATE_ACTIONS, name) &&
  LATE_ACTIONS[name]!.includes(action.name);

/** Code that uses a class or a callback needs only its name. */
const isOpaque = ({ kind }: Declaration | Type): boolean => kind === 'class' || kind === 'callback';

const passedOn = new WeakMap<Library, Map<Declaration, string>>();

/**
 * The types of third parties that a library's own definitions hold. Its index exports them again, each name after the prefix
 * given here, so that its users get the release that it has and import no package that they do not list.
 */
export function findPassedOn(library: Library): ReadonlyMap<Declaration, string> {
  if (passedOn.has(library)) return passedOn.get(library)!;
  const prefixes = new Map<Declaration, string>();
  const counts = new Map<string, number>();
  const reached = new Set(library.uses.some(isThirdParty) ? declarationsOf(library) : []);
  for (const each of reached) {
    const isOwn = each.file.library === library;
    if (each.kind !== 'callback' && (isOwn || !isOpaque(each)))
      for (const other of directReferences(each)) if (other.kind !== 'action') reached.add(other);
    if (!isThirdParty(each.file.library) || isOwn || !library.uses.includes(findRoute(library, each).library)) continue;
    const count = (counts.get(each.name) ?? 0) + 1;
    counts.set(each.name, count);
    prefixes.set(each, `used${count > 1 ? count : ''}$`);
  }
  passedOn.set(library, prefixes);
  return prefixes;
}

/** Where `user` imports a declaration from, and what comes before its names there. */
export interface Route {
  readonly library: Library;
  readonly prefix: string;
}

/** A package from before 1.2.0 passes nothing on, so there the route leads straight to the declaration's own. */
export function findRoute(user: Library, declaration: Declared): Route {
  const { library } = declaration.file;
  const isAtHand = !isThirdParty(library) || user.uses.includes(library);
  const via = isAtHand
    ? undefined
    : user.uses.find((used) => used.package !== undefined && findPassedOn(used).has(declaration as Declaration));
  return via ? { library: via, prefix: findPassedOn(via).get(declaration as Declaration)! } : { library, prefix: '' };
}
