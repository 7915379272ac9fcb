import {
  type ActionObject,
  acRead,
  acWrite,
  DATA,
  type DataRequest,
  ERR,
  errorName,
  errorReason,
} from 'actiongen/runtime';
import { decodeStrictly } from './encodings.js';
import { readFile } from './files.js';
import { runHandlerBody, catchRefusal, Refusal, refuse } from './refusal.js';

/** The buffer of a DataFeed. */
export type FeedBuffer = string | Uint8Array | DataRequest;

function catchAsCode<T>(work: () => T, otherwise: T): [error: ERR, value: T] {
  const outcome = catchRefusal(work);
  return outcome instanceof Refusal ? [outcome.code, otherwise] : [ERR.Okay, outcome];
}

export function refuseDatatype(datatype: DATA): never {
  const [name] = Object.entries(DATA).find(([, value]) => value === datatype) ?? [datatype];
  return refuse(ERR.NoSupport, `it takes no DATA.${name}`);
}

export function textOf(buffer: FeedBuffer, size?: number): string {
  if (typeof buffer === 'string') return buffer;
  if (!ArrayBuffer.isView(buffer)) refuse(ERR.Args, 'expected text or bytes, got a request');
  const bytes = buffer.subarray(0, size);
  return (
    decodeStrictly(bytes.at(-1) === 0 ? bytes.subarray(0, -1) : bytes) ??
    refuse(ERR.InvalidData, 'the bytes are not UTF-8')
  );
}

const AS_BYTES: readonly DATA[] = [DATA.RAW, DATA.TEXT, DATA.XML, DATA.CONTENT, DATA.FILE];

function bytesOf(datatype: DATA, buffer: FeedBuffer, size?: number): Uint8Array {
  if (datatype === DATA.RAW && ArrayBuffer.isView(buffer)) return buffer.subarray(0, size);
  if (!AS_BYTES.includes(datatype)) refuseDatatype(datatype);
  const text = textOf(buffer, size);
  return datatype === DATA.FILE ? readFile(text) : new TextEncoder().encode(text);
}

const LONGEST_WRITE = 1 << 30;

/** Does the work of `writeAll`, but throws a Refusal with the destination's reason in place of returning a code. */
export function writeWhole(dest: ActionObject, bytes: Uint8Array): void {
  let offset = 0;
  do {
    const [error, count] = acWrite(dest, bytes.subarray(offset, offset + LONGEST_WRITE));
    if (error === ERR.NoAction) refuse(ERR.NoSupport, 'the destination does not support Write');
    if (error) refuse(error, errorReason(dest) || `the destination's Write gave ${errorName(error)}`);
    if (count <= 0 && bytes.length > 0) refuse(ERR.LowCapacity, 'the destination takes no more');
    offset += count;
  } while (offset < bytes.length);
}

/** Tells `dest` that a copy is complete. One that waits for more, as a Text does within a character, refuses. */
export function finishCopy(dest: ActionObject): void {
  (dest as { $demandWhole?: () => void }).$demandWhole?.();
}

/** Returns the text of a feed: a string as it is, or the first `size` bytes as UTF-8 without a closing NUL. */
export const feedText = (buffer: FeedBuffer, size?: number): [error: ERR, text: string] =>
  catchAsCode(() => textOf(buffer, size), '');

/**
 * Returns the bytes that a feed stands for: RAW as it is, the kinds of text as UTF-8, and for FILE the file's content.
 */
export const feedBytes = (datatype: DATA, buffer: FeedBuffer, size?: number): [error: ERR, bytes: Uint8Array] =>
  catchAsCode(() => bytesOf(datatype, buffer, size), new Uint8Array());

/**
 * Writes all of `bytes` to an object, however little it takes at a time. One that does not support Write gives
 * NoSupport.
 */
export const writeAll = (dest: ActionObject, bytes: Uint8Array): ERR =>
  catchAsCode(() => writeWhole(dest, bytes), undefined)[0];

const FIRST_READ = 1 << 16;

/** Reads an object from its Position to the end. One that does not support Read gives NoSupport. */
export function readAll(source: ActionObject): [error: ERR, bytes: Uint8Array] {
  let bytes = new Uint8Array(FIRST_READ);
  for (let size = 0; ;) {
    const [error, count] = acRead(source, bytes.subarray(size));
    if (error) return [error === ERR.NoAction ? ERR.NoSupport : error, new Uint8Array()];
    if (count <= 0) return [ERR.Okay, bytes.slice(0, size)];
    size += count;
    if (size < bytes.length) continue;
    const full = bytes;
    bytes = new Uint8Array(size + Math.min(size, LONGEST_WRITE));
    bytes.set(full);
  }
}

/** Carries out DataFeed for an object that takes every kind of data through its Write. */
export const writeFeed = (object: ActionObject, datatype: DATA, buffer: FeedBuffer, size: number): ERR =>
  runHandlerBody(object, () => writeWhole(object, bytesOf(datatype, buffer, size)));
