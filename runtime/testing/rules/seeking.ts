import { POS } from '../../../generated/enums.js';
import { ensureSize } from '../data.js';
import type { Rule, Rules } from '../probe.js';
import { demand, expectEqual, expectOkay, skip } from '../verdicts.js';

const { START, CURRENT, END } = POS;

type Case = readonly [origin: POS, offset: number, position: number];

/** Returns a rule that makes each seek from position 2, and says where it must end up. */
function makeSeekRule(cases: (size: number) => readonly Case[]): Rule {
  return (probe) => {
    const size = ensureSize(probe);
    for (const [origin, offset, position] of cases(size)) {
      const call = `Seek(${offset}, ${Object.keys(POS)[origin]})`;
      probe.object.acSeekStart(2);
      if (origin === CURRENT && probe.number('Position') !== 2) skip('seeking from START does not work');
      expectOkay(probe.object.acSeek(offset, origin), call);
      expectEqual(probe.number('Position'), position, `in ${size} bytes, Position after ${call}`);
    }
  };
}

export const SEEK_RULES: Rules = {
  Seek: {
    'has-position': [
      'A class that seeks has a Position field.',
      (probe) => demand(probe.field('Position') !== undefined, 'there is no readable field Position'),
    ],
    'from-start': [
      'START counts from the first byte.',
      makeSeekRule((size) => [3, 0, size].map((to) => [START, to, to])),
    ],
    'from-current': [
      'CURRENT counts forwards and backwards from Position.',
      makeSeekRule((size) => [1, -1, 0, -2, size - 2].map((by) => [CURRENT, by, 2 + by])),
    ],
    'from-end': [
      'END counts back from the end.',
      makeSeekRule((size) => [1, 0, size].map((by) => [END, by, size - by])),
    ],
    'start-drops-sign': ['START ignores the sign of the offset.', makeSeekRule(() => [[START, -3, 3]])],
    'end-drops-sign': ['END ignores the sign of the offset.', makeSeekRule((size) => [[END, -1, size - 1]])],
    'clamps-at-end': [
      'A seek past the end stops there, and is Okay.',
      makeSeekRule((size) =>
        [size + 1, size + 9, 2 ** 32].flatMap((by) => [
          [START, by, size],
          [CURRENT, by, size],
        ]),
      ),
    ],
    'clamps-at-start': [
      'A seek before the start stops there, and is Okay.',
      makeSeekRule((size) =>
        [3, size + 9, 2 ** 32].flatMap((by) => [
          [CURRENT, -by, 0],
          [END, size + by, 0],
        ]),
      ),
    ],
  },
};
