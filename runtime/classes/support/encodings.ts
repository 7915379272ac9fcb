// The encodings of text files. They are those that the IDL may have.
import { ERR } from 'actiongen/runtime';
import { refuse, refuseText } from './refusal.js';

type Unicode = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface Encoding {
  readonly name: Unicode | 'windows-1252';
  /** Whether the file starts with a byte-order mark. */
  readonly isMarked: boolean;
}

export const UTF_8: Encoding = { name: 'utf-8', isMarked: false };
const MARK = '\ufeff';
/** Windows-1252 from 0x80 to 0x9F. Node 20's decoder reads that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
// eslint-disable-next-line no-control-regex
const CONTROL = /[\x00-\x08\x0b\x0e-\x19\x1c-\x1f]/;

/** Decodes bytes, or returns undefined if they are not valid. A byte-order mark stays in the text. */
export function decodeStrictly(bytes: Uint8Array, name: Unicode = 'utf-8'): string | undefined {
  try {
    return new TextDecoder(name, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function markOf([first, second, third]: Uint8Array): Unicode | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/**
 * Recognises UTF-16 with no byte-order mark, which shows in the zero bytes of its ASCII characters. But UTF-8 may hold
 * a NUL too, so where the bytes are valid as that, most of the high bytes have to be those of an alphabet.
 */
function detectUnmarkedUtf16(bytes: Uint8Array, isUtf8: boolean): Unicode | undefined {
  if (!bytes.includes(0)) return undefined;
  const count = (start: number, most: number): number => {
    let found = 0;
    for (let index = start; index < bytes.length; index += 2) if (bytes[index]! <= most) found++;
    return found;
  };
  const high = count(1, 0) >= count(0, 0) ? 1 : 0;
  if (isUtf8 && count(high, 8) * 4 <= bytes.length) return undefined;
  return high ? 'utf-16le' : 'utf-16be';
}

/** How many units go to one call of `String.fromCharCode`, which takes them on the stack. */
const UNITS_AT_ONCE = 4096;

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte));
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_AT_ONCE)
    text += String.fromCharCode(...units.subarray(at, at + UNITS_AT_ONCE));
  return text;
}

/** Returns the text of a file, and its encoding. `path` is named in the reason if the file is refused. */
export function decodeFile(path: string, bytes: Uint8Array): { text: string; encoding: Encoding } {
  const marked = markOf(bytes);
  const text = decodeStrictly(bytes, marked);
  if (marked && text === undefined) {
    const damaged = new TextDecoder(marked).decode(bytes);
    refuseText(path, damaged, damaged.indexOf('\ufffd'), `the file starts as ${marked.toUpperCase()}, but this is not`);
  }
  if (marked) return { text: text!.slice(1), encoding: { name: marked, isMarked: true } };

  const name = detectUnmarkedUtf16(bytes, text !== undefined);
  const wide = name && decodeStrictly(bytes, name);
  if (wide && !CONTROL.test(wide)) return { text: wide, encoding: { name, isMarked: false } };
  if (text !== undefined) return { text, encoding: UTF_8 };

  const legacy = decodeWindows1252(bytes);
  const control = legacy.search(CONTROL);
  if (control >= 0)
    refuseText(path, legacy, control, 'the file is not UTF-8 and has a control character, so it is not text');
  return { text: legacy, encoding: { name: 'windows-1252', isMarked: false } };
}

function encodeAs(text: string, { name, isMarked }: Encoding): Uint8Array {
  const whole = isMarked ? MARK + text : text;
  if (name === 'utf-8') return new TextEncoder().encode(whole);
  const bytes = new Uint8Array(whole.length * (name === 'windows-1252' ? 1 : 2));
  const view = new DataView(bytes.buffer);
  for (let index = 0; index < whole.length; index++) {
    const unit = whole.charCodeAt(index);
    if (name !== 'windows-1252') view.setUint16(index * 2, unit, name === 'utf-16le');
    else bytes[index] = unit < 0x100 ? unit : 0x80 + WINDOWS_1252.indexOf(whole[index]!);
  }
  return bytes;
}

function readsAs(bytes: Uint8Array, text: string): boolean {
  try {
    return decodeFile('', bytes).text === text;
  } catch {
    return false;
  }
}

/**
 * Returns the bytes of a file that loads as `text`: in the encoding that is wanted, or in UTF-8 if that would load as
 * something else.
 */
export function encodeFile(text: string, wanted = UTF_8): Uint8Array {
  for (const encoding of [wanted, UTF_8, { ...UTF_8, isMarked: true }]) {
    const bytes = encodeAs(text, encoding);
    if (readsAs(bytes, text)) return bytes;
  }
  return refuse(ERR.InvalidData, 'the text has half a surrogate pair, which no encoding can hold');
}
