import type { Action, Class, Declaration, Enum, Library, Member, Shortcut, Type } from '../../model/model.js';
import { kindOf } from '../../model/names.js';
import { classesOf, declarationsOf, dependenciesOf, listLineage } from '../../model/queries.js';
import { formatLiteral, partsOf } from '../../model/types.js';
import { type Break, Changes } from './changes.js';
import { compareClass } from './classes.js';
import { isSameValue, type Moves } from './meanings.js';
import { compareCallback, compareConstant, compareExternal } from './named.js';
import { compareOldNames, suggestWas } from './saving.js';
import { compareCall, compareSlots, compareTyped } from './slots.js';

const valueOf = ({ text, value }: Member): string => formatLiteral(text ?? value);

function compareEnum(changes: Changes, earlier: Enum, now: Enum): void {
  if (earlier.wide !== now.wide)
    changes.add('changed-type', now, earlier, `${now.name} now has ${now.wide ? 64 : 32} bits`);
  const members = new Map(now.members.map((member) => [member.name, member]));
  for (const member of earlier.members) {
    const match = members.get(member.name);
    const what = `${now.name}.${member.name}`;
    const advice = suggestWas(member, earlier.members, now.members);
    compareOldNames(changes.of(member), what, member, now.members);
    if (!match) changes.of(member).add('removed-member', now, member, `${what} is gone`, advice);
    else if (valueOf(match) !== valueOf(member))
      changes
        .of(member)
        .add(
          'changed-value',
          match,
          member,
          `${what} has changed from ${valueOf(member)} to ${valueOf(match)}`,
          advice,
        );
  }
}

/** Whether two shortcuts fix the same values, among the parameters that their action had before. */
function haveSameFixedValues(a: Shortcut, b: Shortcut, earlier: Action): boolean {
  return earlier.params.every(({ key }) => {
    const [was, is] = [a, b].map(({ fixed }) => [...fixed].find(([slot]) => slot.key === key)?.[1]);
    return was && is ? isSameValue(was, is) : was === is;
  });
}

/** Finds the types that handlers receive, in which each struct has all of its fields. */
function findReceivedTypes(library: Library): Set<Type> {
  const calls = [...library.actions.values(), ...classesOf(library).flatMap(({ methods }) => methods)];
  const reached = new Set(calls.flatMap(({ params }) => params.map(({ type }) => type)));
  for (const type of reached) for (const part of partsOf(type)) reached.add(part);
  return reached;
}

function compareAction(changes: Changes, earlier: Action, now: Action): void {
  if (now.internal && !earlier.internal)
    changes.add('narrowed-access', now, earlier, `${now.name} has become internal`);
  compareCall(changes, now.name, earlier, now);
  for (const shortcut of earlier.shortcuts) {
    const match = now.shortcuts.find(({ name }) => name === shortcut.name);
    const what = `the shortcut ${shortcut.name} of ${now.name}`;
    if (!match) changes.of(shortcut).add('removed-member', now, shortcut, `${what} is gone`);
    else if (!haveSameFixedValues(shortcut, match, earlier))
      changes.of(shortcut).add('changed-value', match, shortcut, `${what} now fixes other values`);
  }
}

function compareDeclaration(
  changes: Changes,
  earlier: Declaration,
  now: Declaration,
  received: ReadonlySet<unknown>,
): void {
  if (earlier.kind !== now.kind)
    changes.add('changed-type', now, earlier, `${now.name} has changed from ${earlier.kind} to ${now.kind}`);
  else if (now.kind === 'class') compareClass(changes, earlier as typeof now, now);
  else if (now.kind === 'action') compareAction(changes, earlier as typeof now, now);
  else if (now.kind === 'struct')
    compareSlots(
      changes,
      now,
      now.name,
      (earlier as typeof now).fields,
      now.fields,
      'struct field',
      received.has(earlier),
    );
  else if (now.kind === 'alias') compareTyped(changes, now.name, earlier as typeof now, now, true);
  else if (now.kind === 'external') compareExternal(changes, earlier as typeof now, now);
  else if (now.kind === 'callback') compareCallback(changes, earlier as typeof now, now);
  else if (now.kind === 'constant') compareConstant(changes, earlier as typeof now, now);
  else compareEnum(changes, earlier as typeof now, now);
}

/** Finds the types that the project no longer has, and that a package in its scope has with no break. */
function findMoves(earlier: Library, now: Library, received: ReadonlySet<unknown>): Moves {
  // A package's name hides a standard one, and the standard library is the first.
  const [standard, ...packages] = dependenciesOf(now);
  const libraries = standard ? [...packages, standard] : [];
  const moves = new Map<Declaration, Declaration>();
  for (const [name, type] of earlier.types) {
    const twin = !now.types.has(name) && libraries.find(({ types }) => types.has(name))?.types.get(name);
    if (twin) moves.set(type, twin);
  }
  // A type that holds one that has changed has changed too, which may show only in a later round.
  for (let count = -1; count !== moves.size;) {
    count = moves.size;
    for (const [type, twin] of moves) {
      const changes = new Changes(moves);
      compareDeclaration(changes, type, twin, received);
      if (changes.list.length > 0) moves.delete(type);
    }
  }
  return moves;
}

/** Lists what would break in going from `earlier` to `now`. Which file holds a definition plays no part. */
export function compareLibraries(earlier: Library, now: Library): Break[] {
  const received = findReceivedTypes(earlier);
  const changes = new Changes(findMoves(earlier, now, received));
  // Bases first, so that a change is reported for the class that declares the member.
  const depthOf = (declaration: Declaration): number =>
    declaration.kind === 'class' ? listLineage(declaration).length : 0;
  for (const declaration of declarationsOf(earlier).sort((a, b) => depthOf(a) - depthOf(b))) {
    const { kind, name } = declaration;
    const match =
      kind === 'action'
        ? now.actions.get(name.toLowerCase())
        : (kind === 'constant' ? now.constants : now.types).get(name);
    const advice = kind === 'class' && !match ? suggestWas(declaration, classesOf(earlier), classesOf(now)) : '';
    if (kind === 'class' && declaration.was)
      compareOldNames(changes.of(declaration), name, declaration, classesOf(now));
    const successor =
      kind === 'class' && !match && classesOf(now).find(({ was }) => was?.some(({ text }) => text === name));
    if (successor) compareClass(changes.of(declaration), declaration as Class, successor);
    const home = changes.moves.get(declaration)?.file.library.specifier;
    const fate = home ? `has moved to ${home}` : 'is gone';
    if (match?.name === name) compareDeclaration(changes.of(declaration), declaration, match, received);
    else
      changes
        .of(declaration)
        .add('removed-definition', undefined, declaration, `the ${kindOf(declaration)} ${name} ${fate}`, advice);
  }
  return changes.list;
}
