// INI, as Parasol writes it. The key `Name` under `[Section]` is `Section.Name`.
import { refuseText } from '../support/refusal.js';
import { type Entry, foldKey, newlineOf, type Parsed, type Splice } from './format.js';

interface IniEntry extends Entry {
  /** The entry's line, with the line end. */
  readonly line: readonly [start: number, end: number];
  /** Where the value is written. `lead` is what has to come before a new one. */
  readonly written: readonly [start: number, end: number];
  readonly lead: string;
  readonly isQuoted: boolean;
}

const isInQuotes = (value: string): boolean => /^".*"$/s.test(value);
const quoteIfNeeded = (value: string, isQuoted = false): string =>
  isQuoted || value !== value.trim() || isInQuotes(value) ? `"${value}"` : value;

class IniFile implements Parsed<IniEntry> {
  readonly entries: IniEntry[] = [];
  readonly #text: string;
  /**
   * Where a new key of each section goes, by the section's folded name. The keys before any section have the empty
   * name.
   */
  readonly #ends = new Map([['', 0]]);
  /** Why setting a key might harm the file, by folded key. */
  readonly #doubts = new Map<string, string>();
  #separator = ' = ';

  constructor(path: string, text: string) {
    this.#text = text;
    let section = '';
    for (const { 0: whole, 1: content = '', index } of text.matchAll(/(?!$)([^\r\n]*)(?:\r\n?|\n|$)/g)) {
      const line = content.trim();
      if (/^(?:$|[#;!])/.test(line)) continue;
      const start = index + content.length - content.trimStart().length;
      const header = /^\[(.*?)\](?=\s*(?:$|[#;]))/.exec(line)?.[1]?.trim();
      if (header) section = header;
      // Within a section, a lone word is a key with no value.
      else if (/^[^[=][^=]*=/.test(line) || (section && /^[\w.-]+$/.test(line)))
        this.#addEntry(section, line, start, [index, index + whole.length]);
      else refuseText(path, text, start, 'expected JSON, or a line of INI: [section], key = value or a comment');
      this.#ends.set(foldKey(section), index + whole.length);
    }
    this.#findDoubts();
  }

  /**
   * Notes the keys that are unsafe to set, as some dialects tell cases apart, or let a value go on over several lines.
   */
  #findDoubts(): void {
    const spellings = new Map<string, string>();
    const indentOf = ({ line }: IniEntry): number => this.#text.slice(...line).search(/\S/);
    for (const [index, entry] of this.entries.entries()) {
      const { key, value, line } = entry;
      const folded = foldKey(key);
      const next = this.entries[index + 1];
      if ((spellings.get(folded) ?? key) !== key)
        this.#doubts.set(folded, 'the file has it in two cases, which keys ignore');
      spellings.set(folded, key);
      const isUnfinished = /^(["'])(?!.*\1)/.test(value) && !entry.isQuoted;
      const leadsOn = value.endsWith('\\') ? (at: number) => at > 0 : (at: number) => at > indentOf(entry);
      if (next?.line[0] === line[1] && (isUnfinished || leadsOn(indentOf(next))))
        this.#doubts.set(folded, 'its value seems to go on in the next line');
    }
  }

  #addEntry(section: string, text: string, start: number, line: IniEntry['line']): void {
    const equals = text.indexOf('=');
    const name = equals < 0 ? text : text.slice(0, equals).trimEnd();
    const written = equals < 0 ? '' : text.slice(equals + 1).trimStart();
    const end = start + text.length;
    if (written) this.#separator = text.slice(name.length, -written.length);
    let lead = '';
    if (equals < 0) lead = this.#separator;
    else if (!written && equals > name.length) lead = ' ';
    this.entries.push({
      key: section ? `${section}.${name}` : name,
      value: isInQuotes(written) ? written.slice(1, -1) : written,
      line,
      written: [end - written.length, end],
      lead,
      isQuoted: isInQuotes(written),
    });
  }

  /**
   * Splits a key into its section and name. It goes to the longest section that the file has for it, and otherwise its
   * first dot outside quotes parts the two.
   */
  #placeOf(key: string): [section: string, name: string] {
    const dots = [...key.replace(/"[^"]*"/g, (quoted) => '_'.repeat(quoted.length)).matchAll(/(?!^)\./g)].map(
      ({ index }) => index,
    );
    const dot = dots.findLast((index) => this.#ends.has(foldKey(key.slice(0, index)))) ?? dots[0];
    return dot === undefined ? ['', key] : [key.slice(0, dot), key.slice(dot + 1)];
  }

  whyNot({ key, value }: Entry): string | undefined {
    const [section, name] = this.#placeOf(key);
    if (/[\r\n\p{Surrogate}]/u.test(key + value)) return 'INI cannot hold a line end, or half a surrogate pair';
    if (this.#doubts.has(foldKey(key))) return this.#doubts.get(foldKey(key));
    const isPlain = /^(?!\/\*)[^#;![{=][^=]*$/.test(name) && !/\]\s*[#;]/.test(section);
    return isPlain && name === name.trim() && section === section.trim() ? undefined : 'INI cannot hold such a name';
  }

  change({ written, lead, isQuoted }: IniEntry, value: string): Splice {
    return [...written, lead + quoteIfNeeded(value, isQuoted)];
  }

  rearrange(removed: ReadonlySet<IniEntry>, added: readonly Entry[]): Splice[] {
    const text = this.#text;
    const newline = newlineOf(text);
    const sections = new Map<string, { name: string; lines: string }>();
    for (const { key, value } of added) {
      const [name, rest] = this.#placeOf(key);
      const section = sections.get(foldKey(name)) ?? { name, lines: '' };
      section.lines += rest + this.#separator + quoteIfNeeded(value) + newline;
      sections.set(foldKey(name), section);
    }
    const splices = [...removed].map(({ line }): Splice => [...line, '']);
    let last = '';
    let headed = '';
    for (const [folded, { name, lines }] of sections) {
      const end = this.#ends.get(folded);
      if (end === undefined) headed += `${newline}[${name}]${newline}${lines}`;
      else if (end === text.length) last = lines;
      else splices.push([end, end, lines]);
    }
    const tail = text || last ? last + headed : headed.slice(newline.length);
    const lacksEnd = /[^\r\n]$/.test(text) && !splices.some(([, end]) => end === text.length);
    return tail ? [...splices, [text.length, text.length, lacksEnd ? newline + tail : tail]] : splices;
  }
}

export const parseIni = (path: string, text: string): Parsed => new IniFile(path, text);
