// The model file, by which one package's definitions reach another. It holds the IDL itself as JSON, so it is read by
// the same checker, and whatever keeps old IDL working keeps old packages working.
import { isNull, type Node, type ParsedFile, type Source } from '../../model/tree.js';
import { isPlainValue } from './read.js';

export const MODEL_FILE = 'actiongen.model.json';
/**
 * The newest format of the model that can be read. A model is written in the oldest format that holds it, so that
 * earlier releases can use it.
 */
export const MODEL_FORMAT = 3;

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export interface PublishedModel {
  readonly format: number;
  /** The name under which the package's classes are known. A model from before 1.2.0 has none. */
  readonly package?: string | undefined;
  readonly uses: readonly string[];
  /** The documents of each file. */
  readonly files: Readonly<Record<string, readonly Json[]>>;
}

/**
 * The key of an object that wraps an unquoted scalar that JSON would spell another way, such as `0x10`, `NULL` or a
 * 64-bit number. A map with this very key is wrapped too, as its entries.
 */
const PLAIN = '$plain';

export function toJson(node: Node): Json {
  if (node.kind === 'list') return node.items.map(toJson);
  if (node.kind === 'map') {
    const entries = node.entries.map(({ key, value }): [string, Json] => [key.text, toJson(value)]);
    const map = Object.fromEntries(entries);
    return PLAIN in map ? { [PLAIN]: entries } : map;
  }
  const { text } = node;
  if (!node.plain || !isPlainValue(node)) return text;
  if (text === '') return null;
  if (text === 'true' || text === 'false') return text === 'true';
  return String(Number(text)) === text ? Number(text) : { [PLAIN]: text };
}

function fromJson(json: Json, source: Source): Node {
  const at = { source, start: 0, end: 0 };
  const toScalar = (text: string, plain: boolean): Node & { kind: 'scalar' } => ({
    kind: 'scalar',
    text,
    plain,
    source,
    start: 0,
    end: 0,
  });
  if (typeof json !== 'object' || json === null) return toScalar(String(json ?? ''), typeof json !== 'string');
  if (Array.isArray(json)) return { kind: 'list', items: json.map((item) => fromJson(item, source)), ...at };
  if (typeof json[PLAIN] === 'string') return toScalar(json[PLAIN], true);
  const entries = Array.isArray(json[PLAIN]) ? (json[PLAIN] as [string, Json][]) : Object.entries(json);
  return {
    kind: 'map',
    entries: entries.map(([key, value]) => ({ key: toScalar(key, false), value: fromJson(value, source) })),
    ...at,
  };
}

function dropExtensions(document: Node): Node {
  return document.kind === 'map'
    ? { ...document, entries: document.entries.filter(({ key }) => !key.text.startsWith('x-')) }
    : document;
}

const lines = new WeakMap<ParsedFile, string>();

/**
 * Formats one file as one line of the model, which is compact and still fit for a diff. The line is cached, as a watch
 * meets the same parsed files again.
 */
function formatFileLine(file: ParsedFile): string {
  if (!lines.has(file)) {
    const documents = (file.documents ?? []).filter((each) => !isNull(each)).map(dropExtensions);
    lines.set(file, `\n    ${JSON.stringify(file.name)}: ${JSON.stringify(documents.map(toJson))}`);
  }
  return lines.get(file)!;
}

/** Returns the text of a project's model file. */
export function formatModelFile(files: readonly ParsedFile[], head: Omit<PublishedModel, 'files'>): string {
  const keys = Object.entries(head).map(([key, value]) => `\n  "${key}": ${JSON.stringify(value)},`);
  return `{${keys.join('')}\n  "files": {${files.map(formatFileLine).join(',')}\n  }\n}\n`;
}

/** Turns a package's model back into parsed files, which have no text and no positions. */
export function parseModelFiles(model: PublishedModel, specifier: string): ParsedFile[] {
  return Object.entries(model.files).map(([name, documents]) => {
    const source: Source = { path: `${specifier}/${name}`, text: '', published: true };
    return { name, source, documents: documents.map((each) => fromJson(each, source)) };
  });
}
