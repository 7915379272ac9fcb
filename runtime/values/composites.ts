import { ERR } from '../../generated/errors.js';
import type { Issue, Reader, Type } from './reader.js';
import { bytes } from './scalars.js';

export function nullable(type: Type): Type {
  const name = type.union ? `(${type.name})?` : `${type.name}?`;
  return {
    name,
    nullable: true,
    union: !!type.union,
    zero: () => null,
    read: (value, reader) => type.read(value, reader),
  };
}

export function list(element: Type): Type {
  const type: Type = {
    name: element.union && !element.nullable ? `(${element.name})[]` : `${element.name}[]`,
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
  for (const element of value) if (!accepts(element)) return false;
  return true;
}

/** Takes the first option that accepts the value as it is, or else the first that can convert it. */
export function union(...options: [Type, ...Type[]]): Type {
  const name = options.map((option) => option.name).join(' | ');
  return {
    name,
    union: true,
    zero: () => options[0].zero(),
    read(value, reader) {
      const { changed, issues, path } = reader;
      const before = issues.length;
      const conversions: unknown[] = [];
      let closest: Issue[] | undefined;
      for (const option of options) {
        reader.changed = false;
        const result = option.read(value, reader);
        const found = issues.splice(before);
        const exact = !reader.changed;
        reader.changed = changed;
        if (!found[0] && exact) return result;
        if (!found[0]) conversions.push(result);
        else if (found[0].code !== ERR.Args || found[0].path.length > path.length) closest ??= found;
      }
      if (conversions.length > 0) return reader.convert(undefined, conversions[0]);
      return closest ? void issues.push(...closest) : reader.fail(ERR.Args, name, value);
    },
  };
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
