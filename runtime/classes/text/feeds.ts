import { DATA, ERR } from 'actiongen/runtime';
import { decodeFile } from '../support/encodings.js';
import { type FeedBuffer, refuseDatatype, textOf } from '../support/feeds.js';
import { readFile } from '../support/files.js';
import { readReceipt, type ReceiptItem } from '../support/receipts.js';
import { refuse } from '../support/refusal.js';
import { readCharacterData } from '../support/xml.js';

export const readTextFile = (path: string): string => decodeFile(path, readFile(path)).text;

const extractXmlText = (xml: string): string =>
  readCharacterData(xml) ?? refuse(ERR.InvalidData, 'the XML is not well formed');

function extractItemText(item: ReceiptItem): string | [] {
  if (item.datatype === DATA.TEXT) return item.text;
  if (item.datatype === DATA.XML) return extractXmlText(item.xml);
  return item.datatype === DATA.FILE ? readTextFile(item.path) : [];
}

function extractReceiptText(xml: string): string {
  const [error, { items }] = readReceipt(xml);
  if (error) refuse(error, 'the receipt is not whole and well formed');
  const parts = items.flatMap(extractItemText);
  return parts.length > 0 ? parts.join('\n') : refuse(ERR.NoSupport, 'the receipt has no text, XML or file');
}

const READERS = new Map<DATA, (text: string) => string>([
  [DATA.TEXT, (text) => text],
  [DATA.RAW, (text) => text],
  [DATA.XML, extractXmlText],
  [DATA.CONTENT, extractXmlText],
  [DATA.FILE, readTextFile],
  [DATA.RECEIPT, extractReceiptText],
]);

/** Returns the plain text that a feed of any kind stands for. */
export const plainTextOf = (datatype: DATA, buffer: FeedBuffer, size: number): string =>
  (READERS.get(datatype) ?? refuseDatatype(datatype))(textOf(buffer, size));
