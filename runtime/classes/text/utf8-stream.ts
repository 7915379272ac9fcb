import { ERR } from 'actiongen/runtime';
import { refuse } from '../support/refusal.js';

/** Counts the bytes that a character lacks once `byte` has come, if it lacked `missing` before. */
function countMissing(missing: number, byte: number): number {
  if (byte >= 0xf0) return 3;
  if (byte >= 0xe0) return 2;
  if (byte >= 0xc0) return 1;
  return byte >= 0x80 ? Math.max(missing - 1, 0) : 0;
}

const LONGEST_CHARACTER = 4;

/** Decodes UTF-8 that comes in pieces, and holds the start of a character until the rest has come. */
export class Utf8Stream {
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  #missing = 0;

  /** Returns the characters that are whole with these bytes. */
  decode(bytes: Uint8Array): string {
    try {
      this.#decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
      const text = this.#decoder.decode(bytes, { stream: true });
      this.#missing = bytes.subarray(-LONGEST_CHARACTER).reduce(countMissing, this.#missing);
      return text;
    } catch {
      this.reset();
      return refuse(ERR.InvalidData, 'the bytes are not UTF-8');
    }
  }

  /** Refuses if the bytes so far end within a character. */
  demandWhole(): void {
    if (this.#missing > 0) refuse(ERR.InvalidData, 'the bytes written so far end within a character, or are not UTF-8');
  }

  reset(): void {
    this.#decoder = undefined;
    this.#missing = 0;
  }
}
