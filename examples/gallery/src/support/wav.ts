import decode from '@audio/decode-wav';
import { ActionError, ERR } from 'actiongen/runtime';
import { messageOf } from './errors.js';

export interface Recording {
  /** The file itself, so that saving loses neither precision nor metadata. */
  wav: Uint8Array;
  seconds: number;
  rate: number;
  /** The samples of each channel, from -1 to 1. */
  channels: Float32Array[];
}

/** What a recorder writes in place of a size that it does not know yet. */
const UNKNOWN_SIZE = 0xffff_ffff;

/** The file with only its format and samples. The decoder trips over a chunk of odd size, and misses a file that is cut short. */
function essentials(wav: Uint8Array): Uint8Array {
  const view = new DataView(wav.buffer, wav.byteOffset, wav.length);
  const parts = [wav.subarray(0, 12)];
  for (let at = 12; at + 8 <= wav.length;) {
    const [tag, size] = [String.fromCharCode(...wav.subarray(at, at + 4)), view.getUint32(at + 4, true)];
    const end = at + 8 + size;
    if (tag === 'data' && size !== UNKNOWN_SIZE && end > wav.length)
      throw new Error(`it ends after ${wav.length} of ${end} bytes`);
    if (tag === 'fmt ' || tag === 'data') parts.push(wav.subarray(at, end));
    at = end + (size % 2);
  }
  const kept = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (kept.set(part, at), at + part.length), 0);
  return kept;
}

export function decodeWav(wav: Uint8Array, name: string): Recording {
  try {
    const { channelData: channels, sampleRate: rate } = decode(essentials(wav));
    if (!rate || !channels[0]?.length) throw new Error('there are no samples, or no sample rate');
    return { wav, rate, channels, seconds: channels[0].length / rate };
  } catch (error) {
    throw new ActionError(ERR.InvalidData, `${name} cannot be read as WAV: ${messageOf(error)}`);
  }
}

/** A 16-bit mono WAV file of a sine wave that fades out. */
export function chime(hertz: number, seconds: number): Uint8Array {
  const rate = 22050;
  const length = Math.round(rate * seconds);
  const sample = (index: number): number => Math.sin((2 * Math.PI * hertz * index) / rate) * (1 - index / length);
  const tag = (text: string): Uint8Array => new TextEncoder().encode(text);
  const parts = [
    [tag('RIFF'), Uint32Array.of(36 + 2 * length), tag('WAVE')],
    [tag('fmt '), Uint32Array.of(16), Uint16Array.of(1, 1), Uint32Array.of(rate, 2 * rate), Uint16Array.of(2, 16)],
    [tag('data'), Uint32Array.of(2 * length), Int16Array.from({ length }, (_, index) => sample(index) * 0x7fff)],
  ];
  return Uint8Array.from(parts.flat().flatMap(({ buffer }) => [...new Uint8Array(buffer)]));
}
