// Turns values into JSON data. A list is written as `[[…]]`, and what JSON lacks as `[tag, payload]`.
import { ERR } from '../../../generated/errors.js';
import { ActionError } from '../../core/errors.js';
import { describeIssue, isBytes, MAX_DEPTH, show } from '../../core/values/reader.js';
import { isDictionary, putKey } from '../../core/values/records.js';
import { readGiven, type Slot } from '../../core/values/slots.js';
import { encodeBase64 } from '../../json/base64.js';
import { findOutline, type Outline } from './outline.js';
import { MAX_MESSAGE, refuseSize } from './protocol.js';

/** Whether JSON holds a value as it is. */
const isPlain = (value: unknown): boolean =>
  typeof value === 'number'
    ? Number.isFinite(value) && !Object.is(value, -0)
    : typeof value === 'boolean' || value === null;

/** Writes the values of one notice. It throws an `ActionError`, which names the place, for what cannot be sent. */
export class Encoder {
  /** The buffers that have been written, in order. */
  readonly buffers: Uint8Array[] = [];
  readonly #path: (string | number)[] = [];
  /** No more than the characters written so far. A value that shares its parts could otherwise fill the heap. */
  #size = 0;

  /** Writes the values that have a slot. */
  encodeSlots(slots: readonly Slot[], values: readonly unknown[]): unknown[] {
    const data: unknown[] = [];
    for (let index = 0; index < slots.length && index < values.length; index++) {
      const { name, rules } = slots[index]!;
      const value = values[index];
      data.push(isPlain(value) ? value : this.encode(name, value, findOutline(rules.type)));
    }
    return data;
  }

  /** Writes the value that lies at `step` from the present place. */
  encode(step: string | number, value: unknown, outline: Outline): unknown {
    this.#count(typeof value === 'string' ? value.length + 2 : 2);
    if (isPlain(value) || typeof value === 'string') return value;
    if (value === undefined) return ['undefined', ''];
    if (typeof value === 'number') return ['number', Object.is(value, -0) ? '-0' : String(value)];
    if (typeof value === 'bigint') return ['bigint', value.toString(16)];
    if (this.#path.push(step) > MAX_DEPTH)
      this.refuse(ERR.OutOfRange, `expected at most ${MAX_DEPTH} levels of nesting`);
    const data = this.#encodeObject(value as object, outline);
    this.#path.pop();
    return data;
  }

  /** Writes an object or a function that the peer is to refer to. Returns nothing for any other value. */
  protected refer?(value: object, outline: Outline): unknown;

  protected refuse(code: ERR, message: string): never {
    throw new ActionError(code, describeIssue({ path: this.#path, message, code }));
  }

  #count(characters: number): void {
    this.#size += characters;
    if (this.#size > MAX_MESSAGE) refuseSize();
  }

  #encodeObject(value: object, outline: Outline): unknown {
    if (Array.isArray(value)) return [this.#encodeList(value, outline.element)];
    if (isDictionary(value))
      return outline.isStruct ? this.#encodeStruct(value, outline) : this.#encodeRecord(value, outline);
    if (isBytes(value)) {
      this.#count(value.length);
      this.buffers.push(value);
      return ['bytes', encodeBase64(value)];
    }
    if (value instanceof Date) return ['date', String(value.getTime())];
    const reference = this.refer?.(value, outline);
    if (reference) return reference;
    if (typeof value === 'object' && outline.has('struct') && !outline.isOpen && !ArrayBuffer.isView(value))
      return this.#encodeStruct(value, outline);
    if (!outline.isOpen && !outline.has('class', 'function')) this.refuse(ERR.Args, `did not expect ${show(value)}`);
    this.refuse(
      ERR.NoSupport,
      typeof value === 'function'
        ? 'a function can be sent only to a server, as a callback that is async or returns nothing'
        : `expected plain data, which can be sent, got ${show(value)}`,
    );
  }

  #encodeList(list: readonly unknown[], element: Outline): unknown[] {
    const data: unknown[] = [];
    for (let index = 0; index < list.length; index++) data.push(this.encode(index, list[index], element));
    return data;
  }

  /** Writes the declared keys alone, so that nothing else that the value holds reaches the peer. */
  #encodeStruct(value: object, outline: Outline): object {
    const data: Record<string, unknown> = {};
    for (const [key, field] of outline.findFields(value)) {
      const given = readGiven(value, key);
      if (given !== undefined) data[key] = this.encode(key, given, field);
    }
    return data;
  }

  #encodeRecord(value: Record<string, unknown>, outline: Outline): object {
    const data = {};
    const fields = outline.findFields(value);
    for (const key of Object.keys(value)) {
      this.#count(key.length);
      putKey(data, key, this.encode(key, value[key], fields.get(key) ?? outline.entry));
    }
    return data;
  }
}
