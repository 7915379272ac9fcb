// The forms of the types that hold no other type, and have no members.
import { ERR } from '../../generated/errors.js';
import type { Type } from '../core/values/reader.js';
import { BASE64_PATTERN, countCharacters, decodeBase64, encodeBase64 } from './base64.js';
import { type Form, type Json, type JsonKind, type JsonSchema, type Limits, NoForm } from './form.js';
import { checkLimits, describeBounds, narrowLimits, NO_LIMITS } from './limits.js';
import type { Walk } from './walk.js';

/** Makes the form of a type whose values are JSON as they are. */
function makeSameForm(type: Type, kind: JsonKind, limits: Limits, schema: JsonSchema): Form {
  const convert = (value: unknown, walk: Walk): unknown => checkLimits(type.read(value, walk), limits, walk);
  return { name: type.name, kinds: [kind], read: convert, write: convert, describe: () => ({ ...schema }) };
}

const describeNumber = (type: 'integer' | 'number', limits: Limits): JsonSchema => ({
  type,
  ...describeBounds(limits, 'minimum', 'maximum'),
});

export const makeIntegerForm = (type: Type, limits: Limits): Form =>
  makeSameForm(type, 'number', limits, describeNumber('integer', narrowLimits(limits, type.limits!)));

export const makeFloatForm = (type: Type, limits: Limits): Form =>
  makeSameForm(type, 'number', limits, describeNumber('number', limits));

export const makeBoolForm = (type: Type): Form => makeSameForm(type, 'boolean', NO_LIMITS, { type: 'boolean' });

export function makeStringForm(type: Type, limits: Limits): Form {
  const [first, ...others] = limits.patterns.map(({ source }) => ({ pattern: source }));
  const lengths = describeBounds(limits, 'minLength', 'maxLength');
  const schema = { type: 'string', ...lengths, ...first, ...(others.length > 0 && { allOf: others }) };
  return makeSameForm(type, 'string', limits, schema);
}

/** No 64-bit number has more digits than 20, and the time that `BigInt` takes grows faster than their count. */
const DIGITS = { signed: /^-?[0-9]{1,20}$/, unsigned: /^[0-9]{1,20}$/ };
const SAFE_INTEGERS = { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER };

export function makeBigIntForm(type: Type, limits: Limits): Form {
  const { name } = type;
  const isSigned = name !== 'uint64';
  const digits = isSigned ? DIGITS.signed : DIGITS.unsigned;
  const check = (value: unknown, walk: Walk): unknown => checkLimits(type.read(value, walk), limits, walk);
  return {
    name,
    kinds: ['string'],
    read(data, walk) {
      if (Number.isSafeInteger(data)) return check(data, walk);
      if (typeof data === 'string' && digits.test(data)) return check(BigInt(data), walk);
      const isWhole = typeof data === 'string' ? /^-?[0-9]+$/.test(data) : Number.isInteger(data);
      return walk.fail(isWhole ? ERR.OutOfRange : ERR.Args, `${name}, as a string of digits or a safe integer`, data);
    },
    write: (value, walk) => String(check(value, walk)),
    describe() {
      const asNumber = narrowLimits(narrowLimits(limits, SAFE_INTEGERS), isSigned ? {} : { min: 0 });
      return { anyOf: [{ type: 'string', pattern: digits.source }, describeNumber('integer', asNumber)] };
    },
  };
}

export function makeBytesForm(type: Type, limits: Limits): Form {
  const toCharacters = (bytes: number | bigint | undefined): number | undefined =>
    bytes === undefined ? undefined : countCharacters(Number(bytes));
  const lengths = { min: toCharacters(limits.min), max: toCharacters(limits.max), patterns: [] };
  return {
    name: type.name,
    kinds: ['string'],
    read(data, walk) {
      const bytes = typeof data === 'string' && decodeBase64(data);
      return bytes ? checkLimits(bytes, limits, walk) : walk.fail(ERR.Args, 'bytes, as base64', data);
    },
    write(value, walk) {
      checkLimits(type.read(value, walk), limits, walk);
      return walk.hasFailed ? undefined : encodeBase64(value as Uint8Array);
    },
    describe: () => ({
      type: 'string',
      contentEncoding: 'base64',
      pattern: BASE64_PATTERN,
      ...describeBounds(lengths, 'minLength', 'maxLength'),
    }),
  };
}

export function makeConstantForm(type: Type): Form {
  const only = type.zero() as bigint | boolean | number | string;
  const [memberName, ...oldNames] = type.memberNames ?? [];
  const written = memberName ?? ((typeof only === 'bigint' ? String(only) : only) as Json);
  const expected = JSON.stringify(written);
  return {
    name: type.name,
    kinds: [typeof written as JsonKind],
    choices: [written],
    read: (data, walk) =>
      data === written || (walk.isSaved && oldNames.includes(data as string))
        ? only
        : walk.fail(ERR.Args, expected, data),
    write(value, walk) {
      type.read(value, walk);
      return written;
    },
    describe: () => ({ type: typeof written, const: written }),
  };
}

/** Makes the form of a type that has none: a function, or a class other than Date. */
export function makeRefusingForm({ name }: Type): Form {
  const refuse = (_: unknown, walk: Walk): undefined =>
    walk.refuse(ERR.NoSupport, `a value of type ${name} has no JSON form`);
  return { name, kinds: [], read: refuse, write: refuse, describe: () => new NoForm(name) };
}
