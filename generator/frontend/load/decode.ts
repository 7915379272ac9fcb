import { type DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import type { Source } from '../../model/tree.js';

/** Windows-1252 from 0x80 to 0x9F. Node 20's decoder reads that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Detects an encoding by its byte-order mark or, as YAML prescribes, by the zero byte beside the first character. */
function detectEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

const decodeWindows1252 = (bytes: Buffer): string =>
  bytes.toString('latin1').replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);

/** Decodes the text of a file, with `\n` for every line end. */
export function decodeSource(path: string, bytes: Buffer, log: DiagnosticLog): Source | undefined {
  const hint = 'save it as UTF-8';
  const marked = detectEncoding(bytes);
  const unicode = decodeStrictly(marked ?? 'utf-8', bytes);
  if (marked && unicode === undefined) {
    return log.add(
      'invalid-encoding',
      wholeFile(path),
      `the file starts as ${marked.toUpperCase()} but does not go on that way`,
      { hint },
    );
  }
  const source = { path, text: (unicode ?? decodeWindows1252(bytes)).replace(/\r\n?/g, '\n') };
  const toSpan = (start: number): { source: Source; start: number; end: number } => ({ source, start, end: start + 1 });

  // eslint-disable-next-line no-control-regex
  const control = source.text.search(/[\x00-\x08\x0b\x0e-\x1f]/);
  if (control >= 0)
    return log.add('invalid-encoding', toSpan(control), 'the file holds a control character, so it is not YAML text', {
      hint,
    });
  if (unicode === undefined) {
    log.add(
      'legacy-encoding',
      toSpan(source.text.search(/[^\t-\x7f]/)),
      'the file is not UTF-8, and was read as Windows-1252',
      { hint },
    );
  }
  return source;
}
