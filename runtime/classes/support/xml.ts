import { parseXml, type XmlElement } from '@rgrove/parse-xml';

/**
 * Returns the root of a document, or undefined if it is not well formed. The parser expands no entities of the
 * document's own.
 */
export function parseRoot(xml: string): XmlElement | undefined {
  try {
    return parseXml(xml, { includeOffsets: true }).root ?? undefined;
  } catch {
    return undefined;
  }
}

/** Returns XML without its declaration, which may only stand at the very start of a document. */
export const stripDeclaration = (xml: string): string => xml.replace(/^\ufeff?<\?xml\s[^]*?\?>/, '');

/** Returns the character data of a document or of a fragment, or undefined if `xml` is neither. */
export function readCharacterData(xml: string): string | undefined {
  return (parseRoot(xml) ?? parseRoot(`<fragment>${stripDeclaration(xml)}</fragment>`))?.text;
}

/** Characters that XML cannot hold in any form. */
// eslint-disable-next-line no-control-regex
export const NOT_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/u;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const toReference = (character: string): string => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

// A parser would turn a bare CR into LF, and in an attribute any white space into a space.
export const escapeText = (text: string): string => text.replace(/[&<>\r]/g, toReference);
export const escapeAttribute = (text: string): string => text.replace(/[&<>"\t\n\r]/g, toReference);
