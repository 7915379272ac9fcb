import { ERR } from '../../../generated/errors.js';
import {
  asReference,
  isBytes as isAnyBytes,
  type QuickTest,
  type Reader,
  show,
  type Signature,
  type Type,
  type TypeKind,
} from './reader.js';

function createSimpleType(kind: TypeKind, name: string, start: unknown, accepts: (value: unknown) => boolean): Type {
  return {
    kind,
    name,
    zero: () => start,
    read: (value, reader) => (accepts(value) ? value : reader.fail(ERR.Args, name, value)),
  };
}

function createIntegerType(name: string, min: number, max: number, kind: TypeKind = 'integer'): Type {
  return {
    kind,
    limits: { min, max },
    name,
    zero: () => 0,
    read(value, reader) {
      if (!Number.isInteger(value)) return reader.fail(ERR.Args, name, value);
      return isBetween(value, min, max) ? value : reader.fail(ERR.OutOfRange, `${name} (${min} to ${max})`, value);
    },
  };
}

function readBigInt(name: string, value: unknown, reader: Reader): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (Number.isSafeInteger(value)) return reader.convert(value, BigInt(value as number));
  return reader.fail(
    Number.isInteger(value) ? ERR.OutOfRange : ERR.Args,
    `${name} (a bigint or a safe integer)`,
    value,
  );
}

export const isInt32 = (value: unknown): boolean => typeof value === 'number' && (value | 0) === value;
export const isInt64 = (value: unknown): boolean => typeof value === 'bigint' && BigInt.asIntN(64, value) === value;
export const isUint64 = (value: unknown): boolean => typeof value === 'bigint' && BigInt.asUintN(64, value) === value;
export const isFloat32 = (value: unknown): boolean => Number.isFinite(value) && Math.fround(value as number) === value;
export const isBetween = (value: unknown, min: number, max: number): boolean =>
  Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
export const isBytes: QuickTest = isAnyBytes;
export const isPresent = (value: unknown): boolean => value !== undefined && value !== null;
export const isFlags = (value: unknown, mask: number): boolean =>
  typeof value === 'number' && (value & mask) >>> 0 === value;
export const isFlags64 = (value: unknown, mask: bigint): boolean =>
  typeof value === 'bigint' && (value & mask) === value;

export const int8: Type = /* @__PURE__ */ createIntegerType('int8', -0x80, 0x7f);
export const uint8: Type = /* @__PURE__ */ createIntegerType('uint8', 0, 0xff);
export const int16: Type = /* @__PURE__ */ createIntegerType('int16', -0x8000, 0x7fff);
export const uint16: Type = /* @__PURE__ */ createIntegerType('uint16', 0, 0xffff);
export const int32: Type = /* @__PURE__ */ createIntegerType('int32', -0x8000_0000, 0x7fff_ffff);
export const uint32: Type = /* @__PURE__ */ createIntegerType('uint32', 0, 0xffff_ffff);
export const uid: Type = /* @__PURE__ */ asReference(/* @__PURE__ */ createIntegerType('uid', 0, 0xffff_ffff, 'uid'));
export const classid: Type = /* @__PURE__ */ createIntegerType('classid', 0, 0xffff_ffff);
export const double: Type = /* @__PURE__ */ createSimpleType('float', 'double', 0, (value) => Number.isFinite(value));
export const bool: Type = /* @__PURE__ */ createSimpleType(
  'bool',
  'bool',
  false,
  (value) => typeof value === 'boolean',
);
export const string: Type = /* @__PURE__ */ createSimpleType(
  'string',
  'string',
  '',
  (value) => typeof value === 'string',
);
export const callbackOf = (name: string, signature?: Signature): Type =>
  asReference({ ...createSimpleType('function', name, null, (value) => typeof value === 'function'), signature });
export const callback: Type = /* @__PURE__ */ callbackOf('function');

/** Returns the type of a `const` field. A member of an enum comes with its name, and then any earlier ones. */
export const constant = (only: string | number | bigint | boolean, ...memberNames: string[]): Type => ({
  ...createSimpleType('const', show(only), only, (value) => value === only),
  memberNames,
});

export const int64: Type = {
  kind: 'bigint',
  name: 'int64',
  zero: () => 0n,
  read(value, reader) {
    const big = readBigInt('int64', value, reader);
    return big === undefined || isInt64(big) ? big : reader.fail(ERR.OutOfRange, 'int64', value);
  },
};

export const uint64: Type = {
  kind: 'bigint',
  name: 'uint64',
  zero: () => 0n,
  read(value, reader) {
    const big = readBigInt('uint64', value, reader);
    return big === undefined || isUint64(big) ? big : reader.fail(ERR.OutOfRange, 'uint64', value);
  },
};

/** Rounds a number to single precision. Anything else, or a number that is too large, is left as it is. */
export function toFloat32<T>(value: T): T {
  const rounded = typeof value === 'number' && Math.fround(value);
  return Number.isFinite(rounded) ? (rounded as T) : value;
}

export const float32: Type = {
  kind: 'float',
  name: 'float32',
  zero: () => 0,
  read(value, reader) {
    if (!Number.isFinite(value)) return reader.fail(ERR.Args, 'float32', value);
    const rounded = toFloat32(value);
    return isFloat32(rounded) ? reader.convert(value, rounded) : reader.fail(ERR.OutOfRange, 'float32', value);
  },
};

export const bytes: Type = /* @__PURE__ */ asReference({
  kind: 'bytes',
  name: 'bytes',
  zero: () => new Uint8Array(),
  read(value, reader) {
    if (!isAnyBytes(value)) return reader.fail(ERR.Args, 'bytes', value);
    return reader.detach ? new Uint8Array(value) : value;
  },
});

const valueSets = /* @__PURE__ */ new WeakMap<object, Set<unknown>>();

export function isMember(value: unknown, members: Readonly<Record<string, number | string>>): boolean {
  let values = valueSets.get(members);
  if (!values) {
    values = new Set(Object.values(members));
    valueSets.set(members, values);
  }
  return values.has(value);
}

export function enumOf(name: string, members: Readonly<Record<string, number | string>>): Type {
  return { ...createSimpleType('enum', name, Object.values(members)[0], (value) => isMember(value, members)), members };
}

export function flagsOf(name: string, members: Readonly<Record<string, number>>): Type {
  const mask = Object.values(members).reduce((all, bits) => all | bits, 0);
  return {
    kind: 'flags',
    name,
    members,
    zero: () => 0,
    read(value, reader) {
      // `|` gives a signed result, so bit 31 may arrive as a negative number.
      const bits = isInt32(value) ? (value as number) >>> 0 : value;
      return isFlags(bits, mask) ? reader.convert(value, bits) : reader.fail(ERR.Args, `${name} flags`, value);
    },
  };
}

export function flags64Of(name: string, members: Readonly<Record<string, bigint>>): Type {
  const mask = Object.values(members).reduce((all, bits) => all | bits, 0n);
  return {
    kind: 'flags',
    name,
    members,
    zero: () => 0n,
    read(value, reader) {
      const bits = readBigInt(name, value, reader);
      return bits === undefined || isFlags64(bits, mask) ? bits : reader.fail(ERR.Args, `${name} flags`, value);
    },
  };
}
