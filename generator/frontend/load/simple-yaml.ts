// A fast path for YAML as definitions are usually written, as the library's three passes are half of a cold build.
// It has no verdict of its own: at anything unusual or wrong it gives up, and the library reads the file from the start.
// A property test holds the two to the same tree.
import { CST } from 'yaml';
import type { Entry, Node, Scalar, Source } from '../../model/tree.js';

class GiveUp extends Error {}

const MARK = '---\n';
const MOST_LEVELS = 16;
/** YAML allows no longer key without a `?`. */
const LONGEST_KEY = 1000;
/** Tabs, the line ends and spaces of Unicode, and any mark between documents but a bare `---`. */
const UNUSUAL = /[\t\x7f-\xa0\u2028\u2029\ufeff]|^(?:---(?!\n)|\.\.\.)/m;

/** White space and comments, up to the next token. */
const BLANK = /(?:[ \n]+|(?<![^ \n])#.*)*/y;
const FIRST = String.raw`(?:[^-?:,[\]{}#&*!|>'"%@\x60 \n]|-(?=[\w.]))`;
const PLAIN = new RegExp(String.raw`${FIRST}(?:[^:# \n]+|:(?=[^ \n])|#| +(?=[^:# \n]|:[^ \n]))*`, 'y');
const PLAIN_IN_FLOW = new RegExp(String.raw`${FIRST}(?:[^:#,[\]{} \n]+| +(?=[^:#,[\]{} \n]))*`, 'y');
const QUOTED = /'(?:[^'\n]|'')*'|"(?:[^"\\\n]|\\.)*"/y;
const BLOCK_HEADER = /([|>]-?)\n( +)(?=[^ \n])/y;

class SimpleReader {
  readonly #source: Source;
  readonly #text: string;
  #at = 0;
  #depth = 0;

  constructor(source: Source) {
    this.#source = source;
    this.#text = source.text;
  }

  documents(): Node[] {
    const documents: Node[] = [];
    this.#skipBlank();
    do {
      if (this.#isAtMark()) this.#at += MARK.length;
      else if (documents.length > 0) throw new GiveUp();
      this.#skipBlank();
      documents.push(this.#blockMap(0));
    } while (this.#at < this.#text.length);
    return documents;
  }

  #isAtMark(): boolean {
    return this.#text.startsWith(MARK, this.#at) && (this.#text[this.#at - 1] ?? '\n') === '\n';
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text);
  }

  /** Moves to the next token. Gives its column if it is the first of its line, and otherwise -1. */
  #skipBlank(): number {
    const blank = this.#match(BLANK)![0];
    const newline = blank.lastIndexOf('\n');
    this.#at += blank.length;
    return newline < 0 ? -1 : blank.length - newline - 1;
  }

  /** The column of the next token, which has to start a line. It is -1 at the end of a document. */
  #nextLine(): number {
    this.#skipBlank();
    if (this.#at === this.#text.length || this.#isAtMark()) return -1;
    const start = this.#text.lastIndexOf('\n', this.#at - 1) + 1;
    for (let index = start; index < this.#at; index++) if (this.#text[index] !== ' ') throw new GiveUp();
    return this.#at && this.#at - start;
  }

  #resolved(token: CST.FlowScalar | CST.BlockScalar, end: number): Scalar {
    const { value } = CST.resolveAsScalar(token, true, () => {
      throw new GiveUp();
    });
    return this.#take(value, false, end);
  }

  #take(text: string, plain: boolean, end: number): Scalar {
    const start = this.#at;
    this.#at = end;
    return { kind: 'scalar', text, plain, source: this.#source, start, end };
  }

  #scalar(plain: RegExp): Scalar {
    const offset = this.#at;
    const quote = this.#text[offset];
    const isQuoted = quote === '"' || quote === "'";
    const source = this.#match(isQuoted ? QUOTED : plain)?.[0];
    if (source === undefined) throw new GiveUp();
    if (!isQuoted) return this.#take(source, true, offset + source.length);
    const type = quote === '"' ? 'double-quoted-scalar' : 'single-quoted-scalar';
    return this.#resolved({ type, offset, indent: 0, source }, offset + source.length);
  }

  #blockScalar(indent: number): Scalar {
    const [whole = '', header = '', margin = ''] = this.#match(BLOCK_HEADER) ?? [];
    if (margin.length <= indent) throw new GiveUp();
    const offset = this.#at;
    const start = offset + whole.length - margin.length;
    const lines = new RegExp(`((?:\\n*${margin} *[^ \\n].*\\n)*)\\n*( *)(.?)`, 'y');
    lines.lastIndex = start;
    const [, source = '', nextMargin = '', next] = lines.exec(this.#text)!;
    // A line of spaces, or one between the two margins, has rules of its own.
    if (nextMargin.length > (next ? indent : 0)) throw new GiveUp();
    const props: CST.Token[] = [
      { type: 'block-scalar-header', offset, indent, source: header },
      { type: 'newline', offset: start - 1, indent, source: '\n' },
    ];
    return this.#resolved({ type: 'block-scalar', offset, indent, props, source }, start + source.length);
  }

  /** A key, and the colon after it. */
  #key(plain: RegExp, seen: Set<string>): Scalar {
    const key = this.#scalar(plain);
    const after = this.#text[this.#at + 1];
    const isKey = this.#text[this.#at++] === ':' && (after === ' ' || after === '\n');
    if (!isKey || key.text === '<<' || key.end - key.start > LONGEST_KEY || seen.has(key.text)) throw new GiveUp();
    seen.add(key.text);
    return key;
  }

  #descend(): void {
    if (++this.#depth > MOST_LEVELS) throw new GiveUp();
  }

  /** The next character inside brackets, whose lines have to lie deeper than `indent`. */
  #peekInFlow(indent: number): string | undefined {
    const column = this.#skipBlank();
    if (column >= 0 && column <= indent) throw new GiveUp();
    return this.#text[this.#at];
  }

  #inline(indent: number, plain: RegExp): Node {
    const start = this.#at;
    const isMap = this.#text[start] === '{';
    if (!isMap && this.#text[start] !== '[') return this.#scalar(plain);
    const [entries, items, seen, close] = [[] as Entry[], [] as Node[], new Set<string>(), isMap ? '}' : ']'];
    this.#descend();
    this.#at++;
    while (this.#peekInFlow(indent) !== close) {
      const key = isMap && this.#key(PLAIN_IN_FLOW, seen);
      if (key) this.#peekInFlow(indent);
      const value = this.#inline(indent, PLAIN_IN_FLOW);
      if (key) entries.push({ key, value });
      else items.push(value);
      const next = this.#peekInFlow(indent);
      if (next === ',') this.#at++;
      else if (next !== close) throw new GiveUp();
    }
    this.#depth--;
    const [source, end] = [this.#source, ++this.#at];
    return isMap ? { kind: 'map', entries, source, start, end } : { kind: 'list', items, source, start, end };
  }

  #isItem(): boolean {
    return this.#text.startsWith('- ', this.#at);
  }

  /** What follows a key or a dash that stands in the column `indent`. */
  #value(indent: number): Node {
    const column = this.#skipBlank();
    const first = this.#text[this.#at];
    if (column < 0) return first === '|' || first === '>' ? this.#blockScalar(indent) : this.#inline(indent, PLAIN);
    if (column >= indent && this.#isItem()) return this.#blockList(column);
    if (column <= indent) throw new GiveUp();
    return first === '[' || first === '{' ? this.#inline(indent, PLAIN) : this.#blockMap(column);
  }

  #blockList(indent: number): Node {
    const [start, items] = [this.#at, [] as Node[]];
    this.#descend();
    do {
      if (!/^- +[^ #\n]/.test(this.#text.slice(this.#at++, this.#at + 8))) throw new GiveUp();
      items.push(this.#value(indent));
    } while (this.#nextLine() === indent && this.#isItem());
    this.#depth--;
    return { kind: 'list', items, source: this.#source, start, end: items.at(-1)!.end };
  }

  #blockMap(indent: number): Node {
    const [start, entries, seen] = [this.#at, [] as Entry[], new Set<string>()];
    this.#descend();
    while (this.#nextLine() === indent) entries.push({ key: this.#key(PLAIN, seen), value: this.#value(indent) });
    if (entries.length === 0) throw new GiveUp();
    this.#depth--;
    return { kind: 'map', entries, source: this.#source, start, end: entries.at(-1)!.value.end };
  }
}

/** The documents of a file, if it is written simply and has no fault. */
export function readSimpleYaml(source: Source): Node[] | undefined {
  try {
    return UNUSUAL.test(source.text) ? undefined : new SimpleReader(source).documents();
  } catch (error) {
    // A very long line can overflow the stack of a regular expression.
    if (error instanceof GiveUp || error instanceof RangeError) return undefined;
    throw error;
  }
}
