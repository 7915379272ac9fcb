// Turns the JSON data that an `Encoder` has written back into values, in place.
import { MAX_DEPTH } from '../../core/values/reader.js';
import { decodeBase64 } from '../../json/base64.js';
import { demand } from './protocol.js';

/** Reads the values of one notice. It throws for data that no encoder writes. */
export class Decoder {
  /** The buffers that have been read, in order. */
  readonly buffers: Uint8Array[] = [];

  decodeList(data: unknown, depth = 0): unknown[] {
    demand(Array.isArray(data), 'a list');
    for (let index = 0; index < data.length; index++) data[index] = this.decode(data[index], depth);
    return data;
  }

  decode(data: unknown, depth = 0): unknown {
    // JSON.parse reads `1e999` as Infinity, which the checks of types refuse in their turn.
    if (typeof data !== 'object' || data === null) return data;
    if (Array.isArray(data) && data.length === 2) return this.#decodeTagged(data[0], data[1]);
    demand(depth < MAX_DEPTH, `at most ${MAX_DEPTH} levels of nesting`);
    if (Array.isArray(data)) {
      demand(data.length === 1, 'a list or a tagged value');
      return this.decodeList(data[0], depth + 1);
    }
    const record = data as Record<string, unknown>;
    // Each key is an own property, so even `__proto__` is safe to assign.
    for (const key of Object.keys(record)) {
      if (typeof record[key] === 'object') record[key] = this.decode(record[key], depth + 1);
    }
    return record;
  }

  /** Returns the object or the callback that the peer refers to, or nothing if there is no such thing. */
  protected resolve?(tag: unknown, id: number): unknown;

  #decodeTagged(tag: unknown, payload: unknown): unknown {
    if (tag === 'undefined') return undefined;
    const value = Number.isSafeInteger(payload)
      ? this.resolve?.(tag, payload as number)
      : typeof payload === 'string' && this.#decodeText(tag, payload);
    demand(value !== undefined && value !== false, 'a tagged value');
    return value;
  }

  #decodeText(tag: unknown, text: string): unknown {
    switch (tag) {
      case 'number':
        return Number(text);
      // A bigint is in hexadecimal, which takes linear time to read however long it is.
      case 'bigint':
        return text.startsWith('-') ? -BigInt(`0x${text.slice(1)}`) : BigInt(`0x${text}`);
      case 'date':
        return new Date(Number(text));
      case 'bytes': {
        const bytes = decodeBase64(text);
        if (bytes) this.buffers.push(bytes);
        return bytes;
      }
      default:
        return undefined;
    }
  }
}
