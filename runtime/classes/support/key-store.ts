import { ERR } from 'actiongen/runtime';

/** For GetKey: as much of `text` as fits in `size` bytes of UTF-8 along with a closing NUL. */
export function clipToSize(text: string, size: number): string {
  // No UTF-16 unit takes more than three bytes.
  if (text.length * 3 < size) return text;
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(Math.max(0, size - 1))).read);
}

/** The contracts of GetKey and SetKey, ready for a class's handlers to return. */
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

  /** `size` is that of GetKey: UTF-8 bytes, one of them for a NUL. */
  get(key: string, size = Infinity): [error: ERR, value: string] {
    const entry = this.#entries.get(this.#fold(key));
    return entry ? [ERR.Okay, clipToSize(entry[1], size)] : [ERR.UnsupportedField, ''];
  }

  /** A key keeps the spelling that it first had. */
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
