// The text of a Config's file, which is changed only where a key has changed.
import { ERR } from 'actiongen/runtime';
import { decodeFile, encodeFile, type Encoding, UTF_8 } from '../support/encodings.js';
import { readFile } from '../support/files.js';
import { catchRefusal, Refusal, refuse } from '../support/refusal.js';
import { type Entry, foldKey, type Parsed, type Splice } from './format.js';
import { parseIni } from './ini.js';
import { isJson, parseJson } from './json.js';

function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let at = 0;
  for (const [start, end, inserted] of splices.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
    result += text.slice(at, start) + inserted;
    at = end;
  }
  return result + text.slice(at);
}

export class ConfigDocument {
  readonly #text: string;
  readonly #encoding: Encoding;
  readonly #parsed: Parsed;

  constructor(path: string, text: string, encoding = UTF_8) {
    this.#text = text;
    this.#encoding = encoding;
    this.#parsed = (isJson(text) ? parseJson : parseIni)(path, text);
  }

  /** Reads the document in a file. Returns undefined if the file is blank. */
  static read(path: string): ConfigDocument | undefined {
    const { text, encoding } = decodeFile(path, readFile(path));
    return text.trim() ? new ConfigDocument(path, text, encoding) : undefined;
  }

  /** Reads the document in a file. Returns undefined if the file is blank or missing. */
  static find(path: string): ConfigDocument | undefined {
    const outcome = catchRefusal(() => ConfigDocument.read(path));
    if (!(outcome instanceof Refusal)) return outcome;
    if (outcome.code !== ERR.FileNotFound) throw outcome;
    return undefined;
  }

  /** Returns the document of a new file. It is JSON, unless the file's name says INI and that can hold the entries. */
  static blank(path: string, entries: readonly Entry[]): ConfigDocument {
    const ini = /\.ini$/i.test(path) && new ConfigDocument(path, '');
    return ini && !entries.some((entry) => ini.#parsed.whyNot?.(entry)) ? ini : new ConfigDocument(path, '{}\n');
  }

  /** What makes this document again, as JSON. */
  get saved(): { text: string; encoding: Encoding } {
    return { text: this.#text, encoding: this.#encoding };
  }

  get entries(): readonly Entry[] {
    return this.#parsed.entries;
  }

  get bytes(): Uint8Array {
    return encodeFile(this.#text, this.#encoding);
  }

  demandRoomFor(path: string, entry: Entry): void {
    const why = this.#parsed.whyNot?.(entry);
    if (why) refuse(ERR.InvalidData, `${path}: the key ${JSON.stringify(entry.key)} cannot be saved, as ${why}`);
  }

  /** Returns the document with these entries in it. With `isAll`, the keys that are not among them are removed. */
  with(path: string, entries: readonly Entry[], isAll: boolean): ConfigDocument {
    const own = new Map(this.entries.map((entry) => [foldKey(entry.key), entry]));
    const wanted = new Set(entries.map(({ key }) => foldKey(key)));
    const changes: Splice[] = [];
    const added: Entry[] = [];
    for (const entry of entries) {
      const old = own.get(foldKey(entry.key));
      if (old?.value === entry.value) continue;
      this.demandRoomFor(path, entry);
      if (old) changes.push(this.#parsed.change(old, entry.value));
      else added.push(entry);
    }
    const removed = new Set(isAll ? this.entries.filter(({ key }) => !wanted.has(foldKey(key))) : []);
    const text = applySplices(this.#text, [...changes, ...this.#parsed.rearrange(removed, added)]);
    return new ConfigDocument(path, text, this.#encoding);
  }
}
