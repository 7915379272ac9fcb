// fast-png 8 misreads interlaced images of under 8 bits, inflates without a limit, and pads a short last row. So the
// data is inflated and measured here, and it gets each interlace pass as a plain image of its own.
import { ActionError, ERR } from 'actiongen/runtime';
import { decode, type DecodedPng, encode } from 'fast-png';
import { Unzlib, zlibSync } from 'fflate';
import { createBlankImage, demandSize, type Image } from './pixels.js';
import { concat, joinChunks, PNG_SIGNATURE, readChunks, viewOf } from './png-chunks.js';

const INDEXED = 3;
/** The bits of a colour type. */
const HAS_COLOUR = 2;
const HAS_ALPHA = 4;
const HEADER_BYTES = 13;
/** The number of channels, by colour type. */
const CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, [INDEXED]: 1, 4: 2, 6: 4 };
type Grid = readonly [x: number, y: number, stepX: number, stepY: number];
const WHOLE: readonly Grid[] = [[0, 0, 1, 1]];
// prettier-ignore
const ADAM7: readonly Grid[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
/**
 * How many bytes are inflated at a time. Deflate expands about a thousandfold at most, so no step makes more than some
 * 16 MB.
 */
const INFLATE_STEP = 16_384;

export const isPng = (start: Uint8Array): boolean => PNG_SIGNATURE.every((byte, index) => start[index] === byte);

function inflate(compressed: Uint8Array, size: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let total = 0;
  const inflater = new Unzlib((part) => {
    parts.push(part);
    total += part.length;
  });
  for (let offset = 0; offset < compressed.length && total < size; offset += INFLATE_STEP) {
    inflater.push(compressed.subarray(offset, offset + INFLATE_STEP), offset + INFLATE_STEP >= compressed.length);
  }
  if (total < size) throw new Error('The image data is cut short');
  return concat(parts);
}

/** Writes one pixel's RGBA at `at`, given its samples. */
type Colouring = (samples: readonly number[], pixels: Uint8Array, at: number) => void;

function colouringOf(
  colourType: number,
  depth: number,
  palette: Uint8Array | undefined,
  transparency: Uint8Array | undefined,
): Colouring {
  if (colourType === INDEXED) {
    return ([index = 0], pixels, at) => {
      if (!palette || index * 3 + 3 > palette.length) throw new Error('A pixel is not in the palette');
      for (let channel = 0; channel < 3; channel++) pixels[at + channel] = palette[index * 3 + channel]!;
      pixels[at + 3] = transparency?.[index] ?? 255;
    };
  }
  const colours = colourType & HAS_COLOUR ? 3 : 1;
  const scale = 255 / (2 ** depth - 1);
  const key =
    transparency && Array.from({ length: colours }, (_, channel) => viewOf(transparency).getUint16(channel * 2));
  return (samples, pixels, at) => {
    for (let channel = 0; channel < 3; channel++) pixels[at + channel] = samples[channel % colours]! * scale + 0.5;
    if (samples.length > colours) pixels[at + 3] = samples[colours]! * scale + 0.5;
    else pixels[at + 3] = key?.every((value, channel) => value === samples[channel]) ? 0 : 255;
  };
}

function placePass(
  pass: DecodedPng,
  [left, top, stepX, stepY]: Grid,
  colouring: Colouring,
  { width, pixels }: Image,
): void {
  const { data, depth, channels } = pass;
  const stride = data.length / pass.height;
  const samples = Array.from({ length: channels }, () => 0);
  for (let y = 0; y < pass.height; y++) {
    for (let x = 0; x < pass.width; x++) {
      // Samples of under 8 bits come packed, the first in the highest bits.
      if (depth < 8)
        samples[0] = (data[y * stride + ((x * depth) >> 3)]! >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1);
      else
        for (let channel = 0; channel < channels; channel++)
          samples[channel] = data[y * stride + x * channels + channel]!;
      colouring(samples, pixels, ((top + y * stepY) * width + left + x * stepX) * 4);
    }
  }
}

export function decodePng(file: Uint8Array): Image {
  const chunks = readChunks(file);
  const header = chunks.get('IHDR')?.[0];
  if (header?.length !== HEADER_BYTES || !isPng(file)) throw new Error('There is no PNG header');
  const width = viewOf(header).getUint32(0);
  const height = viewOf(header).getUint32(4);
  const [depth = 0, colourType = 0, , , interlace = 0] = header.subarray(8);
  const channels = CHANNELS[colourType];
  if (!channels || (depth < 8 && channels > 1) || interlace > 1 || width * height === 0)
    throw new ActionError(ERR.InvalidData, 'The PNG header is not valid');
  demandSize(width, height);

  const passes = (interlace ? ADAM7 : WHOLE)
    .map((grid) => ({
      grid,
      columns: Math.ceil((width - grid[0]) / grid[2]),
      rows: Math.ceil((height - grid[1]) / grid[3]),
    }))
    .filter(({ columns, rows }) => columns > 0 && rows > 0)
    .map((pass) => ({ ...pass, size: pass.rows * (1 + Math.ceil((pass.columns * channels * depth) / 8)) }));
  const data = inflate(
    concat(chunks.get('IDAT') ?? []),
    passes.reduce((total, { size }) => total + size, 0),
  );
  const colouring = colouringOf(
    colourType,
    depth,
    chunks.get('PLTE')?.[0],
    colourType & HAS_ALPHA ? undefined : chunks.get('tRNS')?.[0],
  );
  const image = createBlankImage(width, height);

  let offset = 0;
  for (const { grid, columns, rows, size } of passes) {
    const passHeader = Uint8Array.of(...header.subarray(0, 12), 0);
    viewOf(passHeader).setUint32(0, columns);
    viewOf(passHeader).setUint32(4, rows);
    const stored = zlibSync(data.subarray(offset, offset + size), { level: 0 });
    offset += size;
    placePass(decode(joinChunks({ IHDR: passHeader, IDAT: stored, IEND: new Uint8Array() })), grid, colouring, image);
  }
  return image;
}

export const encodePng = ({ width, height, pixels }: Image): Uint8Array =>
  encode({ width, height, data: pixels, channels: 4, depth: 8 });
