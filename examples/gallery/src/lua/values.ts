import { ActionError, ActionObject, ERR, getObject } from 'actiongen/runtime';

function mapValues(record: object, convert: (value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));
}

/** Objects cross as their UIDs, so Lua never holds one that has been freed. */
export function toLua(value: unknown): unknown {
  if (value === null) return undefined;
  if (value instanceof ActionObject) return { $uid: value.uid };
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (Array.isArray(value) || value instanceof Uint8Array) return Array.from(value, toLua);
  return typeof value === 'object' ? mapValues(value, toLua) : value;
}

export function fromLua(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(fromLua);
  if (!('$uid' in value)) return mapValues(value, fromLua);
  const object = getObject(Number(value.$uid));
  if (!object) throw new ActionError(ERR.NoMatchingObject, `object ${value.$uid} has been freed`);
  return object;
}
