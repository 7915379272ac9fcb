// What the two sides say to each other. A message is JSON text: a list of notices, each a list that starts with its kind.
import { ERR } from '../../../generated/errors.js';
import { ActionError } from '../../core/errors.js';

/** Two sides connect only if they have the same number here. */
export const PROTOCOL = 1;
/** The most characters in a message. */
export const MAX_MESSAGE = 16 * 1024 * 1024;

/** What a client can say. A handle is an object's UID on the server, and counts only once that object has been handed over. */
export interface ToServer {
  /** `client` is a random name for the connection. For `lock`, see locks.ts. */
  hello: [client: string, protocol: number, lock: string, classes: unknown[]];
  call: [id: number, handle: number, name: string, isMethod: boolean, values: unknown[]];
  /** Sets fields in order. Each element holds the arguments of one SetField. */
  set: [id: number, handle: number, assignments: unknown[]];
  get: [id: number, handle: number, field: string];
  subscribe: [handle: number, name: string, isMethod: boolean, isOn: boolean];
  /** `count` is how often the client has received the object. */
  release: [handle: number, count: number];
  /** Settles a call of an async callback. */
  answer: [id: number, values: unknown[]];
  raise: [id: number, exception: unknown[]];
  close: [client: string, reason: string];
}

/** What a server can say. */
export interface ToClient {
  /** Asks for a `hello`, as one that was sent earlier may have been lost. */
  ready: [];
  welcome: [client: string, lock: string];
  root: [values: unknown[]];
  /** Introduces an object. `listed` is a position among the classes of `hello`, or -1. */
  object: [handle: number, listed: number];
  field: [handle: number, property: string, values: unknown[]];
  /** Says why a field's value cannot be sent. */
  fault: [handle: number, property: string, code: number, reason: string];
  /** An `owner` of 0 is none that the client holds. */
  owner: [handle: number, owner: number];
  freed: [handle: number];
  /** Confirms a release. */
  gone: [handle: number];
  /** `buffers` pairs a position among the call's buffers with what the handler has left in it. */
  answer: [id: number, code: number, results: unknown[], reason: string, buffers: unknown[]];
  raise: [id: number, exception: unknown[]];
  heard: [handle: number, name: string, isMethod: boolean, code: number, values: unknown[]];
  /** Calls a callback. `id` is 0 if no answer is wanted. */
  callback: [token: number, id: number, values: unknown[]];
  /** Lets go of a callback that the server has received `count` times. */
  forget: [token: number, count: number];
  /** `client` is empty if no client has been welcomed. */
  close: [client: string, reason: string];
}

export type Notice<Kinds> = {
  [Kind in keyof Kinds]: Kinds[Kind] extends unknown[] ? [Kind, ...Kinds[Kind]] : never;
}[keyof Kinds];

type Test = (part: unknown) => boolean;
/** A test for each part of each kind of notice. */
export type Shapes<Kinds> = { readonly [Kind in keyof Kinds]: readonly Test[] };

const int: Test = Number.isSafeInteger;
const list: Test = Array.isArray;
const text: Test = (part) => typeof part === 'string';
const flag: Test = (part) => typeof part === 'boolean';

export const TO_SERVER: Shapes<ToServer> = {
  hello: [text, int, text, list],
  call: [int, int, text, flag, list],
  set: [int, int, list],
  get: [int, int, text],
  subscribe: [int, text, flag, flag],
  release: [int, int],
  answer: [int, list],
  raise: [int, list],
  close: [text, text],
};

export const TO_CLIENT: Shapes<ToClient> = {
  ready: [],
  welcome: [text, text],
  root: [list],
  object: [int, int],
  field: [int, text, list],
  fault: [int, text, int, text],
  owner: [int, int],
  freed: [int],
  gone: [int],
  answer: [int, int, list, text, list],
  raise: [int, list],
  heard: [int, text, flag, int, list],
  callback: [int, int, list],
  forget: [int, int],
  close: [text, text],
};

/** Throws unless the peer has kept to the protocol. The exception closes the connection. */
export function demand(condition: unknown, expected: string): asserts condition {
  if (!condition) throw new Error(`expected ${expected}`);
}

function hasShape(notice: unknown, shapes: Readonly<Record<string, readonly Test[]>>): boolean {
  if (!Array.isArray(notice) || !text(notice[0]) || !Object.hasOwn(shapes, notice[0] as string)) return false;
  const tests = shapes[notice[0] as string]!;
  return notice.length === tests.length + 1 && tests.every((test, index) => test(notice[index + 1]));
}

export function parseMessage<Kinds>(message: unknown, shapes: Shapes<Kinds>): Notice<Kinds>[] {
  demand(typeof message === 'string', 'text');
  demand(message.length <= MAX_MESSAGE, `at most ${MAX_MESSAGE} characters`);
  const notices: unknown = JSON.parse(message);
  demand(Array.isArray(notices) && notices.every((notice) => hasShape(notice, shapes)), 'a list of notices');
  return notices as Notice<Kinds>[];
}

export function refuseSize(): never {
  throw new ActionError(ERR.DataSize, `a message holds at most ${MAX_MESSAGE} characters`);
}

/** Returns a notice as JSON. It throws an `ActionError` if no message could hold it. */
export function formatNotice<Kinds>(notice: Notice<Kinds>): string {
  const formatted = JSON.stringify(notice);
  return formatted.length + '[]'.length > MAX_MESSAGE ? refuseSize() : formatted;
}

/** Joins formatted notices into as few messages as can hold them. */
export function joinNotices(notices: readonly string[]): string[] {
  const groups: string[][] = [];
  let length = Infinity;
  for (const notice of notices) {
    length += notice.length + 1;
    if (length > MAX_MESSAGE) {
      groups.push([]);
      length = notice.length + '[]'.length;
    }
    groups.at(-1)!.push(notice);
  }
  return groups.map((group) => `[${group.join()}]`);
}
