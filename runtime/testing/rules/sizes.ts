// Actions that size an object or draw it. A class may choose a size of its own, near the one that it is asked for.
import { collectDataAfter } from '../data.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectData, expectEqual, expectOkay, assumeOkay, skip } from '../verdicts.js';
import { makeGoesToPointsRule, STRIDE } from './positions.js';

const SIDES = ['Width', 'Height'] as const;
type Size = readonly [width: number, height: number];
type Name = 'Resize' | 'Redimension';

const sizeOf = (probe: Probe): Size => [probe.number('Width'), probe.number('Height')];

function resize(probe: Probe, name: Name, [width, height]: Size, check = assumeOkay): Size {
  const { object } = probe;
  const [x = 0, y = 0] = ['X', 'Y'].map((field) => Number(probe.field(field) ?? 0));
  const result =
    name === 'Resize' ? object.acResize(width, height, 0) : object.acRedimension(x, y, 0, width, height, 0);
  check(result, `${name} to ${width} by ${height}`);
  return sizeOf(probe);
}

/** Asks for several sizes around the present one, and returns the sides that never change. */
function findFixedSides(probe: Probe, name: Name): string[] {
  const [width, height] = sizeOf(probe);
  const asked: Size[] = [
    [width + 3, height + 7],
    [Math.max(1, width >> 1), Math.max(2, height - 1)],
    [width + STRIDE / 4, height + STRIDE / 2],
  ];
  const reached = asked.map((size, index) => {
    // A class may refuse a size, but the rule needs one that it takes.
    const result = resize(probe, name, size, index === 0 ? assumeOkay : () => {});
    expectEqual(resize(probe, name, result), result, `the size after ${name} to the size that the object had`);
    return result;
  });
  return SIDES.filter((_, side) => reached.every((size) => size[side] === [width, height][side]));
}

function makeSetsSizeRule(name: Name): Rule {
  return (probe) => {
    const fixed = findFixedSides(probe, name);
    demand(fixed.length === 0, `${name} was Okay, but changed ${fixed.join(' and ')} neither up nor down`);
  };
}

function makeZeroKeepsRule(name: Name): Rule {
  return (probe) => {
    const depth = probe.field('Depth');
    const start = resize(probe, name, sizeOf(probe).map((side) => side + 8) as unknown as Size);
    for (const [kept, side] of SIDES.entries()) {
      const changed = start[1 - kept]! + STRIDE / 8;
      const toSize = (value: number): Size => (kept === 0 ? [value, changed] : [changed, value]);
      const expected = resize(probe, name, toSize(start[kept]!));
      resize(probe, name, start);
      const actual = resize(probe, name, toSize(0), expectOkay);
      // A class that keeps its proportions may work the other side out.
      if (expected[1 - kept] !== changed || expected[kept] !== start[kept])
        demand(actual[kept]! > 0, `${side} is 0 after ${name} with a zero for it`);
      else
        expectEqual(actual, expected, `the size after ${name} from ${start.join(' by ')} to ${toSize(0).join(' by ')}`);
      resize(probe, name, start);
    }
    expectEqual(probe.field('Depth'), depth, `Depth after ${name} with a depth of 0`);
  };
}

export const SIZE_RULES: Rules = {
  Resize: {
    'sets-size': ['Resize sets Width and Height.', makeSetsSizeRule('Resize')],
    'zero-keeps': ['A zero keeps that dimension.', makeZeroKeepsRule('Resize')],
  },

  Redimension: {
    'sets-size': ['Redimension sets Width and Height.', makeSetsSizeRule('Redimension')],
    'sets-position': [
      'Redimension sets X and Y, and zero is a position like any other.',
      makeGoesToPointsRule('Redimension'),
    ],
    'zero-keeps': ['A zero keeps that dimension.', makeZeroKeepsRule('Redimension')],
  },

  Draw: {
    'zero-is-all': [
      'With no size, Draw draws the whole object.',
      async (probe) => {
        if (!probe.options.data) skip('it needs the `data` option, to see what is drawn');
        const [whole, all, untouched] = await collectDataAfter(
          probe,
          (fresh) =>
            assumeOkay(fresh.object.acDrawArea(0, 0, ...(sizeOf(fresh).map(Math.ceil) as [number, number])), 'Draw'),
          ({ object }) => assumeOkay(object.acDraw(), 'Draw'),
          () => {},
        );
        if (whole === untouched && all === untouched) skip('nothing that is drawn shows in the data');
        expectData(all!, whole!, 'Draw with no size drew something else than Draw of the whole area');
      },
    ],
    'keeps-geometry': [
      'The area to draw is not a new position or size.',
      (probe) => {
        const readGeometry = (): unknown[] => ['X', 'Y', ...SIDES].map((name) => probe.field(name));
        const before = readGeometry();
        if (before.every((value) => value === undefined))
          skip('it cannot be seen without a field X, Y, Width or Height');
        assumeOkay(probe.object.acDrawArea(1, 2, 3, 4), 'Draw');
        expectEqual(readGeometry(), before, 'X, Y, Width and Height after drawing an area');
      },
    ],
  },
};
