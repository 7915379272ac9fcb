// Compares parameters, results and fields.
import { quote } from '../../diagnostics/log.js';
import type { Call, Named, Slot } from '../../model/model.js';
import { formatValue, startOf } from '../../model/queries.js';
import { formatType, isOptional, limitsOn } from '../../model/types.js';
import type { Changes } from './changes.js';
import { boundsOf, haveSameType, isSameByName, isSameValue, type Typed } from './meanings.js';
import type { BreakingCode } from './rules.js';
import { compareOldNames, suggestWas } from './saving.js';

/**
 * What a slot is used as. A parameter has a value of its own only if it is optional. A struct's field is both given and
 * read.
 */
export type Role = 'parameter' | 'result' | 'field' | 'struct field';

/** Compares the type and the limits, and says whether the type is the same. Limits bind only what callers give. */
export function compareTyped(
  changes: Changes,
  what: string,
  earlier: Typed & Named,
  now: Typed & Named,
  isBound: boolean,
): boolean {
  const add = (code: BreakingCode, message: string): void => changes.add(code, now, earlier, `${what} ${message}`);
  if (!haveSameType(earlier, now, changes.moves)) {
    const was = formatType(earlier.type);
    const is = formatType(now.type);
    add(
      'changed-type',
      was === is ? `now has another type of the same name, ${is}` : `has changed from ${was} to ${is}`,
    );
    return false;
  }
  if (!isBound) return true;
  // A named type's own change has its own report, so there both sides have it as it is now.
  const then = isSameByName(earlier.type, now.type, changes.moves) ? { ...earlier, type: now.type } : earlier;
  const before = limitsOn(then);
  const after = limitsOn(now);
  const [oldMin, oldMax] = boundsOf(then.type, before);
  const [min, max] = boundsOf(now.type, after);
  if (min > oldMin) add('narrowed-range', `now has a min of ${min}`);
  if (max < oldMax) add('narrowed-range', `now has a max of ${max}`);
  const added = after.find(({ pattern }) => pattern !== undefined && !before.some((each) => each.pattern === pattern));
  if (added) add('changed-pattern', `now has to match ${quote(added.pattern!)}`);
  return true;
}

export function compareSlot(changes: Changes, what: string, earlier: Slot, now: Slot, role: Role): void {
  const add = (code: BreakingCode, message: string): void =>
    changes.of(earlier).add(code, now, earlier, `${what} ${message}`);
  const isBound = role !== 'result' && !('access' in earlier && earlier.access === 'read');
  if (!compareTyped(changes.of(earlier), what, earlier, now, isBound)) return;

  const was = startOf(earlier);
  const is = startOf(now);
  const isGiven = role === 'parameter' || role === 'struct field';
  if (isGiven && isOptional(earlier) && !isOptional(now)) add('newly-required', 'is no longer optional');
  else if (earlier.sizeOf?.key !== now.sizeOf?.key)
    add(
      'changed-default',
      now.sizeOf ? `now measures ${now.sizeOf.name}` : `no longer measures ${earlier.sizeOf?.name}`,
    );
  else if (role === 'struct field' && !isOptional(earlier) && isOptional(now))
    add('changed-default', 'has become optional, so it may be missing when it is read');
  else if ((role !== 'parameter' || isOptional(earlier)) && !isSameValue(was, is)) {
    add(
      'changed-default',
      `now defaults to ${formatValue(is)}${formatValue(was) === formatValue(is) ? ', whose value is different' : `, not ${formatValue(was)}`}`,
    );
  }
}

/**
 * Compares two lists of slots. They are matched by TypeScript name, which is all that code sees of them. `isReceived`
 * says that a handler receives them, as it does even the optional ones.
 */
export function compareSlots(
  changes: Changes,
  owner: Named,
  ownerName: string,
  earlier: readonly Slot[],
  now: readonly Slot[],
  role: Exclude<Role, 'field'>,
  isReceived = role === 'parameter',
): void {
  const describeSlot = ({ name }: Slot): string =>
    `the ${role === 'struct field' ? 'field' : role} ${name} of ${ownerName}`;
  const added = now.filter(({ key }) => !earlier.some((slot) => slot.key === key));
  const renamed = new Set<Slot>();
  let lost = false;
  for (const [index, slot] of earlier.entries()) {
    const match = now.find(({ key }) => key === slot.key);
    const successor = added.find((each) => each === now[index]);
    const advice = role === 'struct field' && !match ? suggestWas(slot, earlier, now) : '';
    compareOldNames(changes.of(slot), describeSlot(slot), slot, now);
    if (match) {
      if (role !== 'struct field' && !lost && now.indexOf(match) !== index) {
        changes
          .of(slot)
          .add(
            'changed-order',
            match,
            slot,
            `${describeSlot(slot)} has moved from position ${index + 1} to ${now.indexOf(match) + 1}`,
          );
      }
      compareSlot(changes, describeSlot(slot), slot, match, role);
    } else if (successor) {
      renamed.add(successor);
      changes
        .of(slot)
        .add(
          'removed-member',
          successor,
          slot,
          `${describeSlot(slot)} is gone, and ${successor.key} has its place`,
          advice,
        );
    } else {
      // Those after it move up, which is the same break.
      lost = true;
      changes.of(slot).add('removed-member', owner, slot, `${describeSlot(slot)} is gone`, advice);
    }
  }
  for (const slot of added.filter((each) => !renamed.has(each))) {
    if (role === 'result') changes.of(slot).add('added-result', slot, undefined, `${describeSlot(slot)} is new`);
    else if (!isOptional(slot))
      changes.of(slot).add('newly-required', slot, undefined, `${describeSlot(slot)} is new and has no default`);
    else if (isReceived)
      changes
        .of(slot)
        .add(
          'added-parameter',
          slot,
          undefined,
          `${describeSlot(slot)} is new, and a call of \`super\` has to give it`,
        );
  }
}

export function compareCall(changes: Changes, name: string, earlier: Call, now: Call): void {
  if (earlier.id !== now.id)
    changes.add(
      'changed-id',
      now,
      earlier,
      `the id of ${name} has changed from ${Math.abs(earlier.id)} to ${Math.abs(now.id)}`,
    );
  if (earlier.key !== now.key)
    changes.add('renamed-member', now, earlier, `${name} is now called as ${now.key}, not ${earlier.key}`);
  if (earlier.async !== now.async)
    changes.add('changed-async', now, earlier, `${name} is ${now.async ? 'now' : 'no longer'} async`);
  compareSlots(changes, now, name, earlier.params, now.params, 'parameter');
  compareSlots(changes, now, name, earlier.results, now.results, 'result');
}
