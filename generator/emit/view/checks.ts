// The two forms in which generated code checks a value: a description for the runtime, which gives the verdict, and a quick
// inline test. A quick test passes only what is valid and already canonical, and anything else takes the runtime's path.
import { stringLiteral } from '../../escape.js';
import type { BuiltinName, Enum, Slot, Struct, Type } from '../../model/model.js';
import { maskOf } from '../../model/queries.js';
import { findType, hasLength, isBuiltin, isOptional, nonNullable, partsOf, rangeOf } from '../../model/types.js';
import { callText, conjunction, group, objectText, series } from '../layout.js';
import type { ModuleScope } from './module-scope.js';
import { numberText, valueText } from './typescript.js';

/** Whether there are two structs inside a union, so that a copy made for one could lose a key of the other. */
function hasRivalStructs(union: Type): boolean {
  const first = findType(union, ({ kind }) => kind === 'struct');
  return !!first && !!findType(union, (each) => each.kind === 'struct' && each !== first);
}

function runtimeType(scope: ModuleScope, type: Type): string {
  switch (type.kind) {
    case 'builtin':
      return `$.${type.name === 'function' ? 'callback' : type.name}`;
    case 'list':
    case 'nullable':
      return `$.${type.kind}(${runtimeType(scope, type.of)})`;
    case 'union':
      return callText(
        hasRivalStructs(type) ? '$.union' : '$.oneOf',
        type.options.map((option) => runtimeType(scope, option)),
      );
    case 'class':
      return `$.objectOf(${stringLiteral(type.name)})`;
    case 'struct':
      return scope.value(type);
    default:
      return `$.${type.kind}${type.wide ? '64' : ''}Of(${stringLiteral(type.name)}, ${scope.value(type)})`;
  }
}

/** The properties that describe a slot to the runtime, apart from its default. */
export function slotRules(scope: ModuleScope, { type, min, max, sizeOf }: Slot): string[] {
  const rules = [`type: ${runtimeType(scope, type)}`];
  if (min !== undefined) rules.push(`min: ${numberText(min)}`);
  if (max !== undefined) rules.push(`max: ${numberText(max)}`);
  if (sizeOf) rules.push(`sizeOf: ${stringLiteral(sizeOf.key)}`);
  return rules;
}

/** A function that gives the runtime's description of `slots`. Empty if there are none. */
export function slotSpecs(scope: ModuleScope, slots: readonly Slot[]): string {
  const specs = slots.map((slot) => {
    const rules = [...slotRules(scope, slot), ...(slot.default ? [`default: ${valueText(scope, slot.default)}`] : [])];
    return `${slot.key}: ${rules.length > 1 ? objectText(rules) : runtimeType(scope, slot.type)}`;
  });
  return specs.length > 0 ? `() => (${objectText(specs)})` : '';
}

const TESTS: Partial<Record<BuiltinName, (value: string) => string>> = {
  int32: (value) => `$.isInt32(${value})`,
  int64: (value) => `$.isInt64(${value})`,
  double: (value) => `Number.isFinite(${value})`,
  bool: (value) => `typeof ${value} === 'boolean'`,
  string: (value) => `typeof ${value} === 'string'`,
  bytes: (value) => `$.isBytes(${value})`,
  object: (value) => `$.isObject(${value})`,
  function: (value) => `typeof ${value} === 'function'`,
  any: (value) => `$.isPresent(${value})`,
};

function flagsTest({ members, wide }: Enum, value: string): string {
  const mask = `0x${maskOf(members).toString(16)}`;
  return wide ? `$.isFlags64(${value}, ${mask}n)` : `$.isFlags(${value}, ${mask})`;
}

/** Past this many comparisons, a look-up in a set is as quick. */
const MOST_COMPARISONS = 12;

/** The tests of which one passes a member of any of `enums`. No value is named twice, as the compiler would object. */
function memberTests(scope: ModuleScope, enums: readonly Enum[], value: string): string[] {
  const numbers = new Set(enums.flatMap(({ members }) => members.map((member) => Number(member.value))));
  const runs: [first: number, last: number][] = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  if (runs.length > MOST_COMPARISONS) return enums.map((each) => `$.isMember(${value}, ${scope.value(each)})`);
  return runs.map(([first, last]) =>
    first === last ? `${value} === ${first}` : `$.isBetween(${value}, ${first}, ${last})`,
  );
}

const anyOf = (tests: readonly string[]): string =>
  tests.length === 1 ? tests[0]! : `(${group('bare', series(tests, ' ||'))})`;
const allOf = (tests: readonly string[]): string =>
  tests.length === 1 ? tests[0]! : `(${group('bare', conjunction(tests))})`;
const predicate = (variable: string, tests: readonly string[]): string =>
  `(${variable}) => ${group('hanging', conjunction(tests))}`;
const isEnum = (type: Type): type is Enum => type.kind === 'enum';

/** Past this many fields, the call of a struct's own test is a small part of the cost. */
const MOST_INLINE_FIELDS = 4;

/**
 * The tests of a value inside a list or struct. A small struct's are spelled out, unless it is a package's, which may gain
 * fields without a new build.
 */
function innerTests(scope: ModuleScope, type: Type, value: string): string[] {
  const isSmall =
    type.kind === 'struct' &&
    type.file.library === scope.library &&
    type.fields.length <= MOST_INLINE_FIELDS &&
    !type.fields.some((field) => findType(field.type, ({ kind }) => kind === 'struct'));
  const tests = isSmall ? fieldTests(scope, type.fields, value) : [];
  if (tests.length === 0) return [typeTest(scope, type, value)];
  const isRecord = [`typeof ${value} === 'object'`, `${value} !== null`, `!Array.isArray(${value})`];
  return [...isRecord, `!ArrayBuffer.isView(${value})`, ...tests];
}

function typeTest(scope: ModuleScope, type: Type, value: string): string {
  switch (type.kind) {
    case 'builtin':
      return TESTS[type.name]?.(value) ?? `$.isBetween(${value}, ${rangeOf(type)!.join(', ')})`;
    case 'list':
      return callText('$.isList', [value, predicate('item', innerTests(scope, type.of, 'item'))]);
    case 'nullable':
      return anyOf([`${value} === null`, typeTest(scope, type.of, value)]);
    case 'union':
      return anyOf([
        ...type.options.filter((option) => !isEnum(option)).map((option) => typeTest(scope, option, value)),
        ...memberTests(scope, type.options.filter(isEnum), value),
      ]);
    case 'class':
      return `$.isObject(${value}, ${stringLiteral(type.name)})`;
    case 'struct':
      return `${scope.value(type)}.$accepts(${value})`;
    case 'enum':
      return anyOf(memberTests(scope, [type], value));
    default:
      return flagsTest(type, value);
  }
}

/** Whether the slots' limits are simple enough to test inline. */
export function isTestable(slots: readonly Slot[]): boolean {
  return slots.every(
    ({ type, sizeOf }, index) => !sizeOf || (slots.indexOf(sizeOf) < index && !isBuiltin(nonNullable(type), 'int64')),
  );
}

/** The most that a slot can be if it measures `buffer`, whose slot is the first argument. */
function sizeLimit({ type }: Slot, buffer: string): string {
  if (nonNullable(type).kind === 'union') return `$.sizeLimitInUnion(${buffer})`;
  return type.kind === 'nullable' ? `${buffer}?.length ?? Infinity` : `${buffer}.length`;
}

/** The tests that must all pass. `valueOf` gives the expression for a slot's value. */
export function slotTests(scope: ModuleScope, slot: Slot, valueOf: (slot: Slot) => string, isInner = false): string[] {
  const { min, max, sizeOf } = slot;
  const type = nonNullable(slot.type);
  const value = valueOf(slot);
  const size = hasLength(type) ? `${value}.length` : value;
  const tests = isInner ? innerTests(scope, type, value) : [typeTest(scope, type, value)];
  if (type.kind !== 'union') {
    if (min !== undefined) tests.push(`${size} >= ${numberText(min)}`);
    if (max !== undefined) tests.push(`${size} <= ${numberText(max)}`);
  } else if (min !== undefined || max !== undefined) {
    tests.push(`$.isWithin(${value}, ${numberText(min ?? -Infinity)}, ${numberText(max ?? Infinity)})`);
  }
  if (sizeOf) tests.push(`$.isBetween(${value}, 0, ${sizeLimit(sizeOf, valueOf(sizeOf))})`);
  return type === slot.type ? tests : [anyOf([`${value} === null`, allOf(tests)])];
}

/** The quick tests of an object with `slots`, or none if it cannot have them. Arguments, unlike a struct, need no defaults filled in. */
function fieldTests(scope: ModuleScope, slots: readonly Slot[], variable: string): string[] {
  // Reading such a key would find Object.prototype's member where none was given.
  if (!isTestable(slots) || slots.some(({ key }) => key in Object.prototype)) return [];
  const valueOf = ({ key }: Slot): string => `${variable}.${key}`;
  const fillsIn = variable === 'args' && !slots.some(({ sizeOf }) => sizeOf);
  return slots.flatMap((slot) => {
    const tests = slotTests(scope, slot, valueOf, variable !== 'args');
    return fillsIn && isOptional(slot) ? anyOf([`${valueOf(slot)} === undefined`, allOf(tests)]) : tests;
  });
}

/** Those tests as a function, or nothing if there are none. */
export function recordTest(scope: ModuleScope, slots: readonly Slot[], variable: 'args' | 'value'): string {
  const tests = fieldTests(scope, slots, variable);
  return tests.length > 0 ? predicate(variable, tests) : '';
}

/** Quick tests keep no record of what they have seen, so they suit only structs that end within this many levels. */
const QUICK_LEVELS = 4;

export function isShallow(struct: Struct): boolean {
  const structsIn = (type: Type): Type[] => (type.kind === 'struct' ? [type] : partsOf(type).flatMap(structsIn));
  let level: Type[] = [struct];
  for (let depth = 0; depth < QUICK_LEVELS; depth++) level = [...new Set(level.flatMap(partsOf).flatMap(structsIn))];
  return level.length === 0;
}
