import type { BuiltinName, IntegerName, Limits, Literal, Slot, Type } from './model.js';

/** Each built-in type, and its other spellings. */
export const BUILTINS: Readonly<Record<BuiltinName, readonly string[]>> = {
  int8: ['BYTE'],
  uint8: ['UBYTE'],
  int16: ['WORD'],
  uint16: ['UWORD'],
  int32: ['LONG'],
  uint32: ['ULONG'],
  int64: ['LARGE'],
  uint64: [],
  float32: [],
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

/** Those that came with format 2. A project may have had a type of the same name before. */
export const LATER_BUILTINS = ['float32', 'uint64'];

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
  uint64: unsigned(64n),
  uid: unsigned(32n),
  classid: unsigned(32n),
};

export const builtin = (name: BuiltinName): Type => ({ kind: 'builtin', name });

/** What a named type stands for, null aside. The checker has put a `?` on each use of one that takes null. */
export function unalias(type: Type): Type {
  let target = type;
  while (target.kind === 'alias') target = nonNullable(target.type);
  return target;
}

export function isBuiltin(type: Type, ...names: BuiltinName[]): boolean {
  const target = unalias(type);
  return target.kind === 'builtin' && names.includes(target.name);
}

export function rangeOf(type: Type): Range | undefined {
  const target = unalias(type);
  return target.kind === 'builtin' ? RANGES[target.name as IntegerName] : undefined;
}

export const isBigInt = (type: Type): boolean => isBuiltin(type, 'int64', 'uint64');

export const nullable = (type: Type): Type => (type.kind === 'nullable' ? type : { kind: 'nullable', of: type });
export const nonNullable = (type: Type): Type => (type.kind === 'nullable' ? type.of : type);

/** What a value of `type` can be, null aside. */
export function optionsOf(type: Type): readonly [Type, ...Type[]] {
  const present = nonNullable(type);
  return present.kind === 'union' ? present.options : [present];
}

/** The same, through named types too. `enters` can keep one closed. */
export function leavesOf(type: Type, enters: (limits: Limits) => boolean = () => true): [Type, ...Type[]] {
  const seen = new Set<Type>();
  const visit = (each: Type): Type[] =>
    optionsOf(each).flatMap((option) =>
      seen.size === seen.add(option).size
        ? []
        : option.kind === 'alias' && enters(option)
          ? visit(option.type)
          : option,
    );
  return visit(type) as [Type, ...Type[]];
}

/** The option that a starting value is of. */
export function firstOption(type: Type): Type {
  const [first] = optionsOf(type);
  return first.kind === 'alias' ? firstOption(first.type) : first;
}

export const hasLimits = ({ min, max, pattern }: Limits): boolean => (min ?? max ?? pattern) !== undefined;

/** A slot's own limits, and those of the named types that it has directly. */
export function limitsOn(slot: Limits & { readonly type: Type }): Limits[] {
  const type = nonNullable(slot.type);
  return [slot, ...(type.kind === 'alias' ? limitsOn(type) : [])];
}

export const hasLength = (type: Type): boolean => unalias(type).kind === 'list' || isBuiltin(type, 'string', 'bytes');
export const isNumeric = (type: Type): boolean => rangeOf(type) !== undefined || isBuiltin(type, 'double', 'float32');
export const isSchema = (type: Type): boolean => type.kind === 'external' && type.form === 'schema';

const isReference = (type: Type): boolean =>
  type.kind === 'class' ||
  type.kind === 'callback' ||
  type.kind === 'external' ||
  isBuiltin(type, 'object', 'function');
export const startsAsNull = (type: Type): boolean =>
  isReference(firstOption(type)) || isBuiltin(firstOption(type), 'any');

export const isOptional = (slot: Slot): boolean =>
  slot.default !== undefined || slot.sizeOf !== undefined || slot.type.kind === 'nullable';

/** The types that `type` is directly made of. */
export function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  if (type.kind === 'union') return type.options;
  if (type.kind === 'alias') return [type.type];
  return 'of' in type ? [type.of] : [];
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

/** The global classes whose objects are whole after a structured clone. */
const isCloned = (type: Type): boolean =>
  type.kind === 'external' &&
  !type.from &&
  /^(?:Date|RegExp|(?:Shared)?ArrayBuffer|\w+\d\w*Array)$/.test(type.exported);

/** An object or function type somewhere inside `type`, which keeps its values on their thread. */
export const findReference = (type: Type): Type | undefined =>
  findType(type, (each) => isReference(each) && !isCloned(each));

export const formatLiteral = (value: Literal): string =>
  typeof value === 'string' ? JSON.stringify(value) : Object.is(value, -0) ? '-0' : String(value);

/** A type as the IDL spells it. `name` can dress the named types in it. */
export function formatType(
  type: Type,
  name: (type: Extract<Type, { name: string }>) => string = (each) => each.name,
): string {
  if ('name' in type) return name(type);
  if (type.kind === 'union') return type.options.map((option) => formatType(option, name)).join(' | ');
  if (type.kind === 'const') return formatLiteral(type.value);
  if (type.kind === 'record') return `Record<${formatType(type.of, name)}>`;
  const inner = type.of.kind === 'union' ? `(${formatType(type.of, name)})` : formatType(type.of, name);
  return inner + (type.kind === 'list' ? '[]' : '?');
}

export const hasSchema = (type: Type): boolean => !!findType(type, isSchema);

/** Whether a user's schema is an option of a union, or lies inside one. Only the runtime can choose among those options. */
export const hasSchemaInUnion = (type: Type): boolean =>
  !!findType(type, (each) => each.kind === 'union' && hasSchema(each));
