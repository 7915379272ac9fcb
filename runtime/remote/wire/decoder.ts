// Reads the notices of a message.
import { MAX_DEPTH } from '../../core/values/reader.js';
import { putKey } from '../../core/values/records.js';
import { decodeBase64 } from '../../json/base64.js';
import { demand, MAX_MESSAGE, type Notice, type Shapes, TAG } from './protocol.js';

/** Returns the object or the callback that the peer refers to. Null stands for one that is no longer there. */
export type Resolve = (tag: typeof TAG.object | typeof TAG.callback, id: number) => unknown;

/** What comes with a notice. */
export interface Payload {
  values: unknown[];
  /** The buffers among the values, in order. */
  buffers: Uint8Array[] | undefined;
  /** Whether a value has named an object that is no longer there. */
  lacksObject: boolean;
}

const NONE: never[] = [];

/** Reads one message. It throws for anything that no encoder writes. */
export class Decoder<Kinds> {
  /** What has come with the notice that was read last. */
  payload!: Payload;
  readonly #items: unknown[];
  readonly #shapes: Shapes<Kinds>;
  readonly #resolve: Resolve;
  #position = 0;

  constructor(message: unknown, shapes: Shapes<Kinds>, resolve: Resolve) {
    demand(typeof message === 'string', 'text');
    demand(message.length <= MAX_MESSAGE, `at most ${MAX_MESSAGE} characters`);
    const items: unknown = JSON.parse(message);
    demand(Array.isArray(items) && items.length > 0, 'a list of notices');
    this.#items = items;
    this.#shapes = shapes;
    this.#resolve = resolve;
  }

  /** Returns the next notice, if there is one. */
  readNotice(): Notice<Kinds> | undefined {
    if (this.#position === this.#items.length) return undefined;
    const kind = this.#readText();
    const types = this.#shapes.get(kind as keyof Kinds);
    demand(types, 'a notice from the other side, as a port carries one connection and nothing else');
    const notice = this.#items.slice(this.#position - 1, (this.#position += types.length));
    for (let index = 0; index < types.length; index++) demand(types[index]!(notice[index + 1]), 'a part of a notice');
    this.payload = { values: NONE, buffers: undefined, lacksObject: false };
    this.payload.values = this.#readList(0);
    return notice as Notice<Kinds>;
  }

  #readText(): string {
    const item = this.#items[this.#position++];
    demand(typeof item === 'string', 'text');
    return item;
  }

  #readCount(): number {
    const item = this.#items[this.#position++] as number;
    demand(Number.isSafeInteger(item) && item >= 0, 'a count');
    return item;
  }

  #readValue(depth: number): unknown {
    const item = this.#items[this.#position++];
    if (typeof item === 'number' || typeof item === 'boolean' || item === null) return item;
    demand(typeof item === 'string', 'a value');
    demand(depth <= MAX_DEPTH, 'less nesting');
    const tag = item[0];
    switch (tag) {
      case TAG.table:
        return this.#readTable(depth + 2);
      case TAG.list:
        return this.#readList(depth + 1);
      case TAG.record:
        return this.#readRecord(depth + 1);
      case TAG.string:
        return item.slice(1);
      case TAG.undefined:
        return undefined;
      case TAG.number:
        return Number(item.slice(1));
      case TAG.bigint:
        return item[1] === '-' ? -BigInt(`0x${item.slice(2)}`) : BigInt(`0x${item.slice(1)}`);
      case TAG.date:
        return new Date(Number(item.slice(1)));
      case TAG.bytes: {
        const bytes = decodeBase64(item.slice(1));
        demand(bytes, 'base64');
        (this.payload.buffers ??= []).push(bytes);
        return bytes;
      }
      default: {
        demand(tag === TAG.object || tag === TAG.callback, 'a value');
        const found = this.#resolve(tag, this.#readCount());
        this.payload.lacksObject ||= found === null;
        return found;
      }
    }
  }

  #readList(depth: number): unknown[] {
    const length = this.#readCount();
    // Each element takes at least one item, so this makes a list of the right length, and no longer than the message.
    const list = this.#items.slice(this.#position, this.#position + length);
    for (let index = 0; index < length; index++) list[index] = this.#readValue(depth);
    return list;
  }

  #readRecord(depth: number): object {
    const record = {};
    for (let left = this.#readCount(); left > 0; left--) putKey(record, this.#readText(), this.#readValue(depth));
    return record;
  }

  #readTable(depth: number): object[] {
    const keys: string[] = [];
    for (let left = this.#readCount(); left > 0; left--) keys.push(this.#readText());
    demand(keys.length > 0 && !keys.includes('__proto__'), 'the keys of a struct');
    const structs: object[] = [];
    for (let left = this.#readCount(); left > 0; left--) {
      const struct: Record<string, unknown> = {};
      for (const key of keys) {
        const value = this.#readValue(depth);
        if (value !== undefined) struct[key] = value;
      }
      structs.push(struct);
    }
    return structs;
  }
}
