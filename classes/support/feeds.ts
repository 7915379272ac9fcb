import { type ActionObject, acWrite, DATA, type DataRequest, ERR } from 'actiongen/runtime';
import { readFile } from './files.js';

/** The buffer of a DataFeed. */
export type FeedBuffer = string | Uint8Array | DataRequest;

export function decodeText(bytes: Uint8Array, encoding = 'utf-8', keepMark = true): [error: ERR, text: string] {
  try {
    return [ERR.Okay, new TextDecoder(encoding, { fatal: true, ignoreBOM: keepMark }).decode(bytes)];
  } catch {
    return [ERR.InvalidData, ''];
  }
}

/** The text of a feed: a string as it is, or the first `size` bytes as UTF-8 without a closing NUL. */
export function feedText(buffer: FeedBuffer, size?: number): [error: ERR, text: string] {
  if (typeof buffer === 'string') return [ERR.Okay, buffer];
  if (!ArrayBuffer.isView(buffer)) return [ERR.Args, ''];
  const bytes = buffer.subarray(0, size);
  return decodeText(bytes.at(-1) === 0 ? bytes.subarray(0, -1) : bytes);
}

/** The content of a text file: UTF-8, or UTF-16 with a byte-order mark. */
export function readTextFile(path: string): [error: ERR, text: string] {
  const [error, bytes] = readFile(path);
  if (error) return [error, ''];
  const mark = (bytes[0] ?? 0) * 0x100 + (bytes[1] ?? 0);
  return decodeText(bytes, mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8', false);
}

/** The bytes that a feed stands for: RAW as it is, the kinds of text as UTF-8, and for FILE the file's content. */
export function feedBytes(datatype: DATA, buffer: FeedBuffer, size?: number): [error: ERR, bytes: Uint8Array] {
  if (datatype === DATA.RAW && ArrayBuffer.isView(buffer)) return [ERR.Okay, buffer.subarray(0, size)];
  const known: DATA[] = [DATA.RAW, DATA.TEXT, DATA.XML, DATA.CONTENT, DATA.FILE];
  const [error, text] = known.includes(datatype) ? feedText(buffer, size) : [ERR.NoSupport, ''];
  if (error) return [error, new Uint8Array()];
  return datatype === DATA.FILE ? readFile(text) : [ERR.Okay, new TextEncoder().encode(text)];
}

const LONGEST_WRITE = 1 << 30;

/** Writes all of `bytes` to an object, however little it takes at a time. One that does not support Write gives NoSupport. */
export function writeAll(dest: ActionObject, bytes: Uint8Array): ERR {
  let offset = 0;
  do {
    const [error, count] = acWrite(dest, bytes.subarray(offset, offset + LONGEST_WRITE));
    if (error) return error === ERR.NoAction ? ERR.NoSupport : error;
    if (count <= 0 && bytes.length > 0) return ERR.LowCapacity;
    offset += count;
  } while (offset < bytes.length);
  return ERR.Okay;
}

/** DataFeed for an object that takes every kind of data through its Write. */
export function writeFeed(object: ActionObject, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
  const [error, bytes] = feedBytes(datatype, buffer, size);
  return error || writeAll(object, bytes);
}
