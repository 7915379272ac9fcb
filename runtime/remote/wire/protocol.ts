// What the two sides say to each other. A message is one flat JSON list, which is several times quicker to write and
// read than nested ones. It holds notices, one after another. Each is its kind, the parts that are listed here, the
// number of its values, and those values as encoder.ts writes them.

/** Two sides connect only if they have the same number here. */
export const PROTOCOL = 1;
/** The most characters in a message. */
export const MAX_MESSAGE = 16 * 1024 * 1024;

/** What a client can say. A handle is an object's UID on the server, and counts only once that object has been handed over. */
export interface ToServer {
  /** Asks for a `ready`, as one that was sent earlier may have been lost. */
  knock: [];
  /** Answers the `ready` of `server`. For `lock`, see locks.ts. The values are the client's classes. */
  hello: [server: string, client: string, protocol: number, lock: string];
  call: [id: number, handle: number, name: string, isMethod: boolean];
  /** Sets fields in order. The values are names and values by turns. */
  set: [id: number, handle: number];
  get: [id: number, handle: number, field: string];
  subscribe: [handle: number, name: string, isMethod: boolean, isOn: boolean];
  /** `count` is how often the client has received the object. */
  release: [handle: number, count: number];
  /** These two settle a call of an async callback. */
  answer: [id: number];
  raise: [id: number];
  close: [client: string, reason: string];
}

/** What a server can say. */
export interface ToClient {
  /** Each side has a random name, as a port may still hold what an earlier connection has said. */
  ready: [server: string];
  welcome: [client: string, lock: string];
  root: [];
  /** Introduces an object. `listed` is a position among the classes of `hello`, or -1. */
  object: [handle: number, listed: number];
  field: [handle: number, property: string];
  /** Says why a field's value cannot be sent. */
  fault: [handle: number, property: string, code: number, reason: string];
  /** An `owner` of 0 is none that the client holds. */
  owner: [handle: number, owner: number];
  freed: [handle: number];
  /** Confirms a release. */
  gone: [handle: number];
  /** Has what a handler has left in one of a call's buffers. */
  filled: [id: number, position: number];
  answer: [id: number, code: number, reason: string];
  raise: [id: number];
  heard: [handle: number, name: string, isMethod: boolean, code: number];
  /** Calls a callback. `id` is 0 if no answer is wanted. */
  callback: [token: number, id: number];
  /** Lets go of a callback that the server has received `count` times. */
  forget: [token: number, count: number];
  /** `client` is empty if no client has been welcomed. */
  close: [client: string, reason: string];
}

/** A notice without its values. */
export type Notice<Kinds> = {
  [Kind in keyof Kinds]: Kinds[Kind] extends unknown[] ? [Kind, ...Kinds[Kind]] : never;
}[keyof Kinds];

type Test = (part: unknown) => boolean;
/** A test for each part of each kind of notice. */
export type Shapes<Kinds> = ReadonlyMap<keyof Kinds, readonly Test[]>;

const int: Test = (part) => Number.isSafeInteger(part);
const text: Test = (part) => typeof part === 'string';
const flag: Test = (part) => typeof part === 'boolean';

const toShapes = <Kinds>(tests: Record<keyof Kinds, readonly Test[]>): Shapes<Kinds> =>
  new Map(Object.entries(tests) as [keyof Kinds, Test[]][]);

export const TO_SERVER = /* @__PURE__ */ toShapes<ToServer>({
  knock: [],
  hello: [text, text, int, text],
  call: [int, int, text, flag],
  set: [int, int],
  get: [int, int, text],
  subscribe: [int, text, flag, flag],
  release: [int, int],
  answer: [int],
  raise: [int],
  close: [text, text],
});

export const TO_CLIENT = /* @__PURE__ */ toShapes<ToClient>({
  ready: [text],
  welcome: [text, text],
  root: [],
  object: [int, int],
  field: [int, text],
  fault: [int, text, int, text],
  owner: [int, int],
  freed: [int],
  gone: [int],
  filled: [int, int],
  answer: [int, int, text],
  raise: [int],
  heard: [int, text, flag, int],
  callback: [int, int],
  forget: [int, int],
  close: [text, text],
});

/** A number, a boolean and null stand for themselves. Any other value starts with a string that starts with one of these. */
export const TAG = {
  string: 's',
  undefined: 'u',
  /** One that JSON lacks, such as NaN. */
  number: 'n',
  /** In hexadecimal, which takes linear time to read however long it is. */
  bigint: 'i',
  date: 'd',
  /** In base64. */
  bytes: 'b',
  /** The handle follows. */
  object: 'o',
  /** The token follows. */
  callback: 'c',
  /** The length follows, and then the elements. */
  list: '[',
  /** The number of keys follows, and then each key with its value. */
  record: '{',
  /** A list of structs with the same keys. The number of keys follows, then those, the length, and each struct's values. */
  table: '(',
} as const;

/** Throws unless the peer has kept to the protocol. The exception closes the connection. */
export function demand(condition: unknown, expected: string): asserts condition {
  if (!condition) throw new Error(`expected ${expected}`);
}
