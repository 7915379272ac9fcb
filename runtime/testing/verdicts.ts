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

/**
 * The verdict on a rule that does not apply, because of what an option says of the class. `assertContracts` does not
 * print it.
 */
export class Exemption extends Verdict {}

export function exemptRule(reason: string): never {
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

/**
 * Skips the rule unless `call` gave Okay. It is for a step that only sets the scene, and that a class is free to
 * refuse.
 */
export function assumeOkay(result: Result, call: string): void {
  if (codeOf(result) !== ERR.Okay) skip(`${call} gave ${errorName(codeOf(result))}`);
}

/** Returns a value as text, in full, so that two can be compared and the first cannot change in the meantime. */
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

const BRIEF_LENGTH = 100;

export const shortenText = (text: string): string =>
  text.length > BRIEF_LENGTH ? `${text.slice(0, BRIEF_LENGTH)}…` : text;

/** Returns where two runs of bytes first differ, or -1. */
export function findFirstDifference(a: Uint8Array, b: Uint8Array): number {
  const index = a.findIndex((byte, at) => byte !== b[at]);
  return index < 0 && a.length < b.length ? a.length : index;
}

export function expectBytes(actual: Uint8Array, expected: Uint8Array, what: string): void {
  const at = findFirstDifference(actual, expected);
  demand(actual.length === expected.length, `${what} has ${actual.length} bytes, not ${expected.length}`);
  demand(at < 0, `${what} has ${actual[at]} at byte ${at}, not ${expected[at]}`);
}

export function expectData(actual: string, expected: string, failure: string): void {
  demand(actual === expected, `${failure}: it is ${shortenText(actual)}, not ${shortenText(expected)}`);
}

export function expectEqual(actual: unknown, expected: unknown, what: string): void {
  const is = fingerprint(actual);
  const should = fingerprint(expected);
  demand(is === should, `${what} is ${shortenText(is)}, not ${shortenText(should)}`);
}
