import { DOMParser, type Element, XMLSerializer, type Node } from '@xmldom/xmldom';
import { type FeedBuffer, feedText } from 'actiongen/classes';
import { ActionError, assertOkay, DATA, ERR } from 'actiongen/runtime';

export const NOT_XML_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** Gives the root element. What xmldom would mend with a warning is refused too. */
export function parseXml(text: string): Element {
  let problem = 'there is no root element';
  const parser = new DOMParser({
    // By default xmldom follows XML 1.1, which also turns U+0085 and U+2028 into line feeds.
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError(_level, message, { locator }) {
      // U+FFFD is a legal character, and `decode` has refused bad UTF-8 already.
      if (message.startsWith('Unicode replacement character')) return;
      problem = `line ${locator?.lineNumber || 1}, column ${locator?.columnNumber ?? 1}: ${message}`;
      throw new Error(problem);
    },
  });
  try {
    // The text has been decoded by now, and is saved as UTF-8.
    const plain = text.replace(/^\uFEFF/, '').replace(/^(<\?xml[^>]*\sencoding\s*=\s*["'])[^"']*/, '$1UTF-8');
    const root = parser.parseFromString(plain, 'text/xml').documentElement!;
    problem = 'it has a character that XML cannot hold';
    if (NOT_XML_CHARACTER.test(serialise(root))) throw new Error(problem);
    return root;
  } catch {
    throw new ActionError(ERR.Syntax, problem);
  }
}

export function serialise(node: Node): string {
  // A parser would read a bare carriage return as a line feed.
  return new XMLSerializer().serializeToString(node).replaceAll('\r', '&#13;');
}

/** The text of a feed or a file. */
export function decode(buffer: FeedBuffer, size?: number): string {
  const [code, text] = feedText(buffer, size);
  assertOkay(code, 'expected text, or bytes that are UTF-8');
  return text;
}

/** The text of a feed of XML or CONTENT. */
export function markupOf(datatype: DATA, buffer: FeedBuffer, size: number): string {
  if (datatype === DATA.XML || datatype === DATA.CONTENT) return decode(buffer, size);
  throw new ActionError(ERR.NoSupport, 'it takes only XML and CONTENT');
}
