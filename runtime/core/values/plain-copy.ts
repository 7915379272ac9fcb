import { isBytes, isPlainObject } from './reader.js';

function copyShallowly(value: object): object | undefined {
  if (Array.isArray(value)) return value.slice();
  if (Object.getPrototypeOf(value) === null) return Object.assign(Object.create(null) as object, value);
  return isPlainObject(value) ? { ...value } : undefined;
}

/**
 * Copies the plain objects and lists in what a user's schema takes or gives, at any depth. Unlike the copy of an `any`,
 * each part keeps its class, as the schema may insist on that: a Buffer stays a Buffer.
 */
export function plainCopy<T>(root: T, copiesBytes = false): T {
  if (typeof root !== 'object') return root;
  const copies = new Map<object, object>();
  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    // A Buffer's own `slice` shares the memory.
    if (isBytes(value)) return copiesBytes ? Uint8Array.prototype.slice.call(value) : value;
    const copy = copies.get(value) ?? copyShallowly(value);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  }
  const result = copyOf(root) as T;
  for (const copy of copies.values() as Iterable<Record<string, unknown>>) {
    for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key]);
  }
  return result;
}
