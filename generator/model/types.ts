import type { BuiltinName, IntegerName, Slot, Type } from './model.js';

/** Each built-in type, and its other spellings. */
export const BUILTINS: Readonly<Record<BuiltinName, readonly string[]>> = {
  int8: ['BYTE'],
  uint8: ['UBYTE'],
  int16: ['WORD'],
  uint16: ['UWORD'],
  int32: ['LONG'],
  uint32: ['ULONG'],
  int64: ['LARGE'],
  double: ['DOUBLE', 'number'],
  bool: ['boolean'],
  string: ['STRING', 'CSTRING'],
  bytes: ['APTR'],
  object: ['OBJECTPTR'],
  uid: ['OBJECTID'],
  classid: ['CLASSID'],
  function: [],
  any: [],
};

export type Range = readonly [min: bigint, max: bigint];
const signed = (bits: bigint): Range => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
export const unsigned = (bits: bigint): Range => [0n, (1n << bits) - 1n];

export const RANGES: Readonly<Record<IntegerName, Range>> = {
  int8: signed(8n),
  uint8: unsigned(8n),
  int16: signed(16n),
  uint16: unsigned(16n),
  int32: signed(32n),
  uint32: unsigned(32n),
  int64: signed(64n),
  uid: unsigned(32n),
  classid: unsigned(32n),
};

export const builtin = (name: BuiltinName): Type => ({ kind: 'builtin', name });
export const isBuiltin = (type: Type, ...names: BuiltinName[]): boolean =>
  type.kind === 'builtin' && names.includes(type.name);
export const rangeOf = (type: Type): Range | undefined =>
  type.kind === 'builtin' ? RANGES[type.name as IntegerName] : undefined;

export const nullable = (type: Type): Type => (type.kind === 'nullable' ? type : { kind: 'nullable', of: type });
export const nonNullable = (type: Type): Type => (type.kind === 'nullable' ? type.of : type);

/** What a value of `type` can be, null aside. */
export function optionsOf(type: Type): readonly [Type, ...Type[]] {
  const present = nonNullable(type);
  return present.kind === 'union' ? present.options : [present];
}

export const hasLength = (type: Type): boolean => type.kind === 'list' || isBuiltin(type, 'string', 'bytes');
export const isNumeric = (type: Type): boolean => rangeOf(type) !== undefined || isBuiltin(type, 'double');
const isReference = (type: Type): boolean => type.kind === 'class' || isBuiltin(type, 'object', 'function');
export const startsAsNull = (type: Type): boolean =>
  isReference(optionsOf(type)[0]) || isBuiltin(optionsOf(type)[0], 'any');

export const isOptional = (slot: Slot): boolean =>
  slot.default !== undefined || slot.sizeOf !== undefined || slot.type.kind === 'nullable';

/** The types that `type` is directly made of. */
export function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  if (type.kind === 'union') return type.options;
  return type.kind === 'list' || type.kind === 'nullable' ? [type.of] : [];
}

/** The first type that passes `test`, among `type` and all that is inside it. */
export function findType(type: Type, test: (type: Type) => boolean): Type | undefined {
  const reached = new Set([type]);
  for (const each of reached) {
    if (test(each)) return each;
    for (const part of partsOf(each)) reached.add(part);
  }
  return undefined;
}

/** An object or function type somewhere inside `type`, which keeps its values on their thread. */
export const findReference = (type: Type): Type | undefined => findType(type, isReference);

/** A type as the IDL spells it. `name` can dress the named types in it. */
export function spell(
  type: Type,
  name: (type: Extract<Type, { name: string }>) => string = (each) => each.name,
): string {
  if ('name' in type) return name(type);
  if (type.kind === 'union') return type.options.map((option) => spell(option, name)).join(' | ');
  const inner = type.of.kind === 'union' ? `(${spell(type.of, name)})` : spell(type.of, name);
  return inner + (type.kind === 'list' ? '[]' : '?');
}
