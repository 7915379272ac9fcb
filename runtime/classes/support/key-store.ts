import { ERR } from 'actiongen/runtime';

/** Returns as much of `text` as fits in `size` bytes of UTF-8 along with a closing NUL, as GetKey has to. */
export function clipToSize(text: string, size: number): string {
  // No UTF-16 unit takes more than three bytes.
  if (text.length * 3 < size) return text;
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(Math.max(0, size - 1))).read);
}

/**
 * A store of keys and values that keeps the contracts of GetKey and SetKey. A class's handlers can return what `get`
 * and `set` do.
 */
export class KeyStore implements Iterable<[key: string, value: string]> {
  readonly #entries = new Map<string, [key: string, value: string]>();
  readonly #caseSensitive: boolean;

  constructor({ caseSensitive = false }: { caseSensitive?: boolean } = {}) {
    this.#caseSensitive = caseSensitive;
  }

  #fold(key: string): string {
    return this.#caseSensitive ? key : key.toLowerCase();
  }

  get size(): number {
    return this.#entries.size;
  }

  /**
   * Returns a key's value, cut to fit `size`, or UnsupportedField if there is no such key. As for GetKey, `size` counts
   * UTF-8 bytes, one of them for a NUL.
   */
  get(key: string, size = Infinity): [error: ERR, value: string] {
    const entry = this.#entries.get(this.#fold(key));
    return entry ? [ERR.Okay, clipToSize(entry[1], size)] : [ERR.UnsupportedField, ''];
  }

  /** Sets a key's value. A key keeps the spelling that it first had. */
  set(key: string, value: string): ERR {
    const folded = this.#fold(key);
    this.#entries.set(folded, [this.#entries.get(folded)?.[0] ?? key, value]);
    return ERR.Okay;
  }

  delete(key: string): boolean {
    return this.#entries.delete(this.#fold(key));
  }

  clear(): void {
    this.#entries.clear();
  }

  *[Symbol.iterator](): Iterator<[key: string, value: string]> {
    for (const [key, value] of this.#entries.values()) yield [key, value];
  }
}
