// Writes notices and their values.
import { ERR } from '../../../generated/errors.js';
import { ActionError } from '../../core/errors.js';
import { describeIssue, isBytes, MAX_DEPTH, show } from '../../core/values/reader.js';
import { isDictionary } from '../../core/values/records.js';
import { readGiven, type Slot } from '../../core/values/slots.js';
import { encodeBase64 } from '../../json/base64.js';
import { findOutline, type KeyOutline, OPEN, type Outline } from './outline.js';
import { MAX_MESSAGE, type Notice, TAG } from './protocol.js';

/** The most characters that JSON takes for a number and its comma, and for one character of a string. */
const LONGEST_ITEM = 26;
const LONGEST_ESCAPE = 6;

/** Whether JSON holds a value as it is, and it needs no tag. */
const isPlain = (value: unknown): boolean =>
  typeof value === 'number'
    ? Number.isFinite(value) && !Object.is(value, -0)
    : typeof value === 'boolean' || value === null;

/** Words a value, with its kind if it is one of the language's, such as a Map. */
function showInstance(value: object): string {
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return typeof value === 'object' && kind !== 'Object' ? `an instance of ${kind}` : show(value);
}

function refuseSize(): never {
  throw new ActionError(ERR.DataSize, `a message holds at most ${MAX_MESSAGE} characters`);
}

/** Returns the fields of the struct that every element of a list is, if there is one. */
function findCommonFields(list: readonly unknown[], element: Outline): readonly KeyOutline[] | undefined {
  const fields = element.isStruct && isDictionary(list[0]) ? element.findFields(list[0]) : [];
  if (fields.length === 0) return undefined;
  for (const each of list) if (!isDictionary(each) || element.findFields(each) !== fields) return undefined;
  return fields;
}

/** A notice that is ready to be sent. As JSON it has at most `size` characters. */
export interface Written {
  readonly items: unknown[];
  readonly size: number;
}

/** Writes one notice. It throws an `ActionError`, which names the place, for what cannot be sent. */
export class Encoder<Kinds> implements Written {
  readonly items: unknown[];
  size = 0;
  /** The buffers that have been written, in order. */
  buffers: Uint8Array[] | undefined;
  /** The position of the number of values. */
  readonly #countAt: number;
  /** How many characters the strings have. */
  #characters = 0;
  #path: (string | number)[] | undefined;

  constructor(notice: Notice<Kinds>) {
    this.items = notice;
    for (const part of this.items) if (typeof part === 'string') this.#characters += part.length;
    this.#countAt = this.items.push(0) - 1;
  }

  /** Adds a value, which messages call `name`. */
  add(name: string, value: unknown, outline = OPEN): this {
    (this.items[this.#countAt] as number)++;
    this.#write(name, value, outline);
    return this;
  }

  /** Adds each value that has a slot. */
  addSlots(slots: readonly Slot[], values: readonly unknown[]): this {
    for (let index = 0; index < slots.length && index < values.length; index++) {
      const { name, rules } = slots[index]!;
      const value = values[index];
      this.add(name, value, typeof value === 'object' || typeof value === 'function' ? findOutline(rules.type) : OPEN);
    }
    return this;
  }

  /** Ends the notice, and checks that a message can hold it. */
  finish(): Written {
    this.size = this.items.length * LONGEST_ITEM + this.#characters * LONGEST_ESCAPE;
    if (this.size > MAX_MESSAGE)
      this.size = this.#characters > MAX_MESSAGE ? Infinity : JSON.stringify(this.items).length;
    return this.size > MAX_MESSAGE ? refuseSize() : this;
  }

  /** Returns the tag and the number of an object or a function that the peer is to refer to, if `value` is one. */
  protected refer?(value: object, outline: Outline): [tag: string, id: number] | undefined;

  protected refuse(code: ERR, message: string): never {
    throw new ActionError(code, describeIssue({ path: this.#path ?? [], message, code }));
  }

  #writeText(text: string): void {
    this.#characters += text.length;
    this.items.push(text);
  }

  /** Writes the value that lies at `step` from the present place. */
  #write(step: string | number, value: unknown, outline: Outline): void {
    if (isPlain(value)) this.items.push(value);
    else this.#writeTagged(step, value, outline);
  }

  #writeTagged(step: string | number, value: unknown, outline: Outline): void {
    // A value that shares its parts, or a sparse list, could fill the heap before `finish` saw it.
    if (this.items.length * 2 + this.#characters > MAX_MESSAGE) refuseSize();
    if (typeof value === 'string') return this.#writeText(TAG.string + value);
    if (value === undefined) return this.#writeText(TAG.undefined);
    if (typeof value === 'number') return this.#writeText(TAG.number + (value === 0 ? '-0' : value));
    if (typeof value === 'bigint') return this.#writeText(TAG.bigint + value.toString(16));
    this.#enter(step);
    if (Array.isArray(value)) this.#writeList(value, outline.element);
    else if (!isDictionary(value)) this.#writeInstance(value as object, outline);
    else if (outline.isStruct) this.#writeStruct(value, outline);
    else this.#writeRecord(value, outline);
    this.#path!.pop();
  }

  #enter(step: string | number): void {
    if ((this.#path ??= []).push(step) > MAX_DEPTH)
      this.refuse(ERR.OutOfRange, `expected at most ${MAX_DEPTH} levels of nesting`);
  }

  #writeInstance(value: object, outline: Outline): void {
    if (isBytes(value)) {
      if (value.length > MAX_MESSAGE) refuseSize();
      (this.buffers ??= []).push(value);
      return this.#writeText(TAG.bytes + encodeBase64(value));
    }
    if (value instanceof Date) return this.#writeText(TAG.date + value.getTime());
    const reference = this.refer?.(value, outline);
    if (reference) return void this.items.push(...reference);
    if (typeof value === 'object' && outline.has('struct') && !outline.isOpen && !ArrayBuffer.isView(value))
      return this.#writeStruct(value, outline);
    if (!outline.isOpen && !outline.has('class', 'function')) this.refuse(ERR.Args, `did not expect ${show(value)}`);
    this.refuse(
      ERR.NoSupport,
      typeof value === 'function'
        ? 'a function can be sent only to a server, as a callback that is async or returns nothing'
        : `expected plain data, which can be sent, got ${showInstance(value)}`,
    );
  }

  #writeList(list: readonly unknown[], element: Outline): void {
    const { length } = list;
    const fields = findCommonFields(list, element);
    if (!fields) {
      this.items.push(TAG.list, length);
      for (let index = 0; index < length; index++) this.#write(index, list[index], element);
      return;
    }
    this.items.push(TAG.table, fields.length);
    for (const { key } of fields) this.#writeText(key);
    this.items.push(length);
    for (let index = 0; index < length; index++) {
      this.#enter(index);
      for (const { key, ownOnly, outline } of fields) this.#write(key, readGiven(list[index]!, key, ownOnly), outline);
      this.#path!.pop();
    }
  }

  /** Writes the declared keys alone, so that nothing else that the value holds reaches the peer. */
  #writeStruct(value: object, outline: Outline): void {
    const countAt = this.items.push(TAG.record, 0) - 1;
    for (const field of outline.findFields(value)) {
      const given = readGiven(value, field.key, field.ownOnly);
      if (given === undefined) continue;
      (this.items[countAt] as number)++;
      this.#writeText(field.key);
      this.#write(field.key, given, field.outline);
    }
  }

  #writeRecord(value: Record<string, unknown>, outline: Outline): void {
    const [keys, fields] = [Object.keys(value), outline.findFields(value)];
    this.items.push(TAG.record, keys.length);
    for (const key of keys) {
      this.#writeText(key);
      this.#write(key, value[key], fields.find((field) => field.key === key)?.outline ?? outline.entry);
    }
  }
}

/** Joins notices into messages that keep to the limit. It uses them up. */
export function joinNotices(notices: readonly Written[]): string[] {
  const messages: unknown[][] = [];
  let room = -1;
  for (const { items, size } of notices) {
    if (size > room) {
      messages.push(items);
      room = MAX_MESSAGE;
    } else {
      const message = messages[messages.length - 1]!;
      for (let index = 0; index < items.length; index++) message.push(items[index]);
    }
    room -= size;
  }
  return messages.map((items) => JSON.stringify(items));
}
