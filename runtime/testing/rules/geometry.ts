import { MTF } from '../../../generated/enums.js';
import type { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../../authoring/action-object.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectEqual, expectOkay, given, skip } from '../verdicts.js';

const FAR = 1e9;
/** Far enough to show on an object that snaps to a grid. */
const STRIDE = 128;
const AXES = ['X', 'Y'] as const;
const SIZES = ['Width', 'Height'] as const;
const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;

/** A boundary may cut a move short, so a short move is only a fault if the next one in that direction gets further. */
function movesAlong(probe: Probe, axis: 'X' | 'Y'): boolean {
  const other = axis === 'X' ? 'Y' : 'X';
  let moved = false;
  let blockedTowards = 0;
  for (const delta of [3, 2, -1, -2, -4, 1]) {
    const [from, across] = [probe.number(axis), probe.number(other)];
    const call = axis === 'X' ? `Move(${delta}, 0)` : `Move(0, ${delta})`;
    expectOkay(axis === 'X' ? probe.object.acMove(delta, 0) : probe.object.acMove(0, delta), call);
    const share = (probe.number(axis) - from) / delta;
    const allowed = blockedTowards === Math.sign(delta) ? isNear(share, 0) : share > -1e-6 && share < 1 + 1e-6;
    demand(allowed, `${call} took ${axis} from ${from} to ${probe.number(axis)}`);
    expectEqual(probe.number(other), across, `${other} after ${call}`);
    blockedTowards = isNear(share, 1) ? 0 : Math.sign(delta);
    moved ||= !isNear(share, 0);
  }
  return moved;
}

type Sizing = (object: ActionObject, width: number, height: number) => ERR;
const resize: Sizing = (object, width, height) => object.acResize(width, height, 0);
const redimension: Sizing = (object, width, height) => object.acRedimension(0, 0, 0, width, height, 0);

function setsSize(name: string, sizing: Sizing): Rule {
  return (probe) => {
    const read = (): number[] => SIZES.map((field) => probe.number(field));
    const [width = 0, height = 0] = read();
    const outcomes = [
      [width + 3, height + 7],
      [Math.max(1, width - 2), Math.max(2, height - 1)],
    ].map(([newWidth = 0, newHeight = 0]) => {
      given(sizing(probe.object, newWidth, newHeight), name);
      return {
        exact: read().join() === [newWidth, newHeight].join(),
        changed: read().join() !== [width, height].join(),
      };
    });
    demand(
      outcomes.some(({ changed }) => changed),
      `${name} was Okay, but changed the size neither up nor down`,
    );
    if (!outcomes.some(({ exact }) => exact)) skip('the object took a size of its own choosing');
  };
}

function zeroKeeps(name: string, sizing: Sizing): Rule {
  return (probe) => {
    const depth = probe.field('Depth');
    const [width, height] = [probe.number('Width') + 4, probe.number('Height') + 6];
    given(sizing(probe.object, width, height), name);
    const takesAnySize = probe.number('Width') === width && probe.number('Height') === height;
    for (const [kept, other] of [SIZES, ['Height', 'Width']] as const) {
      const [before, wanted] = [probe.number(kept), probe.number(other) - 2];
      const size: [number, number] = kept === 'Width' ? [0, wanted] : [wanted, 0];
      const call = `${name} to ${size.join(' by ')}`;
      expectOkay(sizing(probe.object, ...size), call);
      expectEqual(probe.number(kept), before, `${kept} after ${call}`);
      if (takesAnySize) expectEqual(probe.number(other), wanted, `${other} after ${call}`);
    }
    expectEqual(probe.field('Depth'), depth, `Depth after ${name} with a depth of 0`);
  };
}

const positionOf = (probe: Probe): string => AXES.map((axis) => probe.number(axis)).join(', ');

/** Where Redimension takes the object when it is sent to each point in turn. */
function redimensionTo(probe: Probe, ...points: [x: number, y: number][]): string[] {
  const [width, height] = SIZES.map((name) => Number(probe.field(name) ?? 1)) as [number, number];
  return points.map((point) => {
    given(probe.object.acRedimension(...point, 0, width, height, 0), 'Redimension');
    return positionOf(probe);
  });
}

/** Whether Move shows that the object is held in place. */
function isPinned(probe: Probe): boolean {
  const start = positionOf(probe);
  return (
    probe.supports('Move') &&
    [STRIDE, -STRIDE].every((delta) => (probe.object.acMove(delta, delta), positionOf(probe) === start))
  );
}

export const GEOMETRY_RULES: Rules = {
  Move: {
    'has-coordinates': [
      'A class that moves has X and Y fields.',
      (probe) => {
        for (const axis of AXES) demand(probe.field(axis) !== undefined, `there is no readable field ${axis}`);
      },
    ],
    'is-relative': [
      'Move adds its deltas to X and Y, as far as any boundary allows.',
      (probe) => {
        const stuck = AXES.filter((axis) => !movesAlong(probe, axis));
        if (stuck.length > 0) skip(`the object does not move along ${stuck.join(' or ')}, in either direction`);
      },
    ],
    'boundary-is-okay': [
      'A move that goes too far is still Okay.',
      ({ object }) => {
        for (const delta of [FAR, -2 * FAR]) expectOkay(object.acMove(delta, delta), `Move(${delta}, ${delta})`);
      },
    ],
  },

  MoveToPoint: {
    'is-absolute': [
      'MoveToPoint goes to the point, wherever it starts.',
      (probe) => {
        const target = [probe.number('X') + 3, probe.number('Y') + 5] as const;
        const [first, second] = [1, 2].map(() => {
          expectOkay(probe.object.acMoveToPoint(...target, 0, MTF.X | MTF.Y), 'MoveToPoint');
          return AXES.map((axis) => probe.number(axis));
        });
        expectEqual(second, first, `the position after going to ${target.join(', ')} a second time`);
        probe.object.acMoveToPoint(target[0] + 2, target[1], 0, MTF.X | MTF.Y);
        expectEqual(probe.number('Y'), first?.[1], 'Y after going to a point that differs only in X');
        if (first?.join() !== target.join()) skip('the object stopped short of the point');
      },
    ],
    'obeys-flags': [
      'MoveToPoint changes only the axes in its flags.',
      (probe) => {
        const axes = probe.field('Z') === undefined ? AXES : ([...AXES, 'Z'] as const);
        for (const flags of [MTF.X, MTF.Y, MTF.Z, 0]) {
          const before = { X: probe.number('X'), Y: probe.number('Y'), Z: Number(probe.field('Z') ?? 0) };
          expectOkay(probe.object.acMoveToPoint(before.X + 2, before.Y + 3, before.Z + 4, flags), 'MoveToPoint');
          for (const axis of axes)
            if (flags !== MTF[axis])
              expectEqual(probe.number(axis), before[axis], `${axis} after a MoveToPoint without MTF.${axis}`);
        }
      },
    ],
    'boundary-is-okay': [
      'A point that is out of reach is still Okay.',
      ({ object }) => {
        for (const far of [FAR, -FAR])
          expectOkay(object.acMoveToPoint(far, far, 0, MTF.X | MTF.Y), `MoveToPoint(${far}, ${far})`);
      },
    ],
  },

  Resize: {
    'sets-size': ['Resize sets Width and Height.', setsSize('Resize', resize)],
    'zero-keeps': ['A zero keeps that dimension.', zeroKeeps('Resize', resize)],
  },

  Redimension: {
    'sets-size': ['Redimension sets Width and Height.', setsSize('Redimension', redimension)],
    'sets-position': [
      'Redimension sets X and Y, and zero is a position like any other.',
      (probe) => {
        const [x, y] = [probe.number('X'), probe.number('Y')];
        const start = positionOf(probe);
        const away: [number, number] = [x + STRIDE, y + STRIDE];
        const [first, back, again, origin] = redimensionTo(probe, away, [x - STRIDE, y - STRIDE], away, [0, 0]);
        if (first === start && back === start) {
          demand(isPinned(probe), 'Redimension was Okay, but moved the object in neither direction');
          skip('the object is held in place');
        }
        demand(again === first, `Redimension to one point ended at ${first}, and later at ${again}`);
        demand(
          origin !== again || again === '0, 0' || x < 0 || y < 0,
          'Redimension to 0, 0 left the object where it was',
        );
      },
    ],
    'zero-keeps': ['A zero keeps that dimension.', zeroKeeps('Redimension', redimension)],
  },

  Draw: {
    'keeps-geometry': [
      'The area to draw is not a new position or size.',
      (probe) => {
        const geometry = (): unknown[] => [...AXES, ...SIZES].map((name) => probe.field(name));
        const before = geometry();
        if (before.every((value) => value === undefined))
          skip('it cannot be seen without a field X, Y, Width or Height');
        given(probe.object.acDrawArea(1, 2, 3, 4), 'Draw');
        expectEqual(geometry(), before, 'X, Y, Width and Height after drawing an area');
      },
    ],
  },
};
