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

export function decodeWav(wav: Uint8Array, name: string): Recording {
  try {
    const { channelData: channels, sampleRate: rate } = decode(wav);
    if (!rate || !channels[0]?.length) throw new Error('there are no samples, or no sample rate');
    // The decoder takes a file that was cut short for a shorter recording.
    const size = new DataView(wav.buffer, wav.byteOffset).getUint32(4, true);
    if (size !== UNKNOWN_SIZE && wav.length < size) throw new Error(`it ends after ${wav.length} of ${size + 8} bytes`);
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
