// Whether two types or values come to the same, however they are spelled.
import type { Slot, Type, Value } from '../model/model.js';
import { maskOf, spellValue, startOf } from '../model/queries.js';
import { hasLength, isBuiltin, nonNullable, optionsOf, rangeOf } from '../model/types.js';

/** The kind of value that is converted on its way to this type, if any is. */
function convertsFrom(type: Type): string | undefined {
  if (type.kind === 'struct' || type.kind === 'list') return type.kind;
  return type.kind === 'class' || type.kind === 'flags' || isBuiltin(type, 'int64', 'object') ? 'number' : undefined;
}

/** A type with the package of each name in it. The order of a union counts only among options that convert the same values. */
function identityOf(type: Type): string {
  if (type.kind === 'union') {
    const identities = [...new Set(type.options.map(identityOf))].sort();
    const rivals = ['struct', 'list', 'number'].map((kind) =>
      type.options.filter((option) => convertsFrom(option) === kind).map(identityOf),
    );
    return identities.length > 1 ? `(${identities.join('|')} ${rivals.join(' ')})` : identities[0]!;
  }
  if ('of' in type) return `${type.kind}<${identityOf(type.of)}>`;
  if (type.kind !== 'builtin') return `${type.file.library.specifier}#${type.name}`;
  return rangeOf(type)?.join() ?? type.name;
}

export function limitsOf({ type, min, max }: Slot): [min: number | bigint, max: number | bigint] {
  const range = rangeOf(nonNullable(type));
  return [min ?? range?.[0] ?? (optionsOf(type).every(hasLength) ? 0 : -Infinity), max ?? range?.[1] ?? Infinity];
}

/** An integer that is a `number` is known by its limits: `uint8` is `int32` from 0 to 255. */
function limitedIdentityOf(slot: Slot): string {
  const type = nonNullable(slot.type);
  return rangeOf(type) && !isBuiltin(type, 'int64')
    ? `${slot.type.kind} ${limitsOf(slot).join()}`
    : identityOf(slot.type);
}

export const haveSameType = (a: Slot, b: Slot): boolean =>
  identityOf(a.type) === identityOf(b.type) || limitedIdentityOf(a) === limitedIdentityOf(b);

type RecordValue = Extract<Value, { kind: 'record' }>;

function entryOf({ entries, type }: RecordValue, key: string): Value | undefined {
  const field = type?.fields.find((each) => each.key === key);
  return entries.find(([each]) => each === key)?.[1] ?? (field && startOf(field));
}

const spelled = (value: Value): string =>
  value.kind === 'members' ? String(maskOf(value.members)) : spellValue(value);

/** A field that both leave out, or that only one struct has, is reported for the struct. */
export function isSameValue(a: Value, b: Value): boolean {
  if (a.kind === 'list' && b.kind === 'list')
    return a.items.length === b.items.length && a.items.every((item, index) => isSameValue(item, b.items[index]!));
  if (a.kind !== 'record' || b.kind !== 'record') return spelled(a) === spelled(b);
  return (
    a.type?.name === b.type?.name &&
    [...a.entries, ...b.entries].every(([key]) => {
      const [was, is] = [entryOf(a, key), entryOf(b, key)];
      return was && is ? isSameValue(was, is) : !!a.type;
    })
  );
}
