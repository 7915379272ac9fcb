import { DATA, ERR } from 'actiongen/runtime';
import { decodeText, type FeedBuffer, feedText, readTextFile } from './feeds.js';
import { readReceipt, type ReceiptItem } from './receipts.js';
import { characterData } from './xml.js';

type Decoded = [error: ERR, text: string];

function fromXml(xml: string): Decoded {
  const text = characterData(xml);
  return text === undefined ? [ERR.InvalidData, ''] : [ERR.Okay, text];
}

function fromItem(item: ReceiptItem): Decoded[] {
  if (item.datatype === DATA.TEXT) return [[ERR.Okay, item.text]];
  if (item.datatype === DATA.XML) return [fromXml(item.xml)];
  return item.datatype === DATA.FILE ? [readTextFile(item.path)] : [];
}

function fromReceipt(xml: string): Decoded {
  const [error, { items }] = readReceipt(xml);
  const parts = items.flatMap(fromItem);
  if (error || parts.length === 0) return [error || ERR.NoSupport, ''];
  return parts.find(([each]) => each !== ERR.Okay) ?? [ERR.Okay, parts.map(([, text]) => text).join('\n')];
}

const READERS = new Map<DATA, (text: string) => Decoded>([
  [DATA.TEXT, (text) => [ERR.Okay, text]],
  [DATA.RAW, (text) => [ERR.Okay, text]],
  [DATA.XML, fromXml],
  [DATA.CONTENT, fromXml],
  [DATA.FILE, readTextFile],
  [DATA.RECEIPT, fromReceipt],
]);

/** The plain text that a feed of any kind stands for. */
export function plainTextOf(datatype: DATA, buffer: FeedBuffer, size: number): Decoded {
  const read = READERS.get(datatype);
  if (!read) return [ERR.NoSupport, ''];
  const [error, text] =
    datatype === DATA.RAW && ArrayBuffer.isView(buffer) ? decodeText(buffer.subarray(0, size)) : feedText(buffer, size);
  return error ? [error, ''] : read(text);
}
