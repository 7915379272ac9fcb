// A message to or from an addon. reader.hpp and writer.hpp are the other side of this format.
import type { Buffer } from 'node:buffer';

/** Up to this length, a loop over ASCII is quicker than a call of the encoder or the decoder. */
const SHORT_TEXT = 48;
const LENGTH_BYTES = 4;

export class Message {
  buffer!: ArrayBuffer;
  capacity = 0;
  view!: DataView;
  /** Where the next value is read or written. */
  at = LENGTH_BYTES;
  /** How many structs are open. */
  depth = 0;
  /** Whether arrays go beside the message, for a handler to borrow. Otherwise their bytes go in it. */
  borrows = false;
  /** The first of the borrowed arrays. `arrays` has them all, if there are more. */
  first: Uint8Array | undefined;
  arrays: Uint8Array[] | undefined;
  /** The arrays that C++ has lent, and wants back. */
  lent: Uint8Array[] | undefined;
  /** Answers a request that C++ makes during this message's call, and returns the buffer that has the reply. */
  serve: ((longer?: ArrayBuffer) => ArrayBuffer) | undefined;
  #bytes!: Buffer;

  constructor(buffer: ArrayBuffer = new ArrayBuffer(1024)) {
    this.use(buffer);
  }

  use(buffer: ArrayBuffer): void {
    this.view = new DataView(buffer);
    this.#bytes = process.getBuiltinModule('node:buffer').Buffer.from(buffer);
    this.buffer = buffer;
    this.capacity = buffer.byteLength;
  }

  /** Moves past `count` bytes, and returns where they start. */
  take(count: number): number {
    return (this.at += count) - count;
  }

  /**
   * Makes room to write `count` bytes, moves past them, and returns where they start. It may replace `view`, so read
   * that afterwards.
   */
  claim(count: number): number {
    if (this.at + count > this.capacity) this.#grow(this.at + count);
    return (this.at += count) - count;
  }

  #grow(needed: number): void {
    const old = this.#bytes;
    this.use(new ArrayBuffer(needed + Math.min(needed, 2 ** 26)));
    this.#bytes.set(old.subarray(0, this.at));
  }

  putByte(value: number): void {
    const at = this.claim(1);
    this.view.setUint8(at, value);
  }

  takeByte(): number {
    return this.view.getUint8(this.take(1));
  }

  putCount(value: number): void {
    const at = this.claim(4);
    this.view.setUint32(at, value, true);
  }

  takeCount(): number {
    return this.view.getUint32(this.take(4), true);
  }

  putRaw(bytes: Uint8Array): void {
    const at = this.claim(bytes.length);
    if (bytes.length > 0) this.#bytes.set(bytes, at);
  }

  takeRaw(count: number): Uint8Array {
    const at = this.take(count);
    return new Uint8Array(this.buffer.slice(at, at + count));
  }

  /** Adds an array for C++ to borrow, and returns the number by which C++ asks for it. */
  addArray(array: Uint8Array): number {
    if (this.first) return (this.arrays ??= [this.first]).push(array) - 1;
    this.first = array;
    return 0;
  }

  listArrays(): Uint8Array[] {
    return this.arrays ?? (this.first ? [this.first] : []);
  }

  putText(text: string): void {
    const start = this.claim(LENGTH_BYTES + text.length * 3) + LENGTH_BYTES;
    const bytes = this.#bytes;
    let size = 0;
    let unit: number;
    if (text.length <= SHORT_TEXT)
      for (; size < text.length && (unit = text.charCodeAt(size)) < 0x80; size++) bytes[start + size] = unit;
    if (size < text.length) size = bytes.write(text, start);
    this.view.setUint32(start - LENGTH_BYTES, size, true);
    this.at = start + size;
  }

  takeText(): string {
    const size = this.takeCount();
    const at = this.take(size);
    const bytes = this.#bytes;
    if (size > SHORT_TEXT) return bytes.toString('utf8', at, at + size);
    const units = new Array<number>(size);
    for (let index = 0; index < size; index++) {
      if (bytes[at + index]! >= 0x80) return bytes.toString('utf8', at, at + size);
      units[index] = bytes[at + index]!;
    }
    return String.fromCharCode(...units);
  }

  /** Writes the message's length. */
  finish(): ArrayBuffer {
    this.view.setUint32(0, this.at, true);
    return this.buffer;
  }

  /** Starts a call of the addon. Every buffer has room for this much. */
  startCall(slot: number, entry: number): void {
    this.view.setUint32(4, slot, true);
    this.view.setUint32(8, entry, true);
    this.at = 12;
    this.depth = 0;
    this.borrows = true;
  }

  startReading(buffer: ArrayBuffer): void {
    if (buffer !== this.buffer) this.use(buffer);
    this.at = LENGTH_BYTES;
  }

  /** Starts the reply to a request, in the request's place. */
  startReply(): void {
    this.at = LENGTH_BYTES;
    this.depth = 0;
    this.borrows = false;
  }
}
