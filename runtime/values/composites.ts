import { ERR } from '../../generated/errors.js';
import { type Issue, type Reader, type Type, typesIn } from './reader.js';
import { bytes } from './scalars.js';

export function nullable(type: Type): Type {
  const name = type.union ? `(${type.name})?` : `${type.name}?`;
  return {
    name,
    nullable: true,
    union: !!type.union,
    parts: [type],
    zero: () => null,
    read: (value, reader) => type.read(value, reader),
  };
}

export function list(element: Type): Type {
  const type: Type = {
    name: element.union && !element.nullable ? `(${element.name})[]` : `${element.name}[]`,
    parts: [element],
    zero: () => [],
    read(value, reader) {
      if (!Array.isArray(value)) return reader.fail(ERR.Args, type.name, value);
      const copy: unknown[] = [];
      return reader.visit(type, value, copy, () => {
        // The first bad element ends the walk: a sparse array can claim billions of them.
        const before = reader.issues.length;
        for (let index = 0; index < value.length && reader.issues.length === before; index++) {
          reader.path.push(index);
          copy.push(reader.read(element, value[index]));
          reader.path.pop();
        }
      });
    },
  };
  return type;
}

/** Whether `value` is an array whose every element, holes included, passes `accepts`. */
export function isList(value: unknown, accepts: (element: unknown) => boolean): boolean {
  if (!Array.isArray(value)) return false;
  for (let index = 0; index < value.length; index++) if (!accepts(value[index])) return false;
  return true;
}

/**
 * Takes the first option that accepts the value as it is. Failing that, it takes the first that can convert it, among
 * those that declare the most of its keys.
 */
export function union(...options: [Type, ...Type[]]): Type {
  const name = options.map((option) => option.name).join(' | ');
  let keys: string[] | undefined;

  function choose(value: unknown, reader: Reader): unknown {
    const { changed, issues, path, keptKeys } = reader;
    const before = issues.length;
    let best: { result: unknown; keptKeys: number } | undefined;
    let closest: Issue[] | undefined;
    for (const option of options) {
      reader.changed = false;
      reader.keptKeys = keptKeys;
      const result = option.read(value, reader);
      const found = issues.splice(before);
      const exact = !reader.changed;
      reader.changed = changed;
      if (!found[0] && exact) return result;
      if (!found[0] && !(best && best.keptKeys <= reader.keptKeys)) best = { result, keptKeys: reader.keptKeys };
      if (found[0] && (found[0].code !== ERR.Args || found[0].path.length > path.length)) closest ??= found;
    }
    if (!best) return closest ? void issues.push(...closest) : reader.fail(ERR.Args, name, value);
    reader.keptKeys = best.keptKeys;
    return reader.convert(undefined, best.result);
  }

  const type: Type = {
    name,
    union: true,
    parts: options,
    zero: () => options[0].zero(),
    read(value, reader) {
      const outer = reader.unionKeys;
      keys ??= [...new Set(typesIn(type).flatMap(({ slots = [] }) => slots.map((slot) => slot.name)))];
      // An outer union's keys include those of every union inside it.
      if (outer.length === 0) reader.unionKeys = keys;
      const result = choose(value, reader);
      reader.unionKeys = outer;
      return result;
    },
  };
  return type;
}

/** Copies the plain data in an `any`. Instances of other classes stay shared. */
function detach(value: unknown, reader: Reader): unknown {
  if (value instanceof Uint8Array) return bytes.read(value, reader);
  const isArray = Array.isArray(value);
  if (!isArray && !(value && Object.getPrototypeOf(value) === Object.prototype)) return value;
  const copy = (isArray ? value.slice() : { ...value }) as Record<string, unknown>;
  return reader.visit(any, value, copy, () => {
    for (const key of Object.keys(copy)) {
      reader.path.push(key);
      copy[key] = detach(copy[key], reader);
      reader.path.pop();
    }
  });
}

export const any: Type = {
  name: 'any',
  zero: () => null,
  read: (value, reader) => (reader.detach ? detach(value, reader) : value),
};
