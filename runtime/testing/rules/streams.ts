import { ERR } from '../../../generated/errors.js';
import { errorName } from '../../core/errors.js';
import {
  toBytes,
  contentOf,
  collectDataAfter,
  ensureData,
  ensureSize,
  isSeekable,
  MOST_BYTES,
  needsSeeking,
  makeNoise,
  readRest,
  SAMPLE,
  SIZES,
  type Steps,
} from '../data.js';
import type { Probe, Rules } from '../probe.js';
import { demand, expectBytes, expectEqual, expectOkay, assumeOkay, skip } from '../verdicts.js';

const UNTOUCHED = 0xa5;

/** Reads up to `length` bytes into a longer buffer, and skips the rule if there are none. */
function readSome(probe: Probe, length: number): { buffer: Uint8Array; count: number } {
  const buffer = new Uint8Array(length + 8).fill(UNTOUCHED);
  const result = probe.object.acRead(buffer, length);
  assumeOkay(result, 'Read');
  return result[1] > 0 ? { buffer, count: result[1] } : skip('the object has nothing to read');
}

function writeSome(probe: Probe, bytes: Uint8Array, length = bytes.length): number {
  const result = probe.object.acWrite(bytes, length);
  assumeOkay(result, 'Write');
  return result[1];
}

/** Writes at the end until the object takes less than it is offered. */
function fillObject(probe: Probe): [error: ERR, count: number] {
  if (isSeekable(probe)) probe.object.acSeekEnd(0);
  const chunk = new Uint8Array(65_521);
  if (probe.object.acWrite(chunk, 1)[0] !== ERR.Okay) skip('the object takes no data');
  for (let total = 0; total < MOST_BYTES; total += chunk.length) {
    const result = probe.object.acWrite(chunk);
    if (result[1] < chunk.length) return result;
  }
  return skip(`the object was not full after ${MOST_BYTES} bytes`);
}

/**
 * Writes at several places and in several sizes, and after each compares the object with a plain array that has had the
 * same.
 */
function followModel(probe: Probe): void {
  const { object } = probe;
  let model = contentOf(probe);
  for (const [step, length] of [...SIZES, 0, 3, 300].entries()) {
    for (const position of new Set([model.length, model.length >> 1, Math.max(0, model.length - 1)])) {
      assumeOkay(object.acSeekStart(position), 'Seek');
      // It is a view into a longer buffer, which is used for something else afterwards.
      const whole = makeNoise(length + 8, step + position);
      const [error, count] = object.acWrite(whole.subarray(3), length);
      if (error !== ERR.LowCapacity && error !== ERR.OutOfSpace)
        assumeOkay(error, `Write of ${length} bytes of any value`);
      const what = `after writing ${length} bytes at ${position} of ${model.length}`;
      demand(count >= 0 && count <= length, `${what}, the count is ${count}`);
      const next = new Uint8Array(Math.max(model.length, position + count));
      next.set(model);
      next.set(whole.subarray(3, 3 + count), position);
      model = next;
      whole.fill(UNTOUCHED);
      expectEqual(Number(probe.field('Position') ?? position + count), position + count, `${what}, Position`);
      expectEqual(Number(probe.field('Size') || model.length), model.length, `${what}, Size`);
      expectBytes(contentOf(probe), model, `${what}, the data`);
    }
  }
}

const makeWriteSteps =
  (text: string, length: number): Steps =>
  (probe) => {
    if (writeSome(probe, toBytes(`-${text}`).subarray(1), length) < length) skip('the object took only a part');
    if (probe.supports('Flush')) probe.object.acFlush();
  };

export const STREAM_RULES: Rules = {
  Read: {
    'obeys-length': [
      'Read fills no more of the buffer than Length.',
      (probe) => {
        ensureData(probe);
        expectEqual(probe.object.acRead(new Uint8Array(4), 0)[1], 0, 'the count of a Read of 0 bytes');
        const { buffer, count } = readSome(probe, 2);
        demand(count <= 2, `Read of 2 bytes gave a count of ${count}`);
        demand(
          buffer.subarray(2).every((byte) => byte === UNTOUCHED),
          'Read of 2 bytes changed the buffer beyond them',
        );
      },
    ],
    'advances-position': [
      'Read adds its count to Position.',
      (probe) => {
        ensureData(probe);
        for (const length of [1, MOST_BYTES]) {
          const before = probe.number('Position');
          const { count } = readSome(probe, length);
          expectEqual(probe.number('Position'), before + count, `Position after reading ${count} from ${before}`);
        }
      },
    ],
    'starts-at-position': [
      'Read starts at Position.',
      (probe) => {
        ensureSize(probe);
        const first = readSome(probe, 4).buffer.subarray(2, 4);
        assumeOkay(probe.object.acSeekStart(2), 'Seek');
        expectEqual(readSome(probe, 2).buffer.subarray(0, 2), first, 'what Read gives from position 2');
      },
    ],
    'gives-all': [
      'Read gives as many bytes as it is asked for, while there are any, and the same ones in any portions.',
      (probe) => {
        needsSeeking(probe);
        if (probe.supports('Write')) probe.object.acWrite(makeNoise(SIZES.at(-1)!));
        const content = contentOf(probe);
        if (content.length === 0) skip('the object has nothing to read');
        for (const length of [0, ...SIZES]) {
          assumeOkay(probe.object.acSeekStart(1), 'Seek');
          const buffer = new Uint8Array(length + 3).subarray(3);
          const result = probe.object.acRead(buffer);
          expectOkay(result, `Read of ${length} bytes`);
          expectBytes(
            buffer.subarray(0, result[1]),
            content.subarray(1, 1 + length),
            `a Read of ${length} from position 1`,
          );
        }
      },
    ],
    'stops-at-end': [
      'Asked for more than is left, Read gives what is left.',
      (probe) => {
        const size = ensureSize(probe);
        readSome(probe, 1);
        assumeOkay(probe.object.acSeekStart(size - 2), 'Seek');
        const result = probe.object.acRead(new Uint8Array(8));
        expectOkay(result, 'Read of 8 bytes with 2 left');
        expectEqual(result[1], 2, 'the count of a Read of 8 bytes with 2 left');
      },
    ],
    'end-is-okay': [
      'At the end, Read is Okay with a count of 0.',
      (probe) => {
        ensureData(probe);
        const size = Number(probe.field('Size') ?? 0);
        if (isSeekable(probe) && size > 0) {
          readSome(probe, 1);
          assumeOkay(probe.object.acSeekStart(size), 'Seek');
        } else if (readRest(probe).length === 0 && probe.object.acRead(new Uint8Array(4))[0] !== ERR.Okay) {
          skip('the object has nothing to read, or cannot be read at all');
        }
        const result = probe.object.acRead(new Uint8Array(4));
        expectOkay(result, 'Read at the end');
        expectEqual(result[1], 0, 'the count of a Read at the end');
      },
    ],
    'size-is-total': [
      'Size is how much can be read, or 0 for a stream.',
      (probe) => {
        ensureData(probe);
        const size = probe.number('Size');
        if (probe.options.stream) return expectEqual(size, 0, 'the Size of a stream');
        if (size === 0) skip('Size is 0, so the object is empty or a stream');
        expectEqual(contentOf(probe).length, size, `with a Size of ${size}, the number of bytes that Read gives`);
      },
    ],
  },

  Write: {
    'obeys-length': [
      'Write takes no more of the buffer than Length, and says how much it took.',
      (probe) => {
        const count = writeSome(probe, SAMPLE, 2);
        demand(count > 0 && count <= 2, `Write of 2 bytes was Okay with a count of ${count}`);
      },
    ],
    'advances-position': [
      'Write adds its count to Position.',
      (probe) => {
        // In a pipe, Position may be that of the reading end.
        if (!isSeekable(probe) && probe.supports('Read')) skip('the object is a stream that is also read');
        // The second Write lands within the data, where the end of the write is not the end of the data.
        for (const length of [3, 1]) {
          const before = probe.number('Position');
          const count = writeSome(probe, SAMPLE, length);
          expectEqual(probe.number('Position'), before + count, `Position after writing ${count} at ${before}`);
          if (isSeekable(probe)) probe.object.acSeekStart(0);
        }
      },
    ],
    'starts-at-position': [
      'Write stores its bytes at Position, and only those.',
      (probe) => {
        ensureSize(probe);
        const expected = contentOf(probe);
        assumeOkay(probe.object.acSeekStart(1), 'Seek');
        const bytes = Uint8Array.of(0x31, 0x32, 0x33);
        expected.set(bytes.subarray(0, Math.min(2, writeSome(probe, bytes, 2))), 1);
        expectEqual(contentOf(probe), expected, 'the data after writing 2 bytes at position 1');
      },
    ],
    'nothing-is-failure': [
      'A Write that takes none of its bytes is not Okay.',
      ({ object }) => {
        for (const bytes of [SAMPLE, Uint8Array.of(0xff, 0xfe), new Uint8Array(1)]) {
          const [error, count] = object.acWrite(bytes);
          demand(error !== ERR.Okay || count > 0, `Write of ${bytes.length} bytes was Okay with a count of ${count}`);
        }
      },
    ],
    'follows-model': [
      'Writes of any size and any bytes replace what is at Position, and add what lies past the end.',
      followModel,
    ],
    'takes-what-it-counts': [
      'Each byte within Length makes a difference to the data, and none after it does.',
      async (probe) => {
        const texts = ['12345678', '12345600', '02345678', '12345078'];
        const [usual, ...others] = await collectDataAfter(
          probe,
          ...texts.map((text) => makeWriteSteps(text, 6)),
          () => {},
        );
        const [beyond, first, last, untouched] = others;
        if (others.every((each) => each === usual)) skip('what is written does not show: give the `data` option');
        demand(usual === beyond, 'the bytes after Length made a difference to the data');
        demand(![first, last, untouched].includes(usual), 'a byte that Write counted made no difference to the data');
      },
    ],
    'grows-size': [
      'Size covers what Write has added.',
      (probe) => {
        needsSeeking(probe);
        assumeOkay(probe.object.acSeekEnd(0), 'Seek');
        const before = probe.number('Size');
        const count = writeSome(probe, SAMPLE, 3);
        expectEqual(probe.number('Size'), before + count, `Size after adding ${count} bytes to ${before}`);
      },
    ],
    'writes-what-fits': [
      'With room for only some of the bytes, Write takes those and is Okay.',
      (probe) => {
        const [error] = fillObject(probe);
        if (error === ERR.Okay) return;
        demand(
          probe.object.acWrite(SAMPLE, 1)[0] !== ERR.Okay,
          `a long Write gave ${errorName(error)} although there was room for some of it`,
        );
        skip('the object became full at the end of a Write');
      },
    ],
    'full-is-low-capacity': [
      'With no room at all, Write gives LowCapacity.',
      (probe) => {
        fillObject(probe);
        const [error, count] = probe.object.acWrite(SAMPLE, 1);
        if (count > 0) skip('the object took more after a short Write');
        demand(
          error === ERR.LowCapacity || error === ERR.OutOfSpace,
          `Write to a full object gave ${errorName(error)}, not LowCapacity`,
        );
      },
    ],
  },
};
