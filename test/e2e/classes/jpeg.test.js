// The decoder beside libjpeg-turbo's, over a grid of its encoder's options.
import { execFileSync, spawnSync } from 'node:child_process';
import { Picture } from 'actiongen/classes';
import { ERR, errorReason } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { readSegments } from '../../../dist/runtime/classes/images/jpeg-segments.js';

const hasTools = !spawnSync('cjpeg', ['-version']).error;
if (!hasTools && process.env.REQUIRE_TOOLS) throw new Error('cjpeg is missing');

function encoded(options, width = 45, height = 29) {
  const pixels = Array.from({ length: width * height }, (_, at) => [
    (at % width) * 5,
    (at / width) * 8,
    (at * 37) % 97 > 48 ? 220 : 30,
  ]);
  const input = Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), Buffer.from(pixels.flat())]);
  return execFileSync('cjpeg', options.split(' ').filter(Boolean), { input, stdio: 'pipe' });
}

/** The most by which a channel differs. Like us, djpeg is to repeat the samples of a coarser channel, and not blend them. */
function difference(data) {
  const picture = Picture.create({ data });
  expect([picture.activate(), errorReason(picture)]).toEqual([ERR.Okay, '']);
  const ours = picture.pixels.filter((_, index) => index % 4 < 3);
  const theirs = execFileSync('djpeg', ['-rgb', '-nosmooth', '-pnm'], { input: data }).subarray(-ours.length);
  picture.free();
  return ours.reduce((most, value, index) => Math.max(most, Math.abs(value - theirs[index])), 0);
}

const grid = (...lists) => lists.reduce((all, list) => all.flatMap((start) => list.map((each) => `${start} ${each}`)));

describe.skipIf(!hasTools)('beside djpeg', () => {
  test.each([
    '-grayscale',
    '-grayscale -sample 2x2',
    '-rgb',
    '-sample 1x1',
    '-sample 2x1',
    '-sample 1x2',
    '-sample 2x2',
    '-sample 4x1',
    '-sample 4x2',
    '-sample 3x1',
    '-sample 2x2,2x1,1x1',
  ])('%s', (colour) => {
    const options = grid(
      [colour],
      ['', '-optimize', '-progressive'],
      ['', '-restart 1', '-restart 1B', '-restart 5B'],
      ['-quality 10', '-quality 95'],
    );
    expect(options.filter((each) => difference(encoded(each)) > 4)).toEqual([]);
  });

  test('sizes around that of a block', () => {
    for (const side of [1, 7, 8, 9, 17])
      expect(difference(encoded('-progressive -restart 3B', side, 18 - side))).toBeLessThan(5);
  });

  test('a frame with no Huffman tables, as cameras send', () => {
    const whole = encoded('-sample 2x1');
    const kept = readSegments(whole).filter(({ marker }) => marker !== 0xc4);
    const data = Buffer.concat([whole.subarray(0, 2), ...kept.map(({ bytes }) => bytes), whole.subarray(-2)]);
    expect([data.length < whole.length, difference(data) < 5]).toEqual([true, true]);
  });

  test('arithmetic coding is refused by name', () => {
    const picture = Picture.create({ data: encoded('-arithmetic') });
    expect([picture.activate(), errorReason(picture)]).toEqual([
      ERR.InvalidData,
      expect.stringContaining('arithmetic'),
    ]);
  });
});
