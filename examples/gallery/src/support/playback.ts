import { SoundOutput } from '../../generated/index.js';
import type { Recording } from './wav.js';

export const OUTPUT: SoundOutput = typeof AudioContext === 'undefined' ? SoundOutput.SILENT : SoundOutput.WEB_AUDIO;

let context: AudioContext | undefined;

/** Starts to play, and gives the function that stops it. `onEnd` is not called after that. */
export function play(recording: Recording, volume: number, onEnd: () => void): () => void {
  if (OUTPUT === SoundOutput.SILENT) {
    const timer = setTimeout(onEnd, recording.seconds * 1000);
    return () => clearTimeout(timer);
  }

  // A browser suspends a context that was made before the first click or key.
  context ??= new AudioContext();
  void context.resume();

  const { channels, rate } = recording;
  const buffer = context.createBuffer(channels.length, channels[0].length, rate);
  channels.forEach((samples, index) => buffer.getChannelData(index).set(samples));
  const node = new AudioBufferSourceNode(context, { buffer });
  node.connect(new GainNode(context, { gain: volume })).connect(context.destination);
  node.onended = onEnd;
  node.start();
  return () => {
    node.onended = null;
    node.stop();
  };
}
