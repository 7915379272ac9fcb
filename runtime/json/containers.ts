// The forms of lists and records.
import { ERR } from '../../generated/errors.js';
import type { Type } from '../core/values/reader.js';
import { isDictionary, putKey } from '../core/values/records.js';
import { type Form, FREED, type Limits, NoForm } from './form.js';
import { checkLimits, describeBounds } from './limits.js';
import type { Walk } from './walk.js';

type Convert = (item: unknown, walk: Walk) => unknown;

export function convertList(items: readonly unknown[], convert: Convert, walk: Walk): unknown[] {
  const copy: unknown[] = [];
  if (!walk.mayDescend()) return copy;
  for (let index = 0; index < items.length && !walk.hasFailed; index++) {
    walk.path.push(index);
    // A sparse array can claim billions of holes.
    if (items[index] === undefined && !(index in items)) walk.fail(ERR.NullArgs, 'an element', undefined);
    else {
      const item = convert(items[index], walk);
      if (item !== FREED) copy.push(item);
    }
    walk.path.pop();
  }
  return copy;
}

export function convertRecord(entries: Readonly<Record<string, unknown>>, convert: Convert, walk: Walk): object {
  const copy = {};
  if (!walk.mayDescend()) return copy;
  for (const key of Object.keys(entries)) {
    // This lets a `$save` pass on what `super.$save()` returns, which may be nothing.
    if (walk.isSaved && entries[key] === undefined) continue;
    walk.path.push(key);
    // Much code that copies JSON would change a prototype with this key.
    if (key === '__proto__') walk.fail(ERR.Args, 'any other key', key);
    else {
      const item = convert(entries[key], walk);
      if (item !== FREED) putKey(copy, key, item);
    }
    walk.path.pop();
    if (walk.hasFailed) break;
  }
  return copy;
}

export function makeListForm({ name }: Type, limits: Limits, getElement: () => Form): Form {
  const convertAll = (value: unknown, convert: Convert, walk: Walk): unknown =>
    Array.isArray(value)
      ? checkLimits(convertList(value, convert, walk), limits, walk)
      : walk.fail(ERR.Args, name, value);
  return {
    name,
    kinds: ['array'],
    read: (data, walk) => convertAll(data, getElement().read, walk),
    write: (value, walk) => convertAll(value, getElement().write, walk),
    describe(writer) {
      const items = getElement().describe(writer);
      const lengths = describeBounds(limits, 'minItems', 'maxItems');
      return items instanceof NoForm
        ? { type: 'array', ...lengths, maxItems: 0 }
        : { type: 'array', items, ...lengths };
    },
  };
}

export function makeRecordForm({ name }: Type, getElement: () => Form): Form {
  const convertAll = (value: unknown, convert: Convert, walk: Walk): unknown =>
    isDictionary(value) ? convertRecord(value, convert, walk) : walk.fail(ERR.Args, name, value);
  return {
    name,
    kinds: ['object'],
    read: (data, walk) => convertAll(data, getElement().read, walk),
    write: (value, walk) => convertAll(value, getElement().write, walk),
    describe(writer) {
      const values = getElement().describe(writer);
      return { type: 'object', additionalProperties: values instanceof NoForm ? false : values };
    },
  };
}
