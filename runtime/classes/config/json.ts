// One JSON object. It may have comments, and a comma after its last key.
import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { refuseText } from '../support/refusal.js';
import { type Entry, foldKey, newlineOf, type Parsed, type Splice } from './format.js';

interface JsonEntry extends Entry {
  readonly start: number;
  readonly node: Node;
}

/** How many characters after an entry are searched for the end of its line. */
const LOOK_AHEAD = 80;

const endOf = ({ offset, length }: Node): number => offset + length;

/** Returns a value's own text, so that no number is rounded, without white space and comments. */
function compactJson(json: string): string {
  const scanner = createScanner(json, true);
  const tokens: string[] = [];
  for (scanner.scan(); scanner.getTokenLength() > 0; scanner.scan()) {
    const token = json.slice(scanner.getTokenOffset(), scanner.getPosition());
    if ((token === ']' || token === '}') && tokens.at(-1) === ',') tokens.pop();
    tokens.push(token);
  }
  return tokens.join('');
}

/** Returns what kind of value a text is, as the parser names it, if it is JSON. */
function jsonTypeOf(text: string): string | undefined {
  try {
    const value: unknown = JSON.parse(text);
    if (value === null) return 'null';
    return Array.isArray(value) ? 'array' : typeof value;
  } catch {
    return undefined;
  }
}

/** Whether a file is meant as JSON, even if it is damaged. A key of INI may start as a comment does. */
export function isJson(text: string): boolean {
  const scanner = createScanner(text, true);
  scanner.scan();
  return text[scanner.getTokenOffset()] === '{' || /^\s*\/\*/.test(text) || jsonTypeOf(text) !== undefined;
}

function readObject(path: string, text: string): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    refuseText(path, text, 0, 'the JSON nests too deeply');
  }
  if (errors[0]) {
    const words = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    refuseText(path, text, errors[0].offset, `the JSON is damaged: ${words.toLowerCase()}`);
  }
  return root?.type === 'object'
    ? root
    : refuseText(path, text, root?.offset ?? 0, 'the JSON is not an object of keys');
}

class JsonFile implements Parsed<JsonEntry> {
  readonly entries: readonly JsonEntry[];
  readonly #text: string;
  readonly #root: Node;

  constructor(path: string, text: string) {
    this.#text = text;
    this.#root = readObject(path, text);
    const spellings = new Map<string, string>();
    this.entries = this.#root.children!.map(({ offset: start, children }) => {
      const key = children![0]!.value as string;
      const node = children![1]!;
      const other = spellings.get(foldKey(key)) ?? key;
      if (other !== key)
        refuseText(path, text, start, `"${key}" and "${other}" differ only in case, which keys ignore`);
      spellings.set(foldKey(key), key);
      const value = node.type === 'string' ? (node.value as string) : compactJson(text.slice(node.offset, endOf(node)));
      return { key, value, start, node };
    });
  }

  /** Returns the splice that changes a value. The value keeps its type if the new text is one of that type. */
  change({ node }: JsonEntry, value: string): Splice {
    const keepsType = node.type !== 'string' && jsonTypeOf(value) === node.type;
    return [node.offset, endOf(node), keepsType ? value : JSON.stringify(value)];
  }

  #findCommaAfter({ node }: JsonEntry): number | undefined {
    const scanner = createScanner(this.#text, true);
    scanner.setPosition(endOf(node));
    scanner.scan();
    return this.#text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
  }

  /** Returns where the white space before `offset` begins. */
  #findBlankBefore(offset: number, blank = /\s/): number {
    let start = offset;
    while (blank.test(this.#text[start - 1]!)) start--;
    return start;
  }

  #removeEntry(entry: JsonEntry): Splice[] {
    const end = endOf(entry.node);
    const comma = this.#findCommaAfter(entry);
    // The line end before it may close a comment, and can go only if another follows.
    const endsLine = /^,?[ \t]*[\r\n]/.test(this.#text.slice(end, end + LOOK_AHEAD));
    const own: Splice = [this.#findBlankBefore(entry.start, endsLine ? /\s/ : /[ \t]/), end, ''];
    return comma === undefined ? [own] : [own, [comma, comma + 1, '']];
  }

  #addEntries(added: readonly Entry[], closingComma: string): Splice {
    const text = this.#text;
    const newline = newlineOf(text);
    const model = this.entries.at(-1);
    const close = endOf(this.#root) - 1;
    const at = this.#findBlankBefore(close);
    const margin = model && this.#findBlankBefore(model.start, /[ \t]/);
    const hasLines = /[\r\n]/.test(text.slice(at, close));
    const indent = model ? text.slice(margin, model.start) : '  ';
    const lead = !model || hasLines || /[\r\n]/.test(text[margin! - 1]!) ? newline + indent : indent;
    const colon = model && text[model.node.offset - 1] === ':' ? ':' : ': ';
    const pairs = added.map(({ key, value }) => lead + JSON.stringify(key) + colon + JSON.stringify(value));
    return [at, at, pairs.join(',') + closingComma + (model || hasLines ? '' : newline)];
  }

  rearrange(removed: ReadonlySet<JsonEntry>, added: readonly Entry[]): Splice[] {
    const splices = [...removed].flatMap((entry) => this.#removeEntry(entry));
    const last = this.entries.at(-1);
    const lastKept = this.entries.findLast((entry) => !removed.has(entry));
    const closingComma = last && this.#findCommaAfter(last) !== undefined ? ',' : '';
    const comma = lastKept && this.#findCommaAfter(lastKept);
    if (added.length === 0) return comma && !closingComma ? [...splices, [comma, comma + 1, '']] : splices;
    if (lastKept && !comma) splices.push([endOf(lastKept.node), endOf(lastKept.node), ',']);
    return [...splices, this.#addEntries(added, closingComma)];
  }
}

export const parseJson = (path: string, text: string): Parsed => new JsonFile(path, text);
