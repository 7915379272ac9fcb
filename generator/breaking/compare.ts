import type { Action, Declaration, Enum, Library, Shortcut } from '../model/model.js';
import { declarationsOf, lineage } from '../model/queries.js';
import { type Break, Changes } from './changes.js';
import { compareClass } from './classes.js';
import { compareCall, compareSlots, meaningOf } from './slots.js';

function compareEnum(changes: Changes, earlier: Enum, now: Enum): void {
  if (earlier.wide !== now.wide)
    changes.add('changed-type', now, earlier, `${now.name} now has ${now.wide ? 64 : 32} bits`);
  const members = new Map(now.members.map((member) => [member.name, member]));
  for (const member of earlier.members) {
    const match = members.get(member.name);
    const what = `${now.name}.${member.name}`;
    if (!match) changes.add('removed-member', now, member, `${what} is gone`);
    else if (match.value !== member.value)
      changes.add('changed-value', match, member, `${what} has changed from ${member.value} to ${match.value}`);
  }
}

/** What a shortcut fixes, among the parameters that its action had before. */
function fixedBy({ fixed }: Shortcut, earlier: Action): string {
  const known = [...fixed].filter(([{ key }]) => earlier.params.some((param) => param.key === key));
  return known
    .map(([{ key }, value]) => `${key}=${meaningOf(value)}`)
    .sort()
    .join();
}

function compareAction(changes: Changes, earlier: Action, now: Action): void {
  if (now.internal && !earlier.internal)
    changes.add('narrowed-access', now, earlier, `${now.name} has become internal`);
  compareCall(changes, now.name, earlier, now);
  for (const shortcut of earlier.shortcuts) {
    const match = now.shortcuts.find(({ name }) => name === shortcut.name);
    const what = `the shortcut ${shortcut.name} of ${now.name}`;
    if (!match) changes.add('removed-member', now, shortcut, `${what} is gone`);
    else if (fixedBy(match, earlier) !== fixedBy(shortcut, earlier))
      changes.add('changed-value', match, shortcut, `${what} now fixes other values`);
  }
}

function compareDeclaration(changes: Changes, earlier: Declaration, now: Declaration): void {
  if (earlier.kind !== now.kind)
    changes.add('changed-type', now, earlier, `${now.name} has changed from ${earlier.kind} to ${now.kind}`);
  else if (now.kind === 'class') compareClass(changes, earlier as typeof now, now);
  else if (now.kind === 'action') compareAction(changes, earlier as typeof now, now);
  else if (now.kind === 'struct')
    compareSlots(changes, now, now.name, (earlier as typeof now).fields, now.fields, 'struct field');
  else compareEnum(changes, earlier as typeof now, now);
}

/** What would break in going from `earlier` to `now`. Which file holds a definition plays no part. */
export function compareLibraries(earlier: Library, now: Library): Break[] {
  const changes = new Changes();
  // Bases first, so that a change is reported for the class that declares the member.
  const depth = (declaration: Declaration): number => (declaration.kind === 'class' ? lineage(declaration).length : 0);
  for (const declaration of declarationsOf(earlier).sort((a, b) => depth(a) - depth(b))) {
    const { kind, name } = declaration;
    const match = kind === 'action' ? now.actions.get(name.toLowerCase()) : now.types.get(name);
    if (match?.name === name) compareDeclaration(changes, declaration, match);
    else changes.add('removed-definition', undefined, declaration, `the ${kind} ${name} is gone`);
  }
  return changes.list;
}
