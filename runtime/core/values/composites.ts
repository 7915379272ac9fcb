import { ERR } from '../../../generated/errors.js';
import { isBytes, isPlainObject, type Issue, type QuickTest, type Reader, type Type } from './reader.js';
import { bytes } from './scalars.js';

export function nullable(type: Type): Type {
  const name = type.union ? `(${type.name})?` : `${type.name}?`;
  return {
    kind: 'nullable',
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
    kind: 'list',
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
export function isList(value: unknown, accepts: QuickTest): boolean {
  if (!Array.isArray(value)) return false;
  for (let index = 0; index < value.length; index++) if (!accepts(value[index])) return false;
  return true;
}

/**
 * Returns a copy of a list with `fill` applied to each element. Anything else, or a list with holes, is left to the
 * general path.
 */
export function fillList<T>(value: T, fill: (element: never) => unknown): T {
  if (!Array.isArray(value)) return value;
  const copy: unknown[] = [];
  for (let index = 0; index < value.length; index++) {
    if (value[index] === undefined) return value;
    copy.push(fill(value[index] as never));
  }
  return copy as T;
}

/**
 * Returns the type of a union, which takes the first option that accepts the value as it is. Failing that, it takes the
 * first that can convert it, among those that leave the fewest of its keys to other options. A refusal is that of an
 * option that looked inside the value: the first, or the one with the highest `fit`.
 */
export function createChoice(
  options: readonly [Type, ...Type[]],
  fit?: (option: Type, value: unknown) => number,
): Type {
  const name = options.map((option) => option.name).join(' | ');
  return {
    kind: 'union',
    name,
    union: true,
    parts: options,
    zero: () => options[0].zero(),
    read(value, reader) {
      const { changed, issues, path, strayKeys } = reader;
      const before = issues.length;
      let fewest = Infinity;
      let converted: unknown;
      let convertedBy = 0;
      let closest: Issue[] | undefined;
      let bestFit = -1;
      for (const [index, option] of options.entries()) {
        reader.changed = false;
        reader.strayKeys = strayKeys;
        const result = option.read(value, reader);
        const found = issues.splice(before);
        const exact = !reader.changed;
        reader.changed = changed;
        reader.option = index;
        if (!found[0] && exact) return result;
        if (!found[0] && reader.strayKeys < fewest) {
          converted = result;
          convertedBy = index;
          fewest = reader.strayKeys;
        }
        if (!found[0] || (found[0].code === ERR.Args && found[0].path.length === path.length)) continue;
        const ownFit = fit?.(option, value) ?? 0;
        if (ownFit > bestFit) {
          closest = found;
          bestFit = ownFit;
        }
      }
      if (fewest === Infinity) {
        if (!closest) return reader.fail(ERR.Args, name, value);
        issues.push(...closest);
        return undefined;
      }
      reader.strayKeys = fewest;
      reader.option = convertedBy;
      return reader.convert(undefined, converted);
    },
  };
}

export const oneOf = (...options: [Type, ...Type[]]): Type => createChoice(options);

/** Copies the plain data in an `any`. Instances of other classes stay shared. */
function copyPlainData(value: unknown, reader: Reader): unknown {
  if (isBytes(value)) return bytes.read(value, reader);
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) return value;
  const copy = (isArray ? value.slice() : { ...(value as object) }) as Record<string, unknown>;
  return reader.visit(any, value as object, copy, () => {
    for (const key of Object.keys(copy)) {
      reader.path.push(key);
      copy[key] = copyPlainData(copy[key], reader);
      reader.path.pop();
    }
  });
}

export const any: Type = {
  kind: 'any',
  name: 'any',
  zero: () => null,
  read: (value, reader) => (reader.detach ? copyPlainData(value, reader) : value),
};
