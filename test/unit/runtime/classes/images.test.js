import { Bitmap, File, FL, JPEG, Memory, Picture, Text } from 'actiongen/classes';
import { ERR, errorReason, getClass } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { png } from '../../../support/png.js';
import { Project } from '../../../support/in-process.js';

const project = new Project();
const pictureOf = (content) => Picture.create({ path: project.write('image.bin', content).path('image.bin') });
const grid = (pixel) =>
  Array.from({ length: 11 }, (_, y) => Array.from({ length: 13 }, (_, x) => pixel(x * 7 + y * 13)));
const tiny = { rows: grid((n) => [n & 255]), depth: 8, colourType: 0 };

function saved(object, classID) {
  const memory = Memory.create();
  expect(object.saveImage(memory, classID)).toBe(ERR.Okay);
  return memory.data;
}

function flag() {
  const bitmap = Bitmap.create({ width: 16, height: 16, colour: 0xff0000ff });
  bitmap.drawArea(0, 0, 8, 16);
  return bitmap;
}

describe.each([false, true])('PNG, interlaced: %s', (interlace) => {
  const decoded = (options) => {
    const picture = pictureOf(png({ ...options, interlace }));
    expect([picture.activate(), picture.width, picture.height]).toEqual([ERR.Okay, 13, 11]);
    return [...picture.pixels];
  };

  test.each([
    [0, 1, 1],
    [0, 2, 1],
    [0, 4, 1],
    [0, 8, 1],
    [0, 16, 1],
    [4, 8, 2],
    [4, 16, 2],
    [2, 8, 3],
    [2, 16, 3],
    [6, 8, 4],
    [6, 16, 4],
  ])('colour type %i at %i bits', (colourType, depth, channels) => {
    const rows = grid((n) => Array.from({ length: channels }, (_, channel) => (n * 331 + channel * 17) % 2 ** depth));
    const expected = rows.flat().flatMap((samples) => {
      const [a, b, c, d] = samples.map((sample) => Math.round((sample * 255) / (2 ** depth - 1)));
      return channels < 3 ? [a, a, a, b ?? 255] : [a, b, c, d ?? 255];
    });
    expect(decoded({ rows, depth, colourType })).toEqual(expected);
  });

  test.each([1, 2, 4, 8])('a palette at %i bits, with transparency', (depth) => {
    const rows = grid((n) => [n % 2 ** depth]);
    const palette = Array.from({ length: 2 ** depth }, (_, index) => [index, 255 - index, 9]);
    expect(decoded({ rows, depth, colourType: 3, palette: palette.flat(), transparency: [50] })).toEqual(
      rows.flat(2).flatMap((index) => [...palette[index], index ? 255 : 50]),
    );
  });

  test('a transparent colour', () => {
    expect(decoded({ ...tiny, transparency: [0, 7] }).slice(0, 8)).toEqual([0, 0, 0, 255, 7, 7, 7, 0]);
  });
});

describe('Picture', () => {
  test('what no class recognises is refused at Init', () => {
    for (const content of ['GIF89a', '']) expect(() => pictureOf(content)).toThrow(/image\.bin: .*NoSupport/);
    expect(() => JPEG.create({ data: png(tiny) })).toThrow(/NoSupport/);
    expect(() => Picture.create({ path: project.path('none.png') })).toThrow(/FileNotFound/);
    expect(() => Picture.create()).toThrow(/MissingPath/);
  });

  const jpeg = saved(flag(), getClass(JPEG).id);
  const hugeJpeg = Buffer.from(jpeg);
  hugeJpeg.writeUint32BE(0xffffffff, hugeJpeg.indexOf(Buffer.from([0xff, 0xc0])) + 5);
  test.each([
    ['a PNG that is cut short', png(tiny).subarray(0, -20), ERR.InvalidData],
    ['a PNG with a flipped bit', png(tiny).map((byte, index) => (index === 50 ? byte ^ 1 : byte)), ERR.InvalidData],
    ['a PNG whose last row is short', png({ ...tiny, cut: 2 }), ERR.InvalidData],
    ['a PNG with a pixel outside its palette', png({ ...tiny, colourType: 3, palette: [0, 0, 0] }), ERR.InvalidData],
    ['a PNG past the pixel limit', png({ ...tiny, size: [8193, 8192] }), ERR.DataSize],
    ['a JPEG that is cut short', jpeg.subarray(0, -12), ERR.InvalidData],
    ['a JPEG that ends too soon', Buffer.concat([jpeg.subarray(0, -12), jpeg.subarray(-2)]), ERR.InvalidData],
    ['a JPEG past the pixel limit', hugeJpeg, ERR.DataSize],
  ])('%s gives a code, and keeps the image that was there', (_, content, code) => {
    const picture = pictureOf(content[0] === 0xff ? jpeg : png(tiny));
    picture.activate();
    const { width, pixels } = picture;
    project.write('image.bin', content);
    expect([picture.activate(), picture.width, picture.pixels === pixels]).toEqual([code, width, true]);
    expect(errorReason(picture)).toMatch(/image\.bin: \w/);
  });

  test.each([0, getClass(JPEG).id])('it can be saved over its own file: %i', (classID) => {
    const content = saved(flag(), classID);
    const picture = pictureOf(content);
    const file = File.create({ path: picture.path, flags: FL.NEW | FL.READ });
    const copy = Memory.create();
    expect([picture.saveToObject(file), file.copyData(copy), copy.data]).toEqual([ERR.Okay, ERR.Okay, content]);
  });

  test('a JPEG that cannot be decoded is saved as it is', () => {
    const [content, memory] = [jpeg.slice(0, -12), Memory.create()];
    expect([pictureOf(content).saveToObject(memory), memory.data]).toEqual([ERR.Okay, content]);
  });

  test('JPEG loads what it saved, also after a change', () => {
    const [picture, memory] = [JPEG.create({ data: jpeg }), Memory.create()];
    picture.activate();
    picture.pixels.fill(255);
    picture.saveToObject(memory);
    const loaded = JPEG.create({ data: memory.data });
    expect([loaded.activate(), loaded.pixels]).toEqual([ERR.Okay, picture.pixels]);
  });

  test('a class id that is no image format writes nothing', () => {
    const memory = Memory.create();
    expect([flag().saveImage(memory, getClass(Text).id), flag().saveImage(memory, 1), memory.size]).toEqual([
      ERR.WrongClass,
      ERR.MissingClass,
      0,
    ]);
  });
});

describe('Bitmap', () => {
  const colours = (bitmap, ...points) => points.map((point) => bitmap.getPixel(...point)[1]);

  test('Resize keeps what fits, and refuses a size that it cannot have', () => {
    const bitmap = flag();
    expect([bitmap.resize(4, 20), bitmap.resize(1.5, 1), bitmap.resize(-1, 1), bitmap.resize(1e5, 1e5)]).toEqual([
      ERR.Okay,
      ERR.InvalidDimension,
      ERR.InvalidDimension,
      ERR.DataSize,
    ]);
    expect([colours(bitmap, [3, 15], [3, 16]), bitmap.getPixel(4, 0)[0]]).toEqual([[0xff0000ff, 0], ERR.OutOfRange]);
    expect(() => Bitmap.create({ width: 1 })).toThrow(/NeedWidthHeight/);
  });

  test('CopyData draws onto a Bitmap, and writes to anything else', () => {
    const [glass, dest, memory] = [
      Bitmap.create({ width: 10, height: 1, colour: 0x0000ff80 }),
      flag(),
      Memory.create(),
    ];
    glass.draw();
    expect([glass.copyData(dest), glass.copyData(memory)]).toEqual([ERR.Okay, ERR.Okay]);
    expect(colours(dest, [0, 0], [9, 0], [0, 1])).toEqual([0x7f0080ff, 0x0000ff80, 0xff0000ff]);
    expect(memory.data).toEqual(glass.pixels);
  });
});
