// `Record<T>`: a plain object with any string keys.
import { ERR } from '../../../generated/errors.js';
import { isPlainObject, type QuickTest, type Type } from './reader.js';

/**
 * Whether `value` was made by `{}`, in any realm, or has no prototype, or is `process.env`, which has one of its own.
 */
export function isDictionary(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  // This is several times quicker than asking for the prototype.
  if (value.constructor === Object) return true;
  return isPlainObject(value) || Object.getPrototypeOf(value) === null || value === globalThis.process?.env;
}

/** Sets a key of a record, even `__proto__`, where an assignment would change the prototype. */
export function putKey(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key in record)
    Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
  else record[key] = value;
}

export function record(element: Type): Type {
  const type: Type = {
    kind: 'record',
    name: `Record<${element.name}>`,
    parts: [element],
    zero: () => ({}),
    read(value, reader) {
      if (!isDictionary(value)) return reader.fail(ERR.Args, type.name, value);
      const copy = {};
      return reader.visit(type, value, copy, () => {
        const before = reader.issues.length;
        for (const key of Object.keys(value)) {
          reader.path.push(key);
          putKey(copy, key, reader.read(element, value[key]));
          reader.path.pop();
          if (reader.issues.length > before) break;
        }
      });
    },
  };
  return type;
}

/** Whether `value` is a plain object whose every value passes `accepts`. */
export function isRecordOf(value: unknown, accepts: QuickTest): boolean {
  if (!isDictionary(value)) return false;
  for (const key in value) if (!accepts(value[key])) return false;
  return true;
}

/** Returns a copy of a record with `fill` applied to each value. Anything else is left to the general path. */
export function fillRecord<T>(value: T, fill: (element: never) => unknown): T {
  if (!isDictionary(value)) return value;
  const copy = {};
  for (const key of Object.keys(value)) putKey(copy, key, fill(value[key] as never));
  return copy as T;
}
