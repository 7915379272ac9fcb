import { type Builtin, type BuiltinName, BUILTINS, type Content, type Range } from './builtins.js';
import { createSearch } from './graph.js';
import type { Limits, Literal, Slot, Type } from './model.js';

export const builtin = (name: BuiltinName): Type => ({ kind: 'builtin', name });

/** Returns what a named type stands for, null aside. The checker has put a `?` on each use of one that takes null. */
export function unalias(type: Type): Type {
  let target = type;
  while (target.kind === 'alias') target = nonNullable(target.type);
  return target;
}

/** Looks up the built-in type that `type` is or stands for. */
function findBuiltin(type: Type): Builtin | undefined {
  const target = unalias(type);
  return target.kind === 'builtin' ? BUILTINS[target.name] : undefined;
}

/** Whether `type` is, or stands for, a built-in type with one of these contents. */
export function holds(type: Type, ...contents: Content[]): boolean {
  const found = findBuiltin(type);
  return !!found && contents.includes(found.holds);
}

export const rangeOf = (type: Type): Range | undefined => findBuiltin(type)?.range;
export const isBigInt = (type: Type): boolean => holds(type, 'bigint');

/** Whether the type rounds a number that it is given. */
export const isRounding = (type: Type): boolean => !!findBuiltin(type)?.round;

/** Rounds a number as `type` would. */
export const roundTo = (type: Type, value: number): number => findBuiltin(type)?.round?.(value) ?? value;

export const nullable = (type: Type): Type => (type.kind === 'nullable' ? type : { kind: 'nullable', of: type });
export const nonNullable = (type: Type): Type => (type.kind === 'nullable' ? type.of : type);

/** Lists the types that a value of `type` can have, null aside: the options of a union, or else the type itself. */
export function optionsOf(type: Type): readonly [Type, ...Type[]] {
  const present = nonNullable(type);
  return present.kind === 'union' ? present.options : [present];
}

/**
 * Lists the types that a value of `type` can have, null aside, looking through unions and named types. A named type for
 * which `enters` returns false is listed itself.
 */
export function leavesOf(type: Type, enters: (limits: Limits) => boolean = () => true): [Type, ...Type[]] {
  const seen = new Set<Type>();
  const visit = (each: Type): Type[] =>
    optionsOf(each).flatMap((option) => {
      if (seen.has(option)) return [];
      seen.add(option);
      return option.kind === 'alias' && enters(option) ? visit(option.type) : option;
    });
  return visit(type) as [Type, ...Type[]];
}

/** Returns the first option of `type`, looking through named types. A starting value belongs to that option. */
export function firstOption(type: Type): Type {
  const [first] = optionsOf(type);
  return first.kind === 'alias' ? firstOption(first.type) : first;
}

export const hasLimits = ({ min, max, pattern }: Limits): boolean => (min ?? max ?? pattern) !== undefined;

/** Lists a slot's own limits, and those of the named types that it has directly. */
export function limitsOn(slot: Limits & { readonly type: Type }): Limits[] {
  const type = nonNullable(slot.type);
  return [slot, ...(type.kind === 'alias' ? limitsOn(type) : [])];
}

export const hasLength = (type: Type): boolean => unalias(type).kind === 'list' || holds(type, 'text', 'bytes');
export const isNumeric = (type: Type): boolean => holds(type, 'integer', 'bigint', 'float');
export const isSchema = (type: Type): boolean => type.kind === 'external' && type.form === 'schema';

const isReference = (type: Type): boolean =>
  type.kind === 'class' || type.kind === 'callback' || type.kind === 'external' || holds(type, 'object', 'function');
export const startsAsNull = (type: Type): boolean =>
  isReference(firstOption(type)) || holds(firstOption(type), 'anything');

export const isOptional = (slot: Slot): boolean =>
  slot.default !== undefined || slot.sizeOf !== undefined || slot.type.kind === 'nullable';

/** Lists the types that `type` is directly made of. */
export function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  if (type.kind === 'union') return type.options;
  if (type.kind === 'alias') return [type.type];
  return 'of' in type ? [type.of] : [];
}

/** Finds the first type that passes `test`, among `type` and all that is inside it. */
export function findType(type: Type, test: (type: Type) => boolean): Type | undefined {
  const reached = new Set([type]);
  for (const each of reached) {
    if (test(each)) return each;
    for (const part of partsOf(each)) reached.add(part);
  }
  return undefined;
}

/**
 * Makes a function that tells whether a type, or any inside it, passes `test`. It remembers its answers, so a long chain
 * of types is walked once, and not from each of them as by `findType`.
 */
export const createTypeSearch = (test: (type: Type) => boolean): ((type: Type) => boolean) =>
  createSearch(partsOf, test);

/** Whether `type` is a global class whose objects are whole after a structured clone. */
const isCloned = (type: Type): boolean =>
  type.kind === 'external' &&
  !type.from &&
  /^(?:Date|RegExp|(?:Shared)?ArrayBuffer|\w+\d\w*Array)$/.test(type.exported);

const staysOnThread = (type: Type): boolean => isReference(type) && !isCloned(type);
const hasReference = createTypeSearch(staysOnThread);

/** Finds an object or function type somewhere inside `type`, which keeps its values on their thread. */
export const findReference = (type: Type): Type | undefined =>
  hasReference(type) ? findType(type, staysOnThread) : undefined;

export function formatLiteral(value: Literal): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Formats a type as the IDL spells it. `name` gives the text for each type in it that has a name. */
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

export const hasSchema = createTypeSearch(isSchema);
export const hasStruct = createTypeSearch(({ kind }) => kind === 'struct');

/**
 * Whether a user's schema is an option of a union, or lies inside one. Only the runtime can choose among those options.
 */
export const hasSchemaInUnion = createTypeSearch((each) => each.kind === 'union' && hasSchema(each));
