// Actions that move an object. It may stop at a boundary or snap to a grid, so the rules ask only what holds even then.
import { MTF } from '../../../generated/enums.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectEqual, expectOkay, assumeOkay, skip } from '../verdicts.js';

const FAR = 1e9;
/** A distance that is far enough to show on an object that snaps to a grid, and a multiple of the usual grids. */
export const STRIDE = 480;
const AXES = ['X', 'Y'] as const;
type Axis = (typeof AXES)[number];
type Point = readonly [x: number, y: number];
type Name = 'Move' | 'MoveToPoint' | 'Redimension';

const EPSILON = 1e-6;
const positionOf = (probe: Probe): Point => [probe.number('X'), probe.number('Y')];
const toDeltas = (axis: Axis, delta: number): Point => (axis === 'X' ? [delta, 0] : [0, delta]);

/** Sends the object to a point, and returns where it ends up. */
function sendTo(probe: Probe, name: Name, [x, y]: Point): Point {
  const { object } = probe;
  const [width = 1, height = 1] = ['Width', 'Height'].map((field) => Number(probe.field(field) ?? 1));
  if (name === 'Move') expectOkay(object.acMove(x - probe.number('X'), y - probe.number('Y')), name);
  else if (name === 'MoveToPoint') expectOkay(object.acMoveToPoint(x, y, 0, MTF.X | MTF.Y), name);
  else assumeOkay(object.acRedimension(x, y, 0, width, height, 0), name);
  return positionOf(probe);
}

function canMove(probe: Probe, name: Name, axis: Axis): boolean {
  return [STRIDE, -STRIDE].some((delta) => {
    const [x, y] = positionOf(probe);
    const [deltaX, deltaY] = toDeltas(axis, delta);
    const from = probe.number(axis);
    sendTo(probe, name, [x + deltaX, y + deltaY]);
    return probe.number(axis) !== from;
  });
}

/**
 * Skips the rule if the object is held in place, but fails it if another action can move the object where `name`
 * cannot.
 */
function needsMoving(probe: Probe, name: Name): void {
  for (const axis of AXES.filter((each) => !canMove(probe, name, each))) {
    const others = (['Move', 'MoveToPoint', 'Redimension'] as const).filter((each) => each !== name);
    const mover = others.find((other) => probe.supports(other) && canMove(probe, other, axis));
    demand(!mover, `${name} was Okay but did not move the object along ${axis}, as ${mover} does`);
    skip(`the object does not move along ${axis}, in either direction`);
  }
}

/** Makes one Move, and returns how far it took the object. */
function moveBy(probe: Probe, axis: Axis, delta: number): number {
  const other = axis === 'X' ? 'Y' : 'X';
  const from = probe.number(axis);
  const across = probe.number(other);
  const call = `Move(${toDeltas(axis, delta).join(', ')})`;
  expectOkay(probe.object.acMove(...toDeltas(axis, delta)), call);
  expectEqual(probe.number(other), across, `${other} after ${call}`);
  return probe.number(axis) - from;
}

/** Returns the size of the grid that the object snaps to, or 0. */
function gridOf(probe: Probe, axis: Axis): number {
  const steps = [1, -1].map((sign) => {
    for (let delta = 1; delta < STRIDE; delta *= 2) {
      const distance = Math.abs(moveBy(probe, axis, sign * delta));
      if (distance > 0) return distance;
    }
    return 0;
  });
  return Math.max(...steps) > 1 + EPSILON ? Math.max(...steps) : 0;
}

/**
 * Checks a series of Moves along an axis. A boundary may cut a move short, so a short move is only a fault if the next
 * one in that direction gets further.
 */
function checkDeltas(probe: Probe, axis: Axis): void {
  const slack = gridOf(probe, axis) + EPSILON;
  demand(moveBy(probe, axis, 0) === 0, `Move(0, 0) changed ${axis}`);
  let blockedTowards = 0;
  for (const delta of [3, 2, -1, -2, -4, 1, 24, 24, -24, -24, STRIDE, STRIDE, -STRIDE, -STRIDE, -24]) {
    const from = probe.number(axis);
    const progress = moveBy(probe, axis, delta) * Math.sign(delta);
    const most = blockedTowards === Math.sign(delta) ? 0 : Math.abs(delta);
    demand(
      progress > -EPSILON && progress < most + slack,
      `a Move by ${delta} took ${axis} from ${from} to ${probe.number(axis)}`,
    );
    blockedTowards = progress < Math.abs(delta) - slack ? Math.sign(delta) : 0;
  }
}

/**
 * Returns the rule that where a point leads does not depend on where the object was, and that a point that it has
 * reached leads to itself.
 */
export function makeGoesToPointsRule(name: Name): Rule {
  return (probe) => {
    const [x, y] = positionOf(probe);
    const starts: Point[] = [
      [x + STRIDE, y + 2 * STRIDE],
      [x - 2 * STRIDE, y - STRIDE],
    ];
    for (const target of [[x + 24, y + 48], [0, 0], [x + 3, 0], ...starts] as Point[]) {
      const [first, second] = starts.map((start) => {
        sendTo(probe, name, start);
        return sendTo(probe, name, target);
      });
      expectEqual(second, first, `coming from elsewhere, the position after ${name} to ${target.join(', ')}`);
      expectEqual(sendTo(probe, name, first!), first, `the position after ${name} to where the object was`);
    }
    needsMoving(probe, name);
  };
}

export const POSITION_RULES: Rules = {
  Move: {
    'has-coordinates': [
      'A class that moves has X and Y fields.',
      (probe) => {
        for (const axis of AXES) demand(probe.field(axis) !== undefined, `there is no readable field ${axis}`);
      },
    ],
    'is-relative': [
      'Move adds its deltas to X and Y, as far as any boundary or grid allows.',
      (probe) => {
        // An object that starts off its grid snaps to it now.
        expectOkay(probe.object.acMove(0, 0), 'Move(0, 0)');
        for (const axis of AXES) checkDeltas(probe, axis);
        needsMoving(probe, 'Move');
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
      'MoveToPoint goes to the point, wherever it starts. Zero is a position like any other.',
      makeGoesToPointsRule('MoveToPoint'),
    ],
    'obeys-flags': [
      'MoveToPoint changes the axes in its flags, and only those.',
      (probe) => {
        const axes = probe.field('Z') === undefined ? AXES : ([...AXES, 'Z'] as const);
        const start = sendTo(probe, 'MoveToPoint', positionOf(probe));
        const target: Point = [start[0] + STRIDE, start[1] + 2 * STRIDE];
        const reached = sendTo(probe, 'MoveToPoint', target);
        for (const flags of [MTF.X, MTF.Y, MTF.Z, 0]) {
          sendTo(probe, 'MoveToPoint', start);
          const before = axes.map((axis) => probe.number(axis));
          expectOkay(probe.object.acMoveToPoint(...target, (before[2] ?? 0) + 4, flags), 'MoveToPoint');
          for (const [index, axis] of axes.entries()) {
            const stays = probe.number(axis) === before[index];
            if (flags !== MTF[axis]) demand(stays, `a MoveToPoint without MTF.${axis} changed ${axis}`);
            else if (axis !== 'Z')
              demand(!stays || reached[index] === before[index], `MTF.${axis} alone did not change ${axis}`);
          }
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
};
