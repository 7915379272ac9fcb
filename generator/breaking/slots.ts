// Compares parameters, results and fields.
import type { Call, Named, Slot, Type, Value } from '../model/model.js';
import { maskOf, spellValue, startOf } from '../model/queries.js';
import { hasLength, isBuiltin, isOptional, nonNullable, optionsOf, rangeOf, spell } from '../model/types.js';
import type { Changes } from './changes.js';

/** Whether a value may be converted on its way to this type. */
const converts = (type: Type): boolean =>
  type.kind === 'builtin' ? isBuiltin(type, 'int64', 'object') : type.kind !== 'enum';

/** A type with the package of each name in it. The order of a union counts only where it decides a conversion. */
function identityOf(type: Type): string {
  if (type.kind === 'union') {
    const { options } = type;
    return `(${options.map(identityOf).sort().join('|')} ${options.filter(converts).map(identityOf).join('|')})`;
  }
  if ('of' in type) return `${type.kind}<${identityOf(type.of)}>`;
  return type.kind === 'builtin' ? type.name : `${type.file.library.specifier}#${type.name}`;
}

/** A value by what it comes to, however it is spelled. */
export function meaningOf(value: Value): string {
  if (value.kind === 'members') return String(maskOf(value.members));
  if (value.kind === 'list') return `[${value.items.map(meaningOf).join()}]`;
  if (value.kind === 'bytes') return `[${value.bytes.join()}]`;
  return value.kind === 'record'
    ? `{${value.entries
        .map(([key, each]) => `${key}:${meaningOf(each)}`)
        .sort()
        .join()}}`
    : spellValue(value);
}

function limitsOf({ type, min, max }: Slot): [min: number | bigint, max: number | bigint] {
  const range = rangeOf(nonNullable(type));
  return [min ?? range?.[0] ?? (optionsOf(type).every(hasLength) ? 0 : -Infinity), max ?? range?.[1] ?? Infinity];
}

/** A parameter has a value of its own only if it is optional. A struct's field is both given and read. */
export type Role = 'parameter' | 'result' | 'field' | 'struct field';

export function compareSlot(changes: Changes, what: string, earlier: Slot, now: Slot, role: Role): void {
  const add = (code: Parameters<Changes['add']>[0], message: string): void =>
    changes.add(code, now, earlier, `${what} ${message}`);
  if (identityOf(earlier.type) !== identityOf(now.type)) {
    const [was, is] = [spell(earlier.type), spell(now.type)];
    return add(
      'changed-type',
      was === is ? `now has another type of the same name, ${is}` : `has changed from ${was} to ${is}`,
    );
  }
  const [[oldMin, oldMax], [min, max]] = [limitsOf(earlier), limitsOf(now)];
  // Limits bind only what callers give.
  const isBound = role !== 'result' && !('access' in earlier && earlier.access === 'read');
  if (isBound && min > oldMin) add('narrowed-range', `now has a min of ${min}`);
  if (isBound && max < oldMax) add('narrowed-range', `now has a max of ${max}`);

  const [was, is] = [startOf(earlier), startOf(now)];
  const isGiven = role === 'parameter' || role === 'struct field';
  if (isGiven && isOptional(earlier) && !isOptional(now)) add('newly-required', 'is no longer optional');
  else if (earlier.sizeOf?.key !== now.sizeOf?.key)
    add(
      'changed-default',
      now.sizeOf ? `now measures ${now.sizeOf.name}` : `no longer measures ${earlier.sizeOf?.name}`,
    );
  else if (role === 'struct field' && !isOptional(earlier) && isOptional(now))
    add('changed-default', 'has become optional, so it may be missing when it is read');
  else if ((role !== 'parameter' || isOptional(earlier)) && meaningOf(was) !== meaningOf(is)) {
    add(
      'changed-default',
      `now defaults to ${spellValue(is)}${spellValue(was) === spellValue(is) ? ', whose value is different' : `, not ${spellValue(was)}`}`,
    );
  }
}

/** Slots are matched by TypeScript name, which is all that code sees of them. */
export function compareSlots(
  changes: Changes,
  owner: Named,
  ownerName: string,
  earlier: readonly Slot[],
  now: readonly Slot[],
  role: Exclude<Role, 'field'>,
): void {
  const what = ({ name }: Slot): string => `the ${role === 'struct field' ? 'field' : role} ${name} of ${ownerName}`;
  const added = now.filter(({ key }) => !earlier.some((slot) => slot.key === key));
  const renamed = new Set<Slot>();
  let lost = false;
  for (const [index, slot] of earlier.entries()) {
    const match = now.find(({ key }) => key === slot.key);
    const successor = added.find((each) => each === now[index]);
    if (match) {
      if (role !== 'struct field' && !lost && now.indexOf(match) !== index) {
        changes.add(
          'changed-order',
          match,
          slot,
          `${what(slot)} has moved from position ${index + 1} to ${now.indexOf(match) + 1}`,
        );
      }
      compareSlot(changes, what(slot), slot, match, role);
    } else if (successor) {
      renamed.add(successor);
      changes.add('removed-member', successor, slot, `${what(slot)} is gone, and ${successor.key} has its place`);
    } else {
      // Those after it move up, which is the same break.
      lost = true;
      changes.add('removed-member', owner, slot, `${what(slot)} is gone`);
    }
  }
  for (const slot of added.filter((each) => !renamed.has(each))) {
    if (role === 'result') changes.add('added-result', slot, undefined, `${what(slot)} is new`);
    else if (!isOptional(slot))
      changes.add('newly-required', slot, undefined, `${what(slot)} is new and has no default`);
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
