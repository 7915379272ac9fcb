import { ActionError, ERR } from 'actiongen/runtime';
import wavefile from 'wavefile';
import { messageOf } from './errors.js';

export interface Recording {
  wav: wavefile.WaveFile;
  seconds: number;
  rate: number;
  /** The samples of each channel, from -1 to 1. */
  channels: Float32Array[];
}

const PCM_DEPTHS = ['8', '16', '24', '32', '32f', '64'];

export function decodeWav(bytes: Uint8Array, name: string): Recording {
  try {
    const wav = new wavefile.WaveFile(bytes);
    const { sampleRate: rate } = wav.fmt as { sampleRate: number };
    const { chunkSize, samples } = wav.data as { chunkSize: number; samples: Uint8Array };
    if (!PCM_DEPTHS.includes(wav.bitDepth)) throw new Error('the samples are neither PCM nor floating-point');
    if (samples.length < chunkSize) throw new Error(`the samples end after ${samples.length} of ${chunkSize} bytes`);
    if (!rate || !chunkSize) throw new Error('there are no samples, or no sample rate');

    // Converting a copy lets the original be saved without loss.
    const floats = new wavefile.WaveFile(bytes);
    floats.toBitDepth('32f');
    const channels = [floats.getSamples(false)].flat().map((channel) => Float32Array.from(channel));
    return { wav, rate, channels, seconds: channels[0].length / rate };
  } catch (error) {
    throw new ActionError(ERR.InvalidData, `${name} cannot be read as WAV: ${messageOf(error)}`);
  }
}

/** A WAV file of a sine wave that fades out. */
export function chime(hertz: number, seconds: number): Uint8Array {
  const rate = 22050;
  const length = Math.round(rate * seconds);
  const sample = (index: number): number => Math.sin((2 * Math.PI * hertz * index) / rate) * (1 - index / length);
  const wav = new wavefile.WaveFile();
  wav.fromScratch(
    1,
    rate,
    '16',
    Int16Array.from({ length }, (_, index) => sample(index) * 0x7fff),
  );
  return wav.toBuffer();
}
