// Where the cursor is in the structure of a file. It goes by indentation and brackets, as the YAML may be half written.

interface Frame {
  /** The indentation of a block's lines. Missing inside brackets. */
  readonly indent?: number;
  readonly isList: boolean;
  /** The key whose value is being read. */
  key?: string | undefined;
  /** Whether that key, or the list's latest item, has been given a value. */
  hasValue?: boolean;
  /** Whether the block is indented under something that has its value already. */
  readonly isStray?: boolean | undefined;
  readonly seen: Map<string, string>;
}

export interface Cursor {
  /** The keys that lead to the cursor. */
  readonly path: readonly string[];
  readonly expects: 'key' | 'value' | 'item';
  /** For each key of `path`, and then for the innermost map, the other entries of the map that it is in. */
  readonly seen: readonly ReadonlyMap<string, string>[];
  /** What the line has so far of the key, value or item at the cursor, without an opening quote or outer spaces. */
  readonly lead: string;
}

/** How many characters after the cursor are searched for the colon that ends a key. */
export const KEY_LOOKAHEAD = 200;

const QUOTED = /^(?:'(?:[^']|'')*'?|"(?:[^"\\]|\\.)*"?)/;
const PLAIN_IN_BLOCK = /^.*?(?=:(?:\s|$)|\s#|$)/s;
const PLAIN_IN_BRACKETS = /^.*?(?=:(?:\s|$)|\s#|[,[\]{}]|$)/s;

class Scanner {
  frames: Frame[] = [];
  /** While in a block of text, the indentation of its key. */
  #textIndent = Infinity;
  /** Whether the line ended in a comment or a block of text. */
  isInText = false;
  /** The tokens since the line's start, or since its last key, opening bracket or comma. */
  written = '';

  get #top(): Frame {
    return this.frames.at(-1)!;
  }

  /** Closes what a line at `indent` ends, brackets that were left open too. */
  #enter(indent: number, isList: boolean): void {
    const ends = (frame: Frame): boolean =>
      (frame.indent ?? Infinity) > indent || (frame.indent === indent && frame.isList && !isList);
    while (this.frames.length > 0 && ends(this.#top)) this.frames.pop();
    const top = this.frames.at(-1);
    if (top?.indent === indent && top.isList === isList) {
      top.key = undefined;
      top.hasValue = false;
    } else this.#open({ indent, isList, isStray: top?.hasValue, seen: new Map() });
  }

  /** Opens a map or a list, as the value of what it is in. */
  #open(frame: Frame): void {
    if (this.frames.length > 0) this.#top.hasValue = true;
    this.frames.push(frame);
  }

  /** Reads one token, and gives its length. */
  #readToken(text: string): number {
    const top = this.#top;
    const inBrackets = top.indent === undefined;
    const [first] = text;
    if (first === '#' || (!inBrackets && /^[|>][-+\d]*\s*(?:#|$)/.test(text))) {
      if (first !== '#') this.#textIndent = top.indent!;
      this.isInText = true;
      return text.length;
    }
    const [property] = /^[&!][^\s,[\]{}]*/.exec(text) ?? [];
    if (property) {
      // An anchor or a tag is no part of the value, once a space has ended it.
      if (property === text) this.written += property;
      return property.length;
    }
    if (first === '[' || first === '{') this.#open({ isList: first === '[', seen: new Map() });
    else if (inBrackets && (first === ']' || first === '}')) this.frames.pop();
    else if (inBrackets && first === ',') top.key = undefined;
    else return this.#readScalar(text, inBrackets);
    // A bracket straight after a word, as in a list type, opens no list.
    this.written = first === ',' || (this.written === '' && /[[{]/.test(first)) ? '' : this.written + first;
    return 1;
  }

  #readScalar(text: string, inBrackets: boolean): number {
    const top = this.#top;
    const [written] = QUOTED.exec(text) ?? (inBrackets ? PLAIN_IN_BRACKETS : PLAIN_IN_BLOCK).exec(text)!;
    const word = written.replace(/^['"]|['"]$/g, '').trim();
    const isKey = text[written.length] === ':';
    this.written = isKey && top.key === undefined ? '' : this.written + written + (isKey ? ':' : '');
    if (top.key !== undefined) top.seen.set(top.key, word);
    else if (isKey) {
      top.key = word;
      top.seen.set(word, '');
    }
    top.hasValue = !isKey;
    return Math.max(1, written.length + Number(isKey));
  }

  readLine(line: string): void {
    const indent = line.search(/\S|$/);
    this.isInText = indent > this.#textIndent || line[indent] === '#';
    if (this.isInText) return;
    this.#textIndent = Infinity;
    this.written = '';
    if (line.startsWith('---')) {
      this.frames = [];
      return;
    }
    let rest = line.slice(indent);
    const outer = this.frames.findLast((frame) => frame.indent !== undefined);
    const inBrackets =
      outer !== this.frames.at(-1) && (indent > outer!.indent! || outer!.key === undefined || /^[\]}]/.test(rest));
    if (!inBrackets) {
      const isItem = /^-(?:\s|$)/.test(rest);
      this.#enter(indent, isItem);
      rest = rest.slice(Number(isItem));
    }
    this.#readTokens(rest);
  }

  #readTokens(line: string): void {
    let rest = line.trimStart();
    while (rest) rest = rest.slice(this.#readToken(rest)).trimStart();
  }

  /** Reads on to the end of the innermost map, where `text` is all that follows a key of it. */
  finishMap(text: string): void {
    const map = this.#top;
    const [first, ...lines] = text.replace(/^['"]? *:?/, '').split('\n');
    // The key at the cursor is being replaced, so it is read as one with no name.
    map.key = '';
    this.#readTokens(first!);
    for (const line of lines) {
      if (!this.frames.includes(map)) return;
      if (line.trim()) this.readLine(line);
    }
  }
}

function expectationOf({ key, isList }: Frame): Cursor['expects'] {
  if (key !== undefined) return 'value';
  return isList ? 'item' : 'key';
}

/**
 * Finds the place in the file's structure of the word from `start` to `end`. It has none in a comment or a block of text,
 * or on a line whose indentation fits nothing.
 */
export function findCursor(text: string, start: number, end = start): Cursor | undefined {
  const scanner = new Scanner();
  const lines = text.slice(0, start).split('\n');
  for (const line of lines.slice(0, -1)) if (line.trim()) scanner.readLine(line);
  scanner.readLine(lines.at(-1)!);
  const { frames, isInText, written } = scanner;
  const top = frames.at(-1);
  if (isInText || !top || top.isStray) return undefined;
  const keyed = frames.filter(({ key }) => key !== undefined);
  const cursor = {
    path: keyed.map(({ key }) => key!),
    expects: expectationOf(top),
    seen: [...keyed, top].map(({ seen }) => seen),
    lead: written.replace(/^['"]/, '').trim(),
  };
  if (cursor.expects === 'key') scanner.finishMap(text.slice(end));
  return cursor;
}
