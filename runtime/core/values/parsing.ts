// Runs users' schemas inside lists, records and structs, for generated code. Each function returns a copy that holds
// the schema's outputs, or undefined if the general path has to give the verdict.
import type { QuickTest } from './reader.js';
import { isDictionary, putKey } from './records.js';
import { type Fill, isRecord } from './schema.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The compiler cannot follow the test for nothing.
type Output = any;

export function parseList(value: unknown, parse: Fill): Output {
  if (!Array.isArray(value)) return undefined;
  const copy: unknown[] = [];
  for (let index = 0; index < value.length; index++) {
    // A sparse array can claim billions of holes.
    const output = value[index] === undefined ? undefined : parse(value[index]);
    if (output === undefined) return undefined;
    copy.push(output);
  }
  return copy;
}

export function parseRecord(value: unknown, parse: Fill): Output {
  if (!isDictionary(value)) return undefined;
  const copy = {};
  for (const key of Object.keys(value)) {
    const output = parse(value[key]);
    if (output === undefined) return undefined;
    putKey(copy, key, output);
  }
  return copy;
}

/**
 * Whether a value is an object that could be a struct. It does not narrow the type, as generated code goes on to read
 * the fields.
 */
export const mayBeStruct: QuickTest = isRecord;

export const keepIf = (output: unknown, accepts: QuickTest): Output => (accepts(output) ? output : undefined);

export const parseStruct = (value: unknown, parse: Fill, accepts: QuickTest): Output =>
  isRecord(value) ? keepIf(parse(value), accepts) : undefined;
