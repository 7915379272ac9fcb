// How a rule ends early.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { codeOf } from '../core/definitions/descriptor.js';
import { errorName } from '../core/errors.js';
import { coreOf } from '../core/objects/core.js';
import { isBytes } from '../core/values/reader.js';

export class Verdict extends Error {
  readonly status: 'failed' | 'skipped';

  constructor(status: 'failed' | 'skipped', message: string) {
    super(message);
    this.status = status;
  }
}

export function skip(reason: string): never {
  throw new Verdict('skipped', reason);
}

/** A rule that does not apply, because of what an option says of the class. Nobody needs to be told. */
export class Exemption extends Verdict {}

export function exempt(reason: string): never {
  throw new Exemption('skipped', reason);
}

export function demand(holds: boolean, failure: string): asserts holds {
  if (!holds) throw new Verdict('failed', failure);
}

type Result = ERR | readonly [ERR, ...unknown[]];

/** Fails unless `call` gave `expected`. */
export function expectCode(result: Result, expected: ERR, call: string): void {
  demand(codeOf(result) === expected, `${call} gave ${errorName(codeOf(result))}, not ${errorName(expected)}`);
}

export const expectOkay = (result: Result, call: string): void => expectCode(result, ERR.Okay, call);

/** For a step that only sets the scene, and that a class is free to refuse. */
export function given(result: Result, call: string): void {
  if (codeOf(result) !== ERR.Okay) skip(`${call} gave ${errorName(codeOf(result))}`);
}

/** A value as text, in full, so that two can be compared and the first cannot change in the meantime. */
export function fingerprint(value: unknown): string {
  const open: unknown[] = [];
  const format = (each: unknown): string => {
    if (typeof each === 'string') return JSON.stringify(each);
    if (typeof each !== 'object' || each === null) return typeof each === 'function' ? 'a function' : String(each);
    if (coreOf(each)) return `object #${(each as ActionObject).uid}`;
    if (isBytes(each)) return `[${each.join(', ')}]`;
    if (each instanceof Date) return String(each.getTime());
    if (open.includes(each)) return 'a cycle';
    open.push(each);
    const isList = Symbol.iterator in each;
    const parts = isList
      ? Array.from(each as Iterable<unknown>, format)
      : Object.entries(each).map(([key, inner]) => `${key}: ${format(inner)}`);
    open.pop();
    return isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  };
  return format(value);
}

export const brief = (text: string): string => (text.length > 100 ? `${text.slice(0, 100)}…` : text);

/** Where two runs of bytes first differ, or -1. */
export function firstDifference(a: Uint8Array, b: Uint8Array): number {
  const index = a.findIndex((byte, at) => byte !== b[at]);
  return index < 0 && a.length < b.length ? a.length : index;
}

export function expectBytes(actual: Uint8Array, expected: Uint8Array, what: string): void {
  const at = firstDifference(actual, expected);
  demand(actual.length === expected.length, `${what} has ${actual.length} bytes, not ${expected.length}`);
  demand(at < 0, `${what} has ${actual[at]} at byte ${at}, not ${expected[at]}`);
}

export function expectData(actual: string, expected: string, failure: string): void {
  demand(actual === expected, `${failure}: it is ${brief(actual)}, not ${brief(expected)}`);
}

export function expectEqual(actual: unknown, expected: unknown, what: string): void {
  const [is, should] = [fingerprint(actual), fingerprint(expected)];
  demand(is === should, `${what} is ${brief(is)}, not ${brief(should)}`);
}
