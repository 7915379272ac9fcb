// PDF.js decodes, as jpeg-js misreads restart markers and RGB. It makes the best of a damaged file, so that is looked
// for here.
import { ActionError, assertOkay, ERR } from 'actiongen/runtime';
import codec from 'jpeg-js';
import { JpegImage, setVerbosityLevel } from 'pdfjs-dist/image_decoders/pdf.image_decoders.mjs';
import { MARKER, readSegments, type Segment } from './jpeg-segments.js';
import { createBlankImage, boundsOf, demandSize, type Image, overlay, paint } from './pixels.js';
import { concat, viewOf } from './png-chunks.js';

const LONGEST_SIDE = 0xffff;
const WHITE = 0xffffffff;
/** The markers of the JPEG frames that can be decoded: baseline, extended and progressive, all with Huffman codes. */
const READABLE_FRAMES = [0xc0, 0xc1, 0xc2];
const isFrame = ({ marker }: Segment): boolean => marker >> 4 === 0xc && ![MARKER.TABLES, 0xc8, 0xcc].includes(marker);
/**
 * An empty comment and the end marker. The decoder stops quietly at an end that comes too soon, but throws at any other
 * marker, such as this comment.
 */
const ENDING = Uint8Array.of(0xff, MARKER.COMMENT, 0, 2, 0xff, MARKER.END);

/**
 * Runs `work` with a stand-in for `Buffer` if there is none, as in a browser. Once bundled, the encoder ends by calling
 * `Buffer.from`.
 */
function withBuffer<T>(work: () => T): T {
  if ('Buffer' in globalThis) return work();
  Reflect.set(globalThis, 'Buffer', Uint8Array);
  try {
    return work();
  } finally {
    Reflect.deleteProperty(globalThis, 'Buffer');
  }
}

export function encodeJpeg(image: Image, quality: number): Uint8Array {
  const { width, height } = image;
  assertOkay(
    Math.max(width, height) > LONGEST_SIDE ? ERR.DataSize : ERR.Okay,
    `no side of a JPEG can be over ${LONGEST_SIDE}`,
  );
  const opaque = createBlankImage(width, height);
  paint(opaque, boundsOf(opaque), WHITE);
  overlay(opaque, image, 0, 0);
  return withBuffer(() => codec.encode({ width, height, data: opaque.pixels }, quality).data);
}

let standardTables: Segment[] | undefined;

/**
 * Returns the standard's Huffman tables, which pictures from a camera leave out. They are those that the encoder
 * writes.
 */
const getStandardTables = (): Segment[] =>
  (standardTables ??= readSegments(encodeJpeg(createBlankImage(1, 1), 1)).filter(
    ({ marker }) => marker === MARKER.TABLES,
  ));

function checkFrame(segments: readonly Segment[]): void {
  const frame = segments.find(isFrame);
  if (!frame || frame.bytes.length < 10 || !segments.some(({ marker }) => marker === MARKER.SCAN))
    throw new Error('the JPEG has no image in it');
  const view = viewOf(frame.bytes);
  if (!READABLE_FRAMES.includes(frame.marker) || view.getUint8(4) !== 8)
    throw new ActionError(
      ERR.InvalidData,
      'the JPEG is lossless, arithmetic-coded or of 12 bits, which cannot be read',
    );
  demandSize(view.getUint16(7), view.getUint16(5));
  const count = view.getUint8(9);
  // The sampling factors decide how much memory the decoder takes.
  const factors = Array.from({ length: count }, (_, index) => frame.bytes[11 + index * 3] ?? 0);
  if (![1, 3, 4].includes(count) || factors.some((both) => !/^[1-4]{2}$/.test(both.toString(16))))
    throw new Error("the JPEG's header is not valid");
}

function toImage(width: number, height: number, samples: Uint8ClampedArray): Image {
  const image = createBlankImage(width, height);
  const { pixels } = image;
  const channels = samples.length / (width * height);
  const step = channels === 1 ? 0 : 1;
  for (let from = 0, to = 0; from < samples.length; from += channels, to += 4) {
    const light = channels === 4 ? samples[from + 3]! / 255 : 1;
    for (let channel = 0; channel < 3; channel++) pixels[to + channel] = samples[from + channel * step]! * light + 0.5;
    pixels[to + 3] = 255;
  }
  return image;
}

export function decodeJpeg(file: Uint8Array): Image {
  const segments = readSegments(file);
  checkFrame(segments);
  const decoder = new JpegImage();
  setVerbosityLevel(0);
  try {
    decoder.parse(
      concat([file.subarray(0, 2), ...[...getStandardTables(), ...segments].map(({ bytes }) => bytes), ENDING]),
    );
  } catch (cause) {
    throw new Error("the JPEG's image data is damaged or cut short", { cause });
  }
  const { width, height } = decoder;
  return toImage(width, height, decoder.getData({ width, height, isSourcePDF: true }));
}
