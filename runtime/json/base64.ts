// Base64 with padding, as in RFC 4648. `atob` forgives damage, and is slow in Node 20.
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PADDING = '='.charCodeAt(0);

export const BASE64_PATTERN = '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$';

/** The six bits that each character of ASCII stands for, or -1. */
const SEXTETS = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  ALPHABET.indexOf(String.fromCharCode(code)),
);

/** Counts the characters that this many bytes take. */
export const countCharacters = (bytes: number): number => Math.ceil(bytes / 3) * 4;

export function encodeBase64(bytes: Uint8Array): string {
  const codes = new Uint8Array(countCharacters(bytes.length)).fill(PADDING);
  let [bits, count, length] = [0, 0, 0];
  for (let index = 0; index < bytes.length; index++) {
    bits = (bits << 8) | bytes[index]!;
    for (count += 8; count >= 6; count -= 6) codes[length++] = ALPHABET.charCodeAt((bits >> (count - 6)) & 63);
  }
  if (count > 0) codes[length] = ALPHABET.charCodeAt((bits << (6 - count)) & 63);
  return new TextDecoder().decode(codes);
}

/** Returns nothing if the text is not base64. */
export function decodeBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0) return undefined;
  const end = text.length - Number(text.endsWith('=')) - Number(text.endsWith('=='));
  const bytes = new Uint8Array(Math.floor((end * 3) / 4));
  let [bits, count, length] = [0, 0, 0];
  for (let index = 0; index < end; index++) {
    const sextet = SEXTETS[text.charCodeAt(index)] ?? -1;
    if (sextet < 0) return undefined;
    bits = (bits << 6) | sextet;
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes[length++] = bits >> count;
  }
  return bytes;
}
