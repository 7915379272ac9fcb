// Whether two types or values come to the same, however they are spelled.
import type { Alias, Declared, Limits, Type, Value } from '../../model/model.js';
import { formatValue, maskOf, startOf } from '../../model/queries.js';
import {
  formatLiteral,
  hasLength,
  hasLimits,
  holds,
  isBigInt,
  isRounding,
  isSchema,
  leavesOf,
  limitsOn,
  nonNullable,
  rangeOf,
  unalias,
} from '../../model/types.js';
import { canExpand } from '../../model/variants.js';

/** A slot or a named type. */
export type Typed = Limits & { readonly type: Type };

/** The earlier definitions that have moved unchanged into a package, each with what it is there. */
export type Moves = ReadonlyMap<Declared, Declared>;

/** Returns the specifier of the package that has a definition now. It is empty for the project itself. */
export const homeOf = (declared: Declared, moves: Moves): string =>
  (moves.get(declared) ?? declared).file.library.specifier;

/** Returns the kind of value that is converted on its way to this type, if any is. */
function convertedKindOf(type: Type): string | undefined {
  if (type.kind === 'struct') return type.fields.some((field) => field.type.kind === 'const') ? undefined : 'map';
  if (type.kind === 'record' || type.kind === 'list') return type.kind === 'list' ? 'list' : 'map';
  const takesNumbers =
    type.kind === 'class' || type.kind === 'flags' || holds(type, 'bigint', 'object') || isRounding(type);
  return takesNumbers ? 'number' : undefined;
}

const formatLimits = ({ min, max, pattern }: Limits): string => JSON.stringify([String(min), String(max), pattern]);

/**
 * Returns a text that is equal for types that mean the same, with the package of each name in it. `expands` says which
 * named types to look into. The order of a union counts only among options that convert the same values, as a schema
 * may do with any.
 */
function identityOf(type: Type, expands: (alias: Alias) => boolean, moves: Moves): string {
  const identify = (each: Type): string => identityOf(each, expands, moves);
  if (type.kind === 'alias' && expands(type))
    return identify(nonNullable(type.type)) + (hasLimits(type) ? formatLimits(type) : '');
  if (type.kind === 'union') {
    const options = leavesOf(type, (alias) => expands(alias as Alias) && !hasLimits(alias));
    const identities = [...new Set(options.map(identify))].sort();
    const rivals = ['map', 'list', 'number'].map((kind) =>
      options.filter((option) => isSchema(option) || convertedKindOf(unalias(option)) === kind).map(identify),
    );
    return identities.length > 1 ? `(${identities.join('|')} ${rivals.join(' ')})` : identities[0]!;
  }
  if (type.kind === 'const') return `${typeof type.value} ${formatLiteral(type.value)}`;
  if ('of' in type) return `${type.kind}<${identify(type.of)}>`;
  if (type.kind !== 'builtin') return `${homeOf(type, moves)}#${type.name}`;
  return rangeOf(type)?.join() ?? type.name;
}

/**
 * Whether two types are the same without looking into the named types in them. A change inside one of those is reported
 * for that named type.
 */
export const isSameByName = (a: Type, b: Type, moves: Moves): boolean =>
  identityOf(a, () => false, moves) === identityOf(b, () => false, moves);

export function boundsOf(type: Type, limits: readonly Limits[]): [min: number | bigint, max: number | bigint] {
  const range = rangeOf(nonNullable(type));
  let least = range?.[0] ?? (leavesOf(type).every(hasLength) ? 0 : -Infinity);
  let most = range?.[1] ?? Infinity;
  for (const { min = least, max = most } of limits) {
    if (min > least) least = min;
    if (max < most) most = max;
  }
  return [least, most];
}

/**
 * Returns the identity of a type with its named types expanded, without the limits at its top, which are compared by
 * themselves.
 */
function expandedIdentityOf({ type }: Typed, moves: Moves): string {
  return `${type.kind === 'nullable'} ${identityOf(unalias(nonNullable(type)), canExpand, moves)}`;
}

/**
 * Returns the identity of an integer that is a `number`, which is known by its limits: `uint8` is `int32` from 0 to
 * 255. Any other type has none.
 */
function integerIdentityOf(typed: Typed): string | undefined {
  const type = nonNullable(typed.type);
  return rangeOf(type) && !isBigInt(type)
    ? `${typed.type === type} ${boundsOf(type, limitsOn(typed)).join()}`
    : undefined;
}

export function haveSameType(a: Typed, b: Typed, moves: Moves): boolean {
  if (isSameByName(a.type, b.type, moves) || expandedIdentityOf(a, moves) === expandedIdentityOf(b, moves)) return true;
  const integer = integerIdentityOf(a);
  return integer !== undefined && integer === integerIdentityOf(b);
}

type RecordValue = Extract<Value, { kind: 'record' }>;

function entryOf({ entries, type }: RecordValue, key: string): Value | undefined {
  const field = type?.fields.find((each) => each.key === key);
  return entries.find(([each]) => each === key)?.[1] ?? (field && startOf(field));
}

function canonicalText(value: Value): string {
  if (value.kind !== 'members') return formatValue(value);
  return value.type.textual ? formatLiteral(value.members[0]!.text!) : String(maskOf(value.members));
}

/**
 * Whether two values mean the same. A field that both leave out, or that only one struct has, does not count, as it is
 * reported for the struct.
 */
export function isSameValue(a: Value, b: Value): boolean {
  if (a.kind === 'list' && b.kind === 'list')
    return a.items.length === b.items.length && a.items.every((item, index) => isSameValue(item, b.items[index]!));
  if (a.kind !== 'record' || b.kind !== 'record') return canonicalText(a) === canonicalText(b);
  return (
    a.type?.name === b.type?.name &&
    [...a.entries, ...b.entries].every(([key]) => {
      const was = entryOf(a, key);
      const is = entryOf(b, key);
      return was && is ? isSameValue(was, is) : !!a.type;
    })
  );
}
