import { POS } from '../../../generated/enums.js';
import { ERR } from '../../../generated/errors.js';
import { errorName } from '../../errors.js';
import { contentOf, isSeekable, MOST_BYTES, needsSeeking, readRest, SAMPLE, stock, stockedSize } from '../data.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectEqual, expectOkay, given, skip } from '../verdicts.js';

const UNTOUCHED = 0xa5;
const nameOf = (origin: POS): string => Object.keys(POS)[origin]!;

/** A rule that seeks, from position 2, and says where that must end up. */
function seeking(origin: POS, offset: (size: number) => number, position: (size: number) => number): Rule {
  return (probe) => {
    const size = stockedSize(probe);
    const call = `Seek(${offset(size)}, ${nameOf(origin)})`;
    probe.object.acSeekStart(2);
    if (origin === POS.CURRENT && probe.number('Position') !== 2) skip('seeking from START does not work');
    expectOkay(probe.object.acSeek(offset(size), origin), call);
    expectEqual(probe.number('Position'), position(size), `in ${size} bytes, Position after ${call}`);
  };
}

const both =
  (...rules: Rule[]): Rule =>
  async (probe) => {
    for (const rule of rules) await rule(probe);
  };

/** Reads up to `length` bytes into a longer buffer, and skips the rule if there are none. */
function readSome(probe: Probe, length: number): { buffer: Uint8Array; count: number } {
  const buffer = new Uint8Array(length + 8).fill(UNTOUCHED);
  const result = probe.object.acRead(buffer, length);
  given(result, 'Read');
  return result[1] > 0 ? { buffer, count: result[1] } : skip('the object has nothing to read');
}

function writeSome(probe: Probe, bytes: Uint8Array, length = bytes.length): number {
  const result = probe.object.acWrite(bytes, length);
  given(result, 'Write');
  return result[1];
}

/** Writes at the end until the object takes less than it is offered. */
function fill(probe: Probe): [error: ERR, count: number] {
  if (isSeekable(probe)) probe.object.acSeekEnd(0);
  const chunk = new Uint8Array(65_521);
  if (probe.object.acWrite(chunk, 1)[0] !== ERR.Okay) skip('the object takes no data');
  for (let total = 0; total < MOST_BYTES; total += chunk.length) {
    const result = probe.object.acWrite(chunk);
    if (result[1] < chunk.length) return result;
  }
  return skip(`the object was not full after ${MOST_BYTES} bytes`);
}

export const STREAM_RULES: Rules = {
  Seek: {
    'has-position': [
      'A class that seeks has a Position field.',
      (probe) => demand(probe.field('Position') !== undefined, 'there is no readable field Position'),
    ],
    'from-start': [
      'START counts from the first byte.',
      seeking(
        POS.START,
        () => 3,
        () => 3,
      ),
    ],
    'from-current': [
      'CURRENT counts forwards and backwards from Position.',
      both(
        seeking(
          POS.CURRENT,
          () => 1,
          () => 3,
        ),
        seeking(
          POS.CURRENT,
          () => -1,
          () => 1,
        ),
      ),
    ],
    'from-end': [
      'END counts back from the end.',
      seeking(
        POS.END,
        () => 1,
        (size) => size - 1,
      ),
    ],
    'start-drops-sign': [
      'START ignores the sign of the offset.',
      seeking(
        POS.START,
        () => -3,
        () => 3,
      ),
    ],
    'end-drops-sign': [
      'END ignores the sign of the offset.',
      seeking(
        POS.END,
        () => -1,
        (size) => size - 1,
      ),
    ],
    'clamps-at-end': [
      'A seek past the end stops there, and is Okay.',
      both(
        seeking(
          POS.START,
          (size) => size + 9,
          (size) => size,
        ),
        seeking(
          POS.CURRENT,
          (size) => size + 9,
          (size) => size,
        ),
      ),
    ],
    'clamps-at-start': [
      'A seek before the start stops there, and is Okay.',
      both(
        seeking(
          POS.CURRENT,
          () => -9,
          () => 0,
        ),
        seeking(
          POS.END,
          (size) => size + 9,
          () => 0,
        ),
      ),
    ],
  },

  Read: {
    'obeys-length': [
      'Read fills no more of the buffer than Length.',
      (probe) => {
        stock(probe);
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
        stock(probe);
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
        stockedSize(probe);
        const first = readSome(probe, 4).buffer.subarray(2, 4);
        given(probe.object.acSeekStart(2), 'Seek');
        expectEqual(readSome(probe, 2).buffer.subarray(0, 2), first, 'what Read gives from position 2');
      },
    ],
    'stops-at-end': [
      'Asked for more than is left, Read gives what is left.',
      (probe) => {
        const size = stockedSize(probe);
        readSome(probe, 1);
        given(probe.object.acSeekStart(size - 2), 'Seek');
        const result = probe.object.acRead(new Uint8Array(8));
        expectOkay(result, 'Read of 8 bytes with 2 left');
        expectEqual(result[1], 2, 'the count of a Read of 8 bytes with 2 left');
      },
    ],
    'end-is-okay': [
      'At the end, Read is Okay with a count of 0.',
      (probe) => {
        stock(probe);
        const size = Number(probe.field('Size') ?? 0);
        if (isSeekable(probe) && size > 0) {
          readSome(probe, 1);
          given(probe.object.acSeekStart(size), 'Seek');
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
        stock(probe);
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
        if (probe.options.stream && probe.supports('Read')) skip('the object is a stream that is also read');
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
        stockedSize(probe);
        const expected = contentOf(probe);
        given(probe.object.acSeekStart(1), 'Seek');
        const bytes = Uint8Array.of(0x31, 0x32, 0x33);
        expected.set(bytes.subarray(0, Math.min(2, writeSome(probe, bytes, 2))), 1);
        expectEqual(contentOf(probe), expected, 'the data after writing 2 bytes at position 1');
      },
    ],
    'grows-size': [
      'Size covers what Write has added.',
      (probe) => {
        needsSeeking(probe);
        given(probe.object.acSeekEnd(0), 'Seek');
        const before = probe.number('Size');
        const count = writeSome(probe, SAMPLE, 3);
        expectEqual(probe.number('Size'), before + count, `Size after adding ${count} bytes to ${before}`);
      },
    ],
    'writes-what-fits': [
      'With room for only some of the bytes, Write takes those and is Okay.',
      (probe) => {
        const [error] = fill(probe);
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
        fill(probe);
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
