// The quick tests of generated code. A quick test passes only what is valid and already canonical, and anything else
// takes the runtime's path.
import { memoise } from '../../model/memo.js';
import type { Alias, Enum, Limits, Slot, Struct, Type } from '../../model/model.js';
import { maskOf } from '../../model/queries.js';
import { barredKeysOf, type Choice, choicesOf, isTagging, tagKeysOf } from '../../model/tags.js';
import {
  hasLength,
  hasStruct,
  isBigInt,
  isOptional,
  leavesOf,
  nonNullable,
  partsOf,
  rangeOf,
  unalias,
} from '../../model/types.js';
import { toStringLiteral } from '../escape.js';
import { callText, markGroup } from '../layout.js';
import { TYPESCRIPT_BUILTINS } from './builtins.js';
import { joinAll, joinAny } from './chains.js';
import { classArgumentsText, hoistPattern, hoistTaggedUnion, type Limited } from './descriptions.js';
import type { ModuleScope } from './module-scope.js';
import { literalText, numberText } from './typescript.js';

/** Where a test stands. */
export interface Place {
  readonly scope: ModuleScope;
  /** Whether the test is part of a struct's own test. */
  readonly isInner?: boolean;
  /** Whether the test is part of that of a deep type, which has a `depth` to pass on. */
  readonly isDeep?: boolean;
}

function flagsTestText({ name, members, wide }: Enum, value: string): string {
  const mask = `/* all of ${name} */ 0x${maskOf(members).toString(16)}`;
  return wide ? `$.isFlags64(${value}, ${mask}n)` : `$.isFlags(${value}, ${mask})`;
}

/** The most comparisons that test an enum's numbers inline. Past this many, a look-up in a set is as quick. */
const MOST_COMPARISONS = 12;

/**
 * Lists tests of which one passes if `value` is a member of any of `enums`. No number is named twice, as the compiler
 * would object.
 */
function listMemberTests(scope: ModuleScope, enums: readonly Enum[], value: string): string[] {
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

/**
 * The most comparisons that test an enum's strings inline. They are cheap, as comparing two strings that are literals
 * somewhere is comparing two pointers.
 */
const MOST_TEXT_COMPARISONS = 32;

function listTextTests(scope: ModuleScope, enums: readonly Enum[], value: string): string[] {
  const texts = new Set(enums.flatMap(({ members }) => members.map(({ text }) => text!)));
  if (texts.size > MOST_TEXT_COMPARISONS) return enums.map((each) => `$.isMember(${value}, ${scope.value(each)})`);
  return [...texts].map((text) => `${value} === ${toStringLiteral(text)}`);
}

const anyOfText = (tests: readonly string[]): string =>
  tests.length === 1 ? tests[0]! : `(${markGroup('bare', joinAny(tests))})`;
const allOfText = (tests: readonly string[]): string =>
  tests.length === 1 ? tests[0]! : `(${markGroup('bare', joinAll(tests))})`;
export const predicateText = (variable: string, tests: readonly string[]): string =>
  `(${variable}) => ${markGroup('hanging', joinAll(tests))}`;

/**
 * The most fields that a struct may have to be tested inline. Past this many, the call of its own test is a small part
 * of the cost.
 */
const MOST_INLINE_FIELDS = 4;

/**
 * Lists the tests of a value inside a list or struct. A small struct's are spelled out, unless it is a package's, which
 * may gain fields without a new build.
 */
function listInnerTests(place: Place, type: Type, value: string): string[] {
  const isSmall =
    type.kind === 'struct' &&
    type.file.library === place.scope.library &&
    type.fields.length <= MOST_INLINE_FIELDS &&
    !partsOf(type).some(hasStruct);
  const tests = isSmall ? listFieldTests({ ...place, isInner: true }, type.fields, value) : [];
  if (tests.length === 0) return [typeTestText(place, type, value)];
  const isRecord = [`typeof ${value} === 'object'`, `${value} !== null`, `!Array.isArray(${value})`];
  return [...isRecord, `!ArrayBuffer.isView(${value})`, ...tests];
}

export const appendDepth = ({ isDeep }: Place, value: string): string => (isDeep ? `${value}, depth + 1` : value);

function choiceTestText(place: Place, choice: Choice, value: string, tagKeys: readonly string[]): string {
  const test = isTagging(choice)
    ? `${hoistTaggedUnion(place.scope, choice)}.$accepts(${appendDepth(place, value)})`
    : typeTestText(place, choice, value);
  return allOfText([
    test,
    ...barredKeysOf(choice, tagKeys).map((key) => `(${value} as $.Untested).${key} === undefined`),
  ]);
}

const leafKindsOf = memoise(
  (choice: Choice) => new Set(isTagging(choice) ? ['struct'] : leavesOf(choice).map(({ kind }) => kind)),
);

/**
 * Finds the recursive choices of a union that could take the same value as another: two lists, or two structs or
 * records.
 */
function findRivalRecursions(choices: readonly Choice[]): Choice[] {
  const recursive = choices.filter((choice) => !isShallow(choice));
  const lists = recursive.filter((choice) => leafKindsOf(choice).has('list'));
  const maps = recursive.filter((choice) => leafKindsOf(choice).has('struct') || leafKindsOf(choice).has('record'));
  return recursive.filter((choice) => [lists, maps].some((rivals) => rivals.length > 1 && rivals.includes(choice)));
}

/**
 * Returns the test of a union. The strings of enums come first, as the compiler refuses a comparison that an earlier
 * `typeof` has ruled out.
 */
function unionTestText(place: Place, union: Type & { kind: 'union' }, value: string): string {
  const { scope } = place;
  const choices = choicesOf(union);
  const tagKeys = tagKeysOf(union);
  const enums = choices.filter((choice): choice is Enum => choice.kind === 'enum');
  const others = choices.filter((choice) => choice.kind !== 'enum' && !isTagging(choice));
  const rivals = place.isDeep ? findRivalRecursions(choices) : [];
  const testOf = (choice: Choice): string => choiceTestText(place, choice, value, tagKeys);
  const rivalTests = rivals.map((choice) => `() => ${testOf(choice)}`);
  return anyOfText([
    ...listTextTests(
      scope,
      enums.filter(({ textual }) => textual),
      value,
    ),
    ...[...choices.filter(isTagging), ...others].filter((choice) => !rivals.includes(choice)).map(testOf),
    ...(rivals.length > 0 ? [callText('$.passesAny', rivalTests)] : []),
    ...listMemberTests(
      scope,
      enums.filter(({ textual }) => !textual),
      value,
    ),
  ]);
}

function typeTestText(place: Place, type: Type, value: string): string {
  const { scope } = place;
  switch (type.kind) {
    case 'builtin':
      return TYPESCRIPT_BUILTINS[type.name].test(value);
    case 'list':
    case 'record':
      return callText(type.kind === 'list' ? '$.isList' : '$.isRecordOf', [
        value,
        predicateText('item', listInnerTests(place, type.of, 'item')),
      ]);
    case 'nullable':
      return anyOfText([`${value} === null`, typeTestText(place, type.of, value)]);
    case 'union':
      return unionTestText(place, type, value);
    case 'const':
      return `${value} === ${literalText(type.value)}`;
    case 'class':
      return `$.isObject(${value}, ${classArgumentsText(type)})`;
    case 'callback':
      return TYPESCRIPT_BUILTINS.function.test(value);
    case 'enum':
      return anyOfText((type.textual ? listTextTests : listMemberTests)(scope, [type], value));
    case 'flags':
      return flagsTestText(type, value);
    case 'struct':
    case 'alias':
    case 'external':
      return `${scope.value(type)}.$accepts(${appendDepth(place, value)})`;
  }
}

/** Whether the slots' limits are simple enough to test inline. */
export function isTestable(slots: readonly Slot[]): boolean {
  return slots.every(
    ({ type, sizeOf }, index) => !sizeOf || (slots.indexOf(sizeOf) < index && !isBigInt(nonNullable(type))),
  );
}

/**
 * Returns an expression for the most that a `sizeOf` slot may be. The first argument is the slot that it measures, and
 * `buffer` is that slot's value.
 */
function sizeLimitText({ type }: Slot, buffer: string): string {
  if (nonNullable(type).kind === 'union') return `$.sizeLimitInUnion(${buffer})`;
  if (nonNullable(type).kind === 'alias') return `$.lengthOf(${buffer}) ?? Infinity`;
  return type.kind === 'nullable' ? `${buffer}?.length ?? Infinity` : `${buffer}.length`;
}

function listTypeAndRangeTests(place: Place, type: Type, { min, max }: Limits, value: string): string[] {
  const isBounded = min !== undefined || max !== undefined;
  const range = type.kind === 'builtin' && !isBigInt(type) && rangeOf(type);
  // The limits lie within the type's range, so they can stand for it, which saves a call.
  if (range && isBounded) {
    const least = min ?? `/* least ${type.name} */ ${range[0]}`;
    const most = max ?? `/* greatest ${type.name} */ ${range[1]}`;
    return [`Number.isInteger(${value})`, `${value} >= ${least}`, `${value} <= ${most}`];
  }

  const size = hasLength(type) ? `${value}.length` : value;
  const tests = place.isInner ? listInnerTests(place, type, value) : [typeTestText(place, type, value)];
  if (unalias(type).kind !== 'union') {
    if (min !== undefined) tests.push(`${size} >= ${numberText(min)}`);
    if (max !== undefined) tests.push(`${size} <= ${numberText(max)}`);
  } else if (isBounded) {
    tests.push(`$.isWithin(${value}, ${numberText(min ?? -Infinity)}, ${numberText(max ?? Infinity)})`);
  }
  return tests;
}

export function listLimitedTests(
  place: Place,
  holder: Limited,
  value: string,
  valueOf?: (slot: Slot) => string,
): string[] {
  const { pattern, sizeOf } = holder;
  const type = nonNullable(holder.type);
  const tests = listTypeAndRangeTests(place, type, holder, value);
  if (pattern !== undefined) tests.push(`${hoistPattern(place.scope, holder)}.test(${value})`);
  if (sizeOf) tests.push(`$.isBetween(${value}, 0, ${sizeLimitText(sizeOf, valueOf!(sizeOf))})`);
  return type === holder.type ? tests : [anyOfText([`${value} === null`, allOfText(tests)])];
}

/** Lists the tests that a slot's value must all pass. `valueOf` gives the expression for a slot's value. */
export const listSlotTests = (scope: ModuleScope, slot: Slot, valueOf: (slot: Slot) => string): string[] =>
  listLimitedTests({ scope }, slot, valueOf(slot), valueOf);

/**
 * Lists the quick tests of an object with `slots`, or none if it cannot have them. Arguments, unlike a struct, need no
 * defaults filled in.
 */
function listFieldTests(place: Place, slots: readonly Slot[], variable: string): string[] {
  // Reading such a key would find Object.prototype's member where none was given.
  if (!isTestable(slots) || slots.some(({ key }) => key in Object.prototype)) return [];
  const valueOf = ({ key }: Slot): string => `${variable}.${key}`;
  const hasSizes = slots.some(({ sizeOf }) => sizeOf);
  const fillsIn = !place.isInner && !hasSizes;
  // Recursive fields come last, so that a union finds out early that a value is another option's. With sizes the order
  // stays, as a size needs its buffer tested first.
  const last = place.isDeep && !hasSizes ? slots.filter(({ type }) => !isShallow(type)) : [];
  return [...slots.filter((slot) => !last.includes(slot)), ...last].flatMap((slot) => {
    const tests = listLimitedTests(place, slot, valueOf(slot), valueOf);
    return fillsIn && isOptional(slot) ? anyOfText([`${valueOf(slot)} === undefined`, allOfText(tests)]) : tests;
  });
}

/** Returns a function that tests a call's arguments. Empty if they have no quick test. */
export function argumentsTestText(scope: ModuleScope, params: readonly Slot[]): string {
  const tests = listFieldTests({ scope }, params, 'args');
  return tests.length > 0 ? predicateText('args', tests) : '';
}

/** Returns the function behind the `$accepts` of a struct or a named type. Empty if it has no quick test. */
export function ownTestText(scope: ModuleScope, type: Struct | Alias): string {
  const isDeep = !isShallow(type);
  const place = { scope, isDeep, isInner: type.kind === 'struct' };
  const tests =
    type.kind === 'struct' ? listFieldTests(place, type.fields, 'value') : listLimitedTests(place, type, 'value');
  if (tests.length === 0) return '';
  return isDeep ? predicateText('value, depth = 0', ['$.mayDescend(depth)', ...tests]) : predicateText('value', tests);
}

/** Structs and named types that go on for more levels than this are taken to be recursive. */
const SHALLOW_LEVELS = 4;

/** For each number of levels, a function that says whether a type's structs and named types end within those. */
const END_WITHIN: readonly ((choice: Choice) => boolean)[] = Array.from({ length: SHALLOW_LEVELS + 1 }, (_, levels) =>
  memoise((choice: Choice) => {
    if (isTagging(choice)) return choice.structs.every(END_WITHIN[levels]!);
    const left = choice.kind === 'struct' || choice.kind === 'alias' ? levels - 1 : levels;
    return left >= 0 && partsOf(choice).every(END_WITHIN[left]!);
  }),
);

export const isShallow = END_WITHIN[SHALLOW_LEVELS]!;
