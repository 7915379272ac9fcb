// How each type of the IDL goes into a message, and comes out of one. Not every value has been checked, as a handler's
// results have not, so a codec throws at one that it cannot write.
import { ERR } from '../../generated/errors.js';
import { ActionError } from '../core/errors.js';
import { coreOf, living } from '../core/objects/core.js';
import { createChoice } from '../core/values/composites.js';
import { isBytes, Reader, show, type Type } from '../core/values/reader.js';
import { putKey } from '../core/values/records.js';
import type { Message } from './message.js';

export interface Codec {
  put(message: Message, value: unknown): void;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Generated code knows the type.
  take(message: Message): any;
}

export function unfit(expected: string, value: unknown): never {
  throw new ActionError(ERR.WrongType, `C++ expected ${expected}, got ${show(value)}`);
}

const toNumber = (value: unknown): number => (typeof value === 'number' ? value : unfit('a number', value));
const toBigInt = (value: unknown): bigint => (typeof value === 'bigint' ? value : BigInt(toNumber(value)));

// Each codec has functions of its own, which V8 then inlines.
export const int8: Codec = {
  put: (message, value) => message.putByte(toNumber(value)),
  take: (message) => message.view.getInt8(message.take(1)),
};

export const uint8: Codec = {
  put: (message, value) => message.putByte(toNumber(value)),
  take: (message) => message.takeByte(),
};

function put16(message: Message, value: unknown): void {
  const at = message.claim(2);
  message.view.setUint16(at, toNumber(value), true);
}

export const int16: Codec = { put: put16, take: (message) => message.view.getInt16(message.take(2), true) };
export const uint16: Codec = { put: put16, take: (message) => message.view.getUint16(message.take(2), true) };

export const int32: Codec = {
  put: (message, value) => message.putCount(toNumber(value)),
  take: (message) => message.view.getInt32(message.take(4), true),
};

export const uint32: Codec = {
  put: (message, value) => message.putCount(toNumber(value)),
  take: (message) => message.takeCount(),
};

function put64(message: Message, value: unknown): void {
  const at = message.claim(8);
  message.view.setBigUint64(at, toBigInt(value), true);
}

export const int64: Codec = { put: put64, take: (message) => message.view.getBigInt64(message.take(8), true) };
export const uint64: Codec = { put: put64, take: (message) => message.view.getBigUint64(message.take(8), true) };
/** The codec of an enum that has a member past the range of an int32. */
export const wideEnum: Codec = { put: put64, take: (message) => Number(int64.take(message)) };

export const float32: Codec = {
  put(message, value) {
    const at = message.claim(4);
    message.view.setFloat32(at, toNumber(value), true);
  },
  take: (message) => message.view.getFloat32(message.take(4), true),
};

export const double: Codec = {
  put(message, value) {
    const at = message.claim(8);
    message.view.setFloat64(at, toNumber(value), true);
  },
  take: (message) => message.view.getFloat64(message.take(8), true),
};

export const bool: Codec = {
  put: (message, value) => message.putByte(value ? 1 : 0),
  take: (message) => message.takeByte() !== 0,
};

export const string: Codec = {
  put: (message, value) => message.putText(typeof value === 'string' ? value : unfit('a string', value)),
  take: (message) => message.takeText(),
};

export const bytes: Codec = {
  put(message, value) {
    if (!isBytes(value)) unfit('bytes', value);
    const isBorrowed = message.borrows;
    message.putByte(isBorrowed ? 1 : 0);
    message.putCount(isBorrowed ? message.addArray(value) : value.length);
    if (!isBorrowed) message.putRaw(value);
  },
  take(message) {
    const isLent = message.takeByte();
    const array = message.takeRaw(message.takeCount());
    if (isLent) (message.lent ??= []).push(array);
    return array;
  },
};

/** The codec of `uint8[]`, which is the same as bytes to C++. */
export const byteList: Codec = {
  put: (message, value) =>
    bytes.put(message, Array.isArray(value) ? Uint8Array.from(value, toNumber) : unfit('a list', value)),
  take: (message) => [...(bytes.take(message) as Uint8Array)],
};

/** The codec of an object, which goes as its UID. One that has been freed comes back as null. */
export const object: Codec = {
  put: (message, value) => message.putCount(value === null ? 0 : (coreOf(value) ?? unfit('an object', value)).uid),
  take: (message) => living.get(message.takeCount())?.object ?? null,
};

/** Returns the codec of a string enum, whose members C++ knows by their position. */
export function textEnum(members: Readonly<Record<string, string>>): Codec {
  const texts = Object.values(members);
  const positions = new Map(texts.map((text, index) => [text as unknown, index] as const).reverse());
  return {
    put: (message, value) => message.putCount(positions.get(value) ?? unfit('a member of its enum', value)),
    take(message) {
      const position = message.takeCount();
      if (position < texts.length) return texts[position];
      throw new ActionError(ERR.OutOfRange, `C++ gave ${position} for the enum of ${Object.keys(members).join(', ')}`);
    },
  };
}

export const optional = (codec: Codec): Codec => ({
  put(message, value) {
    message.putByte(value === null || value === undefined ? 0 : 1);
    if (value !== null && value !== undefined) codec.put(message, value);
  },
  take: (message) => (message.takeByte() ? codec.take(message) : null),
});

export const list = (element: Codec): Codec => ({
  put(message, value) {
    const { length } = Array.isArray(value) ? value : unfit('a list', value);
    message.putCount(length);
    for (let index = 0; index < length; index++) element.put(message, (value as unknown[])[index]);
  },
  take(message) {
    const items: unknown[] = [];
    for (let left = message.takeCount(); left > 0; left--) items.push(element.take(message));
    return items;
  },
});

const asObject = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : unfit('an object', value);

export const record = (element: Codec): Codec => ({
  put(message, value) {
    const entries = Object.entries(asObject(value));
    message.putCount(entries.length);
    for (const [key, each] of entries) {
      message.putText(key);
      element.put(message, each);
    }
  },
  take(message) {
    const entries = {};
    for (let left = message.takeCount(); left > 0; left--) putKey(entries, message.takeText(), element.take(message));
    return entries;
  },
});

/** How deep structs may nest. wire.hpp has the same limit. */
const MOST_DEPTH = 1024;

/**
 * Returns the codec of a struct. Generated code supplies `put` and `take`, as V8 is many times quicker with literal
 * names. A struct starts with a byte, so that none is empty.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- It reads an object of which nothing is known.
export const struct = (put: (message: Message, value: any) => void, take: (message: Message) => object): Codec => ({
  put(message, value) {
    if (++message.depth > MOST_DEPTH)
      throw new ActionError(
        ERR.OutOfRange,
        `C++ cannot take a value that is cyclic, or over ${MOST_DEPTH} structs deep`,
      );
    message.putByte(0);
    put(message, asObject(value));
    message.depth--;
  },
  take(message) {
    message.take(1);
    return take(message);
  },
});

function chooseOption(type: Type, value: unknown): [index: number, canonical: unknown] {
  const reader = new Reader();
  const canonical = reader.read(type, value);
  return reader.issues.length > 0 ? unfit(type.name, value) : [reader.option, canonical];
}

/** Returns the codec of a union. `typesOf` is a function because the types may not be defined yet. */
export function union(codecs: readonly Codec[], typesOf: () => readonly Type[]): Codec {
  let type: Type | undefined;
  // It is the usual case for DataFeed, and no other option could take the value.
  const ofBytes = codecs.indexOf(bytes);
  return {
    put(message, value) {
      const [index, canonical] =
        ofBytes >= 0 && isBytes(value)
          ? [ofBytes, value]
          : chooseOption((type ??= createChoice(typesOf() as [Type])), value);
      message.putCount(index);
      codecs[index]!.put(message, canonical);
    },
    take: (message) => codecs[message.takeCount()]!.take(message),
  };
}
