// The XML by which the source of a drag hands its items over.
import { XmlElement } from '@rgrove/parse-xml';
import { ActionError, DATA, ERR } from 'actiongen/runtime';
import { escapeAttribute, escapeText, NOT_XML, parseRoot, stripDeclaration } from './xml.js';

export type ReceiptItem =
  | { readonly datatype: typeof DATA.TEXT; readonly text: string }
  | { readonly datatype: typeof DATA.XML; readonly xml: string }
  | { readonly datatype: typeof DATA.FILE; readonly path: string }
  /** A media item, which has a path, the UID of an object, or both. */
  | {
      readonly datatype: typeof DATA.AUDIO | typeof DATA.IMAGE | typeof DATA.RAW;
      readonly path?: string;
      readonly object?: number;
    };

export interface Receipt {
  /** The UID of the source. */
  readonly id: number;
  readonly items: readonly ReceiptItem[];
}

const TAGS = {
  text: DATA.TEXT,
  xml: DATA.XML,
  file: DATA.FILE,
  audio: DATA.AUDIO,
  image: DATA.IMAGE,
  raw: DATA.RAW,
} as const;

function writeAttribute(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  if (NOT_XML.test(String(value)))
    throw new ActionError(ERR.InvalidData, `The ${name} ${JSON.stringify(value)} has a character that XML cannot hold`);
  return ` ${name}="${escapeAttribute(String(value))}"`;
}

function writeText(text: string): string {
  if (!NOT_XML.test(text)) return `<text>${escapeText(text)}</text>`;
  const json = JSON.stringify(text).replaceAll('\ufffe', '\\ufffe').replaceAll('\uffff', '\\uffff');
  return `<text encoding="json">${escapeText(json)}</text>`;
}

function writeItem(item: ReceiptItem): string {
  if (item.datatype === DATA.TEXT) return writeText(item.text);
  if (item.datatype === DATA.XML) {
    // Parsed on its own, content that tried to close the element would leave a second root.
    const element = `<xml>${stripDeclaration(item.xml)}</xml>`;
    if (!parseRoot(element)) throw new ActionError(ERR.InvalidData, 'The XML of a receipt item is not well formed');
    return element;
  }
  const tag = Object.entries(TAGS).find(([, datatype]) => datatype === item.datatype)?.[0];
  const attributes =
    writeAttribute('path', item.path) + writeAttribute('object', 'object' in item ? item.object : undefined);
  if (!tag || !attributes)
    throw new ActionError(ERR.Args, 'A receipt item needs one of the six datatypes, and a path or an object');
  return `<${tag}${attributes}/>`;
}

/** Returns the buffer of a RECEIPT feed. It throws an `ActionError` for an item that XML cannot hold. */
export function writeReceipt({ id, items }: Receipt): string {
  return `<receipt${writeAttribute('id', id)}${writeAttribute('totalItems', items.length)}>${items.map(writeItem).join('')}</receipt>`;
}

const toNumber = (text: string | undefined): number | undefined =>
  /^-?\d{1,15}$/.test(text ?? '') ? Number(text) : undefined;

function readText({ text, attributes }: XmlElement): string | undefined {
  try {
    const value: unknown = attributes.encoding === 'json' ? JSON.parse(text) : text;
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Returns the source text between an element's tags. */
function readInnerXml({ start, end }: XmlElement, xml: string): string {
  const outer = xml.slice(start, end);
  const opening = /^<(?:"[^"]*"|'[^']*'|[^"'>])*>/.exec(outer)![0];
  return opening.length === outer.length ? '' : outer.slice(opening.length, outer.lastIndexOf('</'));
}

function readItem(element: XmlElement, xml: string): ReceiptItem | undefined {
  const datatype = Object.hasOwn(TAGS, element.name) ? TAGS[element.name as keyof typeof TAGS] : undefined;
  const { path, object: uid } = element.attributes;
  const object = toNumber(uid);
  if (datatype === DATA.XML) return { datatype, xml: readInnerXml(element, xml) };
  if (datatype === DATA.FILE) return path === undefined ? undefined : { datatype, path };
  if (datatype === DATA.TEXT) {
    const text = readText(element);
    return text === undefined ? undefined : { datatype, text };
  }
  if (!datatype || (uid === undefined ? path === undefined : object === undefined)) return undefined;
  return { datatype, ...(path !== undefined && { path }), ...(object !== undefined && { object }) };
}

/** Reads the text of a RECEIPT feed. Anything but a whole, well-formed receipt gives InvalidData. */
export function readReceipt(xml: string): [error: ERR, receipt: Receipt] {
  const root = parseRoot(xml);
  const id = toNumber(root?.attributes.id);
  const items =
    root?.children.filter((child) => child instanceof XmlElement).map((element) => readItem(element, xml)) ?? [];
  const isWhole = root?.name === 'receipt' && id !== undefined && toNumber(root.attributes.totalItems) === items.length;
  return isWhole && items.every((item) => item !== undefined)
    ? [ERR.Okay, { id, items }]
    : [ERR.InvalidData, { id: 0, items: [] }];
}
