// The quick tests of generated code. One passes only what is valid and already canonical, and anything else takes the
// runtime's path.
import type { Alias, Enum, Limits, Slot, Struct, Type } from '../../model/model.js';
import { maskOf } from '../../model/queries.js';
import { barredKeysOf, type Choice, choicesOf, isTagging, tagKeysOf, typesOf } from '../../model/tags.js';
import {
  findType,
  hasLength,
  isBigInt,
  isOptional,
  leavesOf,
  nonNullable,
  partsOf,
  rangeOf,
  unalias,
} from '../../model/types.js';
import { stringLiteral } from '../escape.js';
import { callText, conjunction, group, series } from '../layout.js';
import { TYPESCRIPT_BUILTINS } from './builtins.js';
import { classArguments, type Limited, patternName, taggedName } from './descriptions.js';
import type { ModuleScope } from './module-scope.js';
import { literalText, numberText } from './typescript.js';

/** Where a test stands. */
export interface Place {
  readonly scope: ModuleScope;
  /** It is part of a struct's own test. */
  readonly isInner?: boolean;
  /** It is part of the test of a deep type, which has a `depth` to pass on. */
  readonly isDeep?: boolean;
}

function flagsTest({ name, members, wide }: Enum, value: string): string {
  const mask = `/* all of ${name} */ 0x${maskOf(members).toString(16)}`;
  return wide ? `$.isFlags64(${value}, ${mask}n)` : `$.isFlags(${value}, ${mask})`;
}

/** Past this many comparisons, a look-up in a set is as quick. */
const MOST_COMPARISONS = 12;

/** The tests of which one passes a member of any of `enums`. No value is named twice, as the compiler would object. */
function memberTests(scope: ModuleScope, enums: readonly Enum[], value: string): string[] {
  const names = new Map(
    enums
      .flatMap(({ name, members }) =>
        members.map((member) => [Number(member.value), `${name}.${member.name}`] as const),
      )
      .reverse(),
  );
  const spell = (number: number): string => `/* ${names.get(number)} */ ${number}`;
  const runs: [first: number, last: number][] = [];
  for (const number of [...names.keys()].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  if (runs.length > MOST_COMPARISONS) return enums.map((each) => `$.isMember(${value}, ${scope.value(each)})`);
  return runs.map(([first, last]) =>
    first === last ? `${value} === ${spell(first)}` : `$.isBetween(${value}, ${spell(first)}, ${spell(last)})`,
  );
}

/** Comparing two strings that are literals somewhere is comparing two pointers. */
const MOST_TEXT_COMPARISONS = 32;

function textTests(scope: ModuleScope, enums: readonly Enum[], value: string): string[] {
  const texts = new Set(enums.flatMap(({ members }) => members.map(({ text }) => text!)));
  if (texts.size > MOST_TEXT_COMPARISONS) return enums.map((each) => `$.isMember(${value}, ${scope.value(each)})`);
  return [...texts].map((text) => `${value} === ${stringLiteral(text)}`);
}

export const anyOf = (tests: readonly string[]): string =>
  tests.length === 1 ? tests[0]! : `(${group('bare', series(tests, ' ||'))})`;
export const allOf = (tests: readonly string[]): string =>
  tests.length === 1 ? tests[0]! : `(${group('bare', conjunction(tests))})`;
export const predicate = (variable: string, tests: readonly string[]): string =>
  `(${variable}) => ${group('hanging', conjunction(tests))}`;

/** Past this many fields, the call of a struct's own test is a small part of the cost. */
const MOST_INLINE_FIELDS = 4;

/**
 * The tests of a value inside a list or struct. A small struct's are spelled out, unless it is a package's, which may gain
 * fields without a new build.
 */
function innerTests(place: Place, type: Type, value: string): string[] {
  const isSmall =
    type.kind === 'struct' &&
    type.file.library === place.scope.library &&
    type.fields.length <= MOST_INLINE_FIELDS &&
    !type.fields.some((field) => findType(field.type, ({ kind }) => kind === 'struct'));
  const tests = isSmall ? fieldTests({ ...place, isInner: true }, type.fields, value) : [];
  if (tests.length === 0) return [typeTest(place, type, value)];
  const isRecord = [`typeof ${value} === 'object'`, `${value} !== null`, `!Array.isArray(${value})`];
  return [...isRecord, `!ArrayBuffer.isView(${value})`, ...tests];
}

export const withDepth = ({ isDeep }: Place, value: string): string => (isDeep ? `${value}, depth + 1` : value);

function choiceTest(place: Place, choice: Choice, value: string, tagKeys: readonly string[]): string {
  const test = isTagging(choice)
    ? `${taggedName(place.scope, choice)}.$accepts(${withDepth(place, value)})`
    : typeTest(place, choice, value);
  return allOf([test, ...barredKeysOf(choice, tagKeys).map((key) => `(${value} as $.Untested).${key} === undefined`)]);
}

/** Finds the recursive choices of a union that could take the same value as another: two lists, or two structs or records. */
function findRivalRecursions(choices: readonly Choice[]): Choice[] {
  const recursive = choices.filter((choice) => !typesOf(choice).every(isShallow));
  const leavesIn = (choice: Choice): Type[] => typesOf(choice).flatMap((type) => leavesOf(type));
  const lists = recursive.filter((choice) => leavesIn(choice).some(({ kind }) => kind === 'list'));
  const maps = recursive.filter((choice) =>
    leavesIn(choice).some(({ kind }) => kind === 'struct' || kind === 'record'),
  );
  return recursive.filter((choice) => [lists, maps].some((rivals) => rivals.length > 1 && rivals.includes(choice)));
}

/** The strings of enums come first, as the compiler refuses a comparison that an earlier `typeof` has ruled out. */
function unionTest(place: Place, union: Type & { kind: 'union' }, value: string): string {
  const { scope } = place;
  const [choices, tagKeys] = [choicesOf(union), tagKeysOf(union)];
  const enums = choices.filter((choice): choice is Enum => choice.kind === 'enum');
  const others = choices.filter((choice) => choice.kind !== 'enum' && !isTagging(choice));
  const rivals = place.isDeep ? findRivalRecursions(choices) : [];
  const testOf = (choice: Choice): string => choiceTest(place, choice, value, tagKeys);
  const rivalTests = rivals.map((choice) => `() => ${testOf(choice)}`);
  return anyOf([
    ...textTests(
      scope,
      enums.filter(({ textual }) => textual),
      value,
    ),
    ...[...choices.filter(isTagging), ...others].filter((choice) => !rivals.includes(choice)).map(testOf),
    ...(rivals.length > 0 ? [callText('$.passesAny', rivalTests)] : []),
    ...memberTests(
      scope,
      enums.filter(({ textual }) => !textual),
      value,
    ),
  ]);
}

export function typeTest(place: Place, type: Type, value: string): string {
  const { scope } = place;
  switch (type.kind) {
    case 'builtin':
      return TYPESCRIPT_BUILTINS[type.name].test(value);
    case 'list':
    case 'record':
      return callText(type.kind === 'list' ? '$.isList' : '$.isRecordOf', [
        value,
        predicate('item', innerTests(place, type.of, 'item')),
      ]);
    case 'nullable':
      return anyOf([`${value} === null`, typeTest(place, type.of, value)]);
    case 'union':
      return unionTest(place, type, value);
    case 'const':
      return `${value} === ${literalText(type.value)}`;
    case 'class':
      return `$.isObject(${value}, ${classArguments(type)})`;
    case 'callback':
      return TYPESCRIPT_BUILTINS.function.test(value);
    case 'enum':
      return anyOf((type.textual ? textTests : memberTests)(scope, [type], value));
    case 'flags':
      return flagsTest(type, value);
    case 'struct':
    case 'alias':
    case 'external':
      return `${scope.value(type)}.$accepts(${withDepth(place, value)})`;
  }
}

/** Whether the slots' limits are simple enough to test inline. */
export function isTestable(slots: readonly Slot[]): boolean {
  return slots.every(
    ({ type, sizeOf }, index) => !sizeOf || (slots.indexOf(sizeOf) < index && !isBigInt(nonNullable(type))),
  );
}

/** The most that a slot can be if it measures `buffer`, whose slot is the first argument. */
function sizeLimit({ type }: Slot, buffer: string): string {
  if (nonNullable(type).kind === 'union') return `$.sizeLimitInUnion(${buffer})`;
  if (nonNullable(type).kind === 'alias') return `$.lengthOf(${buffer}) ?? Infinity`;
  return type.kind === 'nullable' ? `${buffer}?.length ?? Infinity` : `${buffer}.length`;
}

function typeAndRangeTests(place: Place, type: Type, { min, max }: Limits, value: string): string[] {
  const isBounded = min !== undefined || max !== undefined;
  const range = type.kind === 'builtin' && !isBigInt(type) && rangeOf(type);
  // The limits lie within the type's range, so they can stand for it, which saves a call.
  if (range && isBounded)
    return [`Number.isInteger(${value})`, `${value} >= ${min ?? range[0]}`, `${value} <= ${max ?? range[1]}`];

  const size = hasLength(type) ? `${value}.length` : value;
  const tests = place.isInner ? innerTests(place, type, value) : [typeTest(place, type, value)];
  if (unalias(type).kind !== 'union') {
    if (min !== undefined) tests.push(`${size} >= ${numberText(min)}`);
    if (max !== undefined) tests.push(`${size} <= ${numberText(max)}`);
  } else if (isBounded) {
    tests.push(`$.isWithin(${value}, ${numberText(min ?? -Infinity)}, ${numberText(max ?? Infinity)})`);
  }
  return tests;
}

export function limitedTests(place: Place, holder: Limited, value: string, valueOf?: (slot: Slot) => string): string[] {
  const { pattern, sizeOf } = holder;
  const type = nonNullable(holder.type);
  const tests = typeAndRangeTests(place, type, holder, value);
  if (pattern !== undefined) tests.push(`${patternName(place.scope, holder)}.test(${value})`);
  if (sizeOf) tests.push(`$.isBetween(${value}, 0, ${sizeLimit(sizeOf, valueOf!(sizeOf))})`);
  return type === holder.type ? tests : [anyOf([`${value} === null`, allOf(tests)])];
}

/** The tests that must all pass. `valueOf` gives the expression for a slot's value. */
export const slotTests = (scope: ModuleScope, slot: Slot, valueOf: (slot: Slot) => string): string[] =>
  limitedTests({ scope }, slot, valueOf(slot), valueOf);

/** The quick tests of an object with `slots`, or none if it cannot have them. Arguments, unlike a struct, need no defaults filled in. */
export function fieldTests(place: Place, slots: readonly Slot[], variable: string): string[] {
  // Reading such a key would find Object.prototype's member where none was given.
  if (!isTestable(slots) || slots.some(({ key }) => key in Object.prototype)) return [];
  const valueOf = ({ key }: Slot): string => `${variable}.${key}`;
  const hasSizes = slots.some(({ sizeOf }) => sizeOf);
  const fillsIn = !place.isInner && !hasSizes;
  // Recursive fields come last, so that a union finds out early that a value is another option's. A size needs its buffer first.
  const last = place.isDeep && !hasSizes ? slots.filter(({ type }) => !isShallow(type)) : [];
  return [...slots.filter((slot) => !last.includes(slot)), ...last].flatMap((slot) => {
    const tests = limitedTests(place, slot, valueOf(slot), valueOf);
    return fillsIn && isOptional(slot) ? anyOf([`${valueOf(slot)} === undefined`, allOf(tests)]) : tests;
  });
}

/** The test of a call's arguments as a function, or nothing if there is none. */
export function argumentsTest(scope: ModuleScope, params: readonly Slot[]): string {
  const tests = fieldTests({ scope }, params, 'args');
  return tests.length > 0 ? predicate('args', tests) : '';
}

/** The same for a struct or a named type. */
export function ownTest(scope: ModuleScope, type: Struct | Alias): string {
  const isDeep = !isShallow(type);
  const place = { scope, isDeep, isInner: type.kind === 'struct' };
  const tests = type.kind === 'struct' ? fieldTests(place, type.fields, 'value') : limitedTests(place, type, 'value');
  if (tests.length === 0) return '';
  return isDeep ? predicate('value, depth = 0', ['$.mayDescend(depth)', ...tests]) : predicate('value', tests);
}

/** Structs and named types that go on for more levels than this are taken to be recursive. */
const SHALLOW_LEVELS = 4;

export function isShallow(type: Type): boolean {
  const namedIn = (each: Type): Type[] =>
    each.kind === 'struct' || each.kind === 'alias' ? [each] : partsOf(each).flatMap(namedIn);
  let level = namedIn(type);
  for (let depth = 0; depth < SHALLOW_LEVELS && level.length > 0; depth++)
    level = [...new Set(level.flatMap(partsOf).flatMap(namedIn))];
  return level.length === 0;
}
