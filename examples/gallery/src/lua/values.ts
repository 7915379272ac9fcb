import { ActionError, ActionObject, ERR, getObject } from 'actiongen/runtime';

function mapValues(record: object, convert: (value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));
}

/** Bytes cross as hexadecimal, which no encoding can harm. */
const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (hex: string): Uint8Array => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));

/** Objects cross as their UIDs, so Lua never holds one that has been freed. */
export function toLua(value: unknown, parents: unknown[] = []): unknown {
  if (parents.includes(value)) throw new ActionError(ERR.InvalidValue, 'a value that contains itself cannot go to Lua');
  // wasmoon would cut the text short there.
  if (typeof value === 'string' && value.includes('\0'))
    throw new ActionError(ERR.InvalidValue, `text with a NUL, at index ${value.indexOf('\0')}, cannot go to Lua`);
  const convert = (item: unknown): unknown => toLua(item, [...parents, value]);
  if (value === null) return undefined;
  if (value instanceof ActionObject) return { $uid: value.uid };
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Uint8Array) return { $hex: toHex(value) };
  if (Array.isArray(value)) return Array.from(value, convert);
  return typeof value === 'object' ? mapValues(value, convert) : value;
}

export function fromLua(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(fromLua);
  if ('$hex' in value) return fromHex(String(value.$hex));
  if (!('$uid' in value)) return mapValues(value, fromLua);
  const object = getObject(Number(value.$uid));
  if (!object) throw new ActionError(ERR.NoMatchingObject, `object ${value.$uid} has been freed`);
  return object;
}
