// Compares two versions of a class by all that it has, so that moving a member to a base is no break for callers.
import type { Access, Action, Class, Field, Named } from '../../model/model.js';
import { hasMethod } from '../../model/names.js';
import { allActions, allFields, allMethods, listLineage } from '../../model/queries.js';
import type { Changes } from './changes.js';
import { homeOf } from './meanings.js';
import { compareOldNames, suggestWas } from './saving.js';
import { compareCall, compareSlot } from './slots.js';

const RIGHTS: Readonly<Record<Access, readonly string[]>> = {
  readwrite: ['read', 'set before Init', 'set after Init'],
  init: ['read', 'set before Init'],
  write: ['set before Init', 'set after Init'],
  read: ['read'],
};

function accessorsOf(field: Field | undefined): string[] {
  if (!field?.virtual) return [];
  return [...(field.access === 'write' ? [] : ['getter']), ...(field.access === 'read' ? [] : ['setter'])];
}

/**
 * Whether `a` and `b` are one field. With the same key their names may differ in case, as `acSetField` finds a field by
 * its name in any case.
 */
const isSameField = (a: Field, b: Field): boolean =>
  a.name === b.name || (a.key === b.key && a.name.toLowerCase() === b.name.toLowerCase());
const findByName = <T extends Named>(list: readonly T[], { name }: Named): T | undefined =>
  list.find((each) => each.name === name);

function compareField(changes: Changes, what: string, earlier: Field, now: Field, advice: string): void {
  const lost = RIGHTS[earlier.access].filter((right) => !RIGHTS[now.access].includes(right));
  if (earlier.key !== now.key)
    changes
      .of(earlier)
      .add('renamed-member', now, earlier, `${what} is now the property ${now.key}, not ${earlier.key}`, advice);
  if (lost.length > 0)
    changes.of(earlier).add('narrowed-access', now, earlier, `${what} can no longer be ${lost.join(' or ')}`);
  if (earlier.virtual && !now.virtual)
    changes.of(earlier).add('changed-accessors', now, earlier, `${what} is no longer virtual`);
  compareSlot(changes, what, earlier, now, 'field');
}

/** Whether a class still supports an action. A built-in action with no method works whether or not a class lists it. */
const keepsSupport = (now: Class, action: Action): boolean =>
  !!findByName(allActions(now), action) || (action.builtin && !hasMethod(action));

function compareForCallers(changes: Changes, earlier: Class, now: Class): void {
  const reportGone = (what: string, member: Named, advice?: string): void =>
    changes.of(member).add('removed-member', now, member, `${what} is gone`, advice);
  for (const field of allFields(earlier)) {
    const what = `the field ${field.name} of ${now.name}`;
    const match = allFields(now).find((each) => isSameField(each, field));
    if (!changes.isFirst(field, match)) continue;
    const advice = suggestWas(field, allFields(earlier), allFields(now));
    compareOldNames(changes.of(field), what, field, allFields(now));
    if (match) compareField(changes, what, field, match, advice);
    else reportGone(what, field, advice);
  }
  for (const method of allMethods(earlier)) {
    const name = `${now.name}.${method.name}`;
    const match = findByName(allMethods(now), method);
    if (!changes.isFirst(method, match)) continue;
    if (match) compareCall(changes.of(method), name, method, match);
    else reportGone(`the method ${name}`, method);
  }
  for (const support of listLineage(earlier).flatMap(({ actions }) => actions)) {
    if (keepsSupport(now, support.action) || !changes.isFirst(support, undefined)) continue;
    changes
      .of(support.action)
      .add('dropped-action', now, support, `${now.name} no longer supports ${support.action.name}`);
  }
  const threaded = listLineage(now).flatMap((each) => each.threaded);
  const calls = [...allActions(now), ...allMethods(now)];
  for (const call of earlier.threaded.filter((each) => findByName(calls, each) && !findByName(threaded, each))) {
    changes
      .of(call)
      .add('dropped-thread', now, earlier, `${call.name} of ${now.name} can no longer run through actionThread`);
  }
}

function compareForImplementers(changes: Changes, earlier: Class, now: Class): void {
  const listsAction = ({ actions }: Class, action: Action): boolean =>
    actions.some((each) => each.action.name === action.name);
  // A base has a handler for what it supports, so a class may list that or not. Init and its like run for each level.
  const isInherited = (action: Action): boolean =>
    !action.builtin && [earlier, now].every(({ base }) => base && findByName(allActions(base), action));
  for (const support of now.actions.filter(({ action }) => !listsAction(earlier, action) && !isInherited(action))) {
    const message = `${now.name} now lists ${support.action.name}, and needs a handler for it`;
    changes.of(support.action).add('new-handler', support, undefined, message);
  }
  for (const support of earlier.actions.filter(({ action }) => !listsAction(now, action) && !isInherited(action))) {
    const message = `${now.name} no longer lists ${support.action.name}, so its handler has to go or be an override`;
    if (keepsSupport(now, support.action)) changes.of(support.action).add('unlisted-action', now, support, message);
  }
  for (const method of now.methods.filter((each) => !findByName(earlier.methods, each))) {
    const message = `${now.name} has the new method ${method.name}, and needs a handler for it`;
    changes.of(method).add('new-handler', method, undefined, message);
  }
  for (const field of now.fields) {
    const before = earlier.fields.find((each) => isSameField(each, field));
    const needed = accessorsOf(field).filter((accessor) => !accessorsOf(before).includes(accessor));
    if (needed.length > 0)
      changes
        .of(field)
        .add(
          'changed-accessors',
          field,
          before,
          `the field ${field.name} of ${now.name} now needs a ${needed.join(' and a ')}`,
        );
  }
}

export function compareClass(changes: Changes, earlier: Class, now: Class): void {
  const fullNameOf = (definition: Class): string => {
    const home = homeOf(definition, changes.moves);
    return `${definition.name}${home && ` of ${home}`}`;
  };
  const [was, is] = [earlier, now].map(({ base }) => base && fullNameOf(base));
  if (was !== is) {
    const isStillOne = !was || listLineage(now).map(fullNameOf).includes(was);
    const message = `${now.name} now extends ${is ?? 'no class'}, where it extended ${was ?? 'none'}`;
    changes.add(isStillOne ? 'added-base' : 'changed-base', now, earlier, message);
  }
  if (earlier.native && !now.native)
    changes.add(
      'no-longer-native',
      now,
      earlier,
      `${now.name} is no longer native, so ${now.name}Native and its header are gone`,
    );
  compareForCallers(changes, earlier, now);
  compareForImplementers(changes, earlier, now);
}
