// Remembered answers about types. Each option of a recursive union leads to all the others, so asking afresh for each
// would take quadratic time. Ask only once the structs have their fields.
import type { Type } from './model.js';

/** Returns a function that calls `compute` once for each object. */
export function memoise<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

interface Trie<Result> {
  readonly next: WeakMap<Type, Trie<Result>>;
  result?: Result;
}

/** Returns a function that calls `compute` once for each sequence of types. */
export function memoiseByList<Result extends object>(
  compute: (types: readonly Type[]) => Result,
): (types: readonly Type[]) => Result {
  const root: Trie<Result> = { next: new WeakMap() };
  return (types) => {
    let node = root;
    for (const type of types) {
      if (!node.next.has(type)) node.next.set(type, { next: new WeakMap() });
      node = node.next.get(type)!;
    }
    return (node.result ??= compute(types));
  };
}
