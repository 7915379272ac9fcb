// The client's view of things, where it differs from ours: what it supports, and how it names places in open files.
import { Position, type TextDocumentIdentifier } from 'vscode-languageserver';
import { readSupport } from './capabilities.js';
import { dropMark, pathOf, uriOf } from './places.js';

interface OpenFile {
  /** The file's URI as the client spells it, as not every client takes another spelling for the same file. */
  readonly uri: string;
  /** The length of the byte-order mark in the client's text. The client counts it as a character, and we do not. */
  readonly markLength: number;
}

export class Client {
  support = readSupport({});
  /** The open files, by our own spelling of their URIs. */
  readonly #open = new Map<string, OpenFile>();

  /** Notes how the client has an open file. With no text, the file has been closed. */
  noteText(path: string, uri: string, text: string | undefined): void {
    if (text === undefined) this.#open.delete(uriOf('', path));
    else this.#open.set(uriOf('', path), { uri, markLength: text.length - dropMark(text).length });
  }

  #findOpen({ uri }: TextDocumentIdentifier): OpenFile | undefined {
    const path = pathOf(uri);
    return path === undefined ? undefined : this.#open.get(uriOf('', path));
  }

  /**
   * Copies a message with its positions moved past the mark (`direction` 1) or back (-1). A position is in `file`,
   * unless it lies beside a `uri` or below one in `changes`.
   */
  #convert(value: unknown, file: OpenFile | undefined, direction: 1 | -1): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((each) => this.#convert(each, file, direction));
    if (Position.is(value)) {
      const shift = value.line === 0 && file ? direction * file.markLength : 0;
      return { line: value.line, character: Math.max(0, value.character + shift) };
    }
    const own = 'uri' in value ? this.#open.get(String(value.uri)) : file;
    const entries = Object.entries(value).map(([key, each]) => {
      if (key === 'uri') return [key, own?.uri ?? each];
      const named = key.startsWith('file:') ? this.#open.get(key) : own;
      return [key.startsWith('file:') ? (named?.uri ?? key) : key, this.#convert(each, named, direction)];
    });
    return Object.fromEntries(entries);
  }

  /** Converts the places in a request to ours. */
  importPlaces<Params extends { textDocument: TextDocumentIdentifier }>(params: Params): Params {
    return this.#convert(params, this.#findOpen(params.textDocument), -1) as Params;
  }

  /** Converts the places in a message to the client's. Those that name no file are in `document`. */
  exportPlaces<T>(message: T, document?: TextDocumentIdentifier): T {
    return this.#convert(message, document && this.#findOpen(document), 1) as T;
  }
}
