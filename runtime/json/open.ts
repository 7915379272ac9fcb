// The forms of `any` and of users' schemas, of whose values the IDL says nothing.
import { ERR } from '../../generated/errors.js';
import { attempt } from '../core/errors.js';
import type { Type } from '../core/values/reader.js';
import { isDictionary } from '../core/values/records.js';
import { convertList, convertRecord } from './containers.js';
import type { Form, JsonKind, JsonSchema } from './form.js';
import type { Walk } from './walk.js';

const KINDS: readonly JsonKind[] = ['boolean', 'number', 'string', 'array', 'object'];

/** Copies plain JSON, and reports anything else. */
export function copyJson(value: unknown, walk: Walk): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  if (Array.isArray(value) && countPrototypes(value) === 2) return convertList(value, copyJson, walk);
  return isDictionary(value) ? convertRecord(value, copyJson, walk) : walk.fail(ERR.Args, 'plain JSON', value);
}

/** Counts an object's prototypes, which tells a sub-class of Array from Array in whichever realm it was made. */
function countPrototypes(value: object): number {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype ? countPrototypes(prototype) + 1 : 0;
}

/** Whether `value` is plain JSON with the same content as `data`. */
function isSameJson(data: unknown, value: unknown): boolean {
  if (typeof data !== 'object' || data === null) return data === value;
  if (Array.isArray(data) ? !Array.isArray(value) : !isDictionary(value)) return false;
  const entries = Object.entries(data);
  const other = value as Record<string, unknown>;
  return entries.length === Object.keys(other).length && entries.every(([key, each]) => isSameJson(each, other[key]));
}

const copyPresent = (name: string, value: unknown, walk: Walk): unknown =>
  value === null ? walk.fail(ERR.NullArgs, name, value) : copyJson(value, walk);

const describePresent = (): JsonSchema => ({ not: { type: 'null' } });

export function makeAnyForm({ name }: Type): Form {
  const convert = (value: unknown, walk: Walk): unknown => copyPresent(name, value, walk);
  return { name, kinds: KINDS, read: convert, write: convert, describe: describePresent };
}

/** The part of a Standard JSON Schema (standardschema.dev) that describes its input. */
interface Describer {
  readonly jsonSchema?: { input(options: { target: string }): JsonSchema };
}

/** Asks a user's schema for its JSON Schema. One with references is no use, as those lead to the top of the document. */
function describeUsers(type: Type, target: string): JsonSchema {
  const own = attempt([], () => (type.findStandard!() as Describer).jsonSchema?.input({ target }));
  if (!own || JSON.stringify(own).includes('"$ref"')) return describePresent();
  return Object.fromEntries(Object.entries(own).filter(([key]) => key !== '$schema'));
}

export function makeSchemaForm(type: Type): Form {
  const { name } = type;
  function runSchema(input: unknown, walk: Walk): unknown {
    if (walk.hasFailed) return undefined;
    // Most schemas copy their input, which is not a conversion that a union should avoid.
    const { changed } = walk;
    const output = type.read(input, walk);
    walk.changed = changed;
    return output;
  }
  return {
    name,
    kinds: KINDS,
    read(data, walk) {
      const output = runSchema(copyPresent(name, data, walk), walk);
      return walk.keepsInputs ? data : output;
    },
    write(value, walk) {
      const data = copyPresent(name, value, walk);
      // The schema gets a copy of its own, which it may change.
      if (walk.hasFailed) return undefined;
      const output = runSchema(copyJson(data, walk), walk);
      const [refusal] = walk.issues.splice(0);
      const message = `the schema ${name} would not read this value back`;
      if (refusal) walk.issues.push({ ...refusal, message: `${message}: ${refusal.message}` });
      else if (!isSameJson(data, output)) walk.refuse(ERR.NoSupport, `${message} as it is`);
      return data;
    },
    describe: ({ target }) => describeUsers(type, target),
  };
}
