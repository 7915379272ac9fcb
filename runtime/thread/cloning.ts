// Copies values from one thread to another, and knows which of them would not arrive as they were.
import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { attempt } from '../core/errors.js';

/** A value, with the objects in it whose prototype a clone would replace. */
interface Parcel {
  readonly value: unknown;
  readonly buffers: readonly object[];
  readonly bare: readonly object[];
}

function partsOf(value: object): Iterable<unknown> {
  if (ArrayBuffer.isView(value)) return [];
  if (types.isMap(value)) return [...value.keys(), ...value.values()];
  return types.isSet(value) ? value : Object.values(value);
}

/** Lists `value`, if it is an object, and every object inside it. */
function listObjectsIn(value: unknown): object[] {
  const found = new Set<object>();
  const add = (each: unknown): void => {
    if (typeof each === 'object' && each !== null) found.add(each);
  };
  add(value);
  for (const each of found) for (const part of partsOf(each)) add(part);
  return [...found];
}

export function pack(value: unknown): Parcel {
  const objects = listObjectsIn(value);
  return {
    value,
    buffers: objects.filter((each) => Buffer.isBuffer(each)),
    bare: objects.filter((each) => Object.getPrototypeOf(each) === null),
  };
}

export function unpack(parcel: unknown): unknown {
  const { value, buffers, bare } = parcel as Parcel;
  for (const each of buffers) Object.setPrototypeOf(each, Buffer.prototype as object);
  for (const each of bare) Object.setPrototypeOf(each, null);
  return value;
}

/** Copies `value` now, into a port from which any thread can take it later. */
export function seal(value: unknown): MessagePort {
  const { port1, port2 } = new MessageChannel();
  try {
    port1.postMessage(pack(value));
  } finally {
    port1.close();
  }
  return port2;
}

export function unseal(port: MessagePort): unknown {
  const { message } = receiveMessageOnPort(port)!;
  port.close();
  return unpack(message);
}

/** Copies a value as `structuredClone` does, which Jest's jsdom lacks. */
export const clone = <T>(value: T): T => unseal(seal(value)) as T;
export const canBeCloned = (value: unknown): boolean => attempt([], () => clone([value])) !== undefined;

function countPrototypes(value: object): number {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype ? countPrototypes(prototype) + 1 : 0;
}

const BUILT_IN = [Array.isArray, types.isMap, types.isSet, types.isDate, types.isRegExp, types.isAnyArrayBuffer];

/** How many prototypes a value of each built-in class has. */
const PROTOTYPES = { plain: 1, builtIn: 2, typedArray: 3, buffer: 4 };

/**
 * Whether a copy of an object has its class. A sub-class shows in one more prototype, in whichever realm it was made.
 */
function keepsClass(value: object): boolean {
  const count = countPrototypes(value);
  if (count <= PROTOTYPES.plain) return true;
  if (types.isTypedArray(value)) return count === (Buffer.isBuffer(value) ? PROTOTYPES.buffer : PROTOTYPES.typedArray);
  if (types.isDataView(value) || BUILT_IN.some((isOfKind) => isOfKind(value))) return count === PROTOTYPES.builtIn;
  return attempt([], () => Object.getPrototypeOf(clone(value)) === Object.getPrototypeOf(value)) === true;
}

/** Whether every object in `value` would keep its class on another thread. */
export const keepsClasses = (value: unknown): boolean => listObjectsIn(value).every(keepsClass);
