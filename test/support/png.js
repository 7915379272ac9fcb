// Writes PNG of any kind from the specification, sharing no code with the decoder under test.
import { crc32, deflateSync } from 'node:zlib';

const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

function chunk(type, content) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(content)]);
  const out = Buffer.alloc(body.length + 8);
  out.writeUint32BE(content.length);
  body.copy(out, 4);
  out.writeUint32BE(crc32(body), out.length - 4);
  return out;
}

function scanline(pixels, depth) {
  const bits = pixels
    .flat()
    .map((sample) => sample.toString(2).padStart(depth, '0'))
    .join('');
  return [0, ...bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2))];
}

/** `rows` holds each pixel's samples. `size` can claim another size, and `cut` drops bytes from the image data. */
export function png({
  rows,
  depth,
  colourType,
  interlace = false,
  palette,
  transparency,
  size = [rows[0].length, rows.length],
  cut = 0,
}) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, Number(interlace)]);
  size.forEach((each, index) => header.writeUint32BE(each, index * 4));
  const passes = interlace
    ? [...'1234567'].flatMap((pass) => rows.map((row, y) => row.filter((_, x) => ADAM7[y % 8][x % 8] === pass)))
    : rows;
  const data = passes.filter((row) => row.length > 0).flatMap((row) => scanline(row, depth));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    ...(palette ? [chunk('PLTE', palette)] : []),
    ...(transparency ? [chunk('tRNS', transparency)] : []),
    chunk('IDAT', deflateSync(Buffer.from(data.slice(0, data.length - cut)))),
    chunk('IEND', []),
  ]);
}
