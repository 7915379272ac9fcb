import { AC } from 'actiongen/runtime';
import { z } from 'zod';
import { fasterBy, importFrom, project, race } from '../measure.js';
import { many } from '../point.js';

const CHECKS = 1e6;
const path = await project(
  'validate',
  `
structs:
  Point: { fields: { X: double, Y: double } }
  Shape: { fields: { Name: { type: string, max: 40 }, Layer: int32, Origin: Point, Corners: 'Point[]' } }
`,
);
const { Shape } = await importFrom(path, 'generated/index.js');

const point = z.object({ x: z.number(), y: z.number() });
const zodMove = z.object({ deltaX: z.number(), deltaY: z.number(), deltaZ: z.number().default(0) });
const zodShape = z.object({ name: z.string().max(40), layer: z.int32(), origin: point, corners: z.array(point) });
const moves = many((_, n) => ({ deltaX: n / 2, deltaY: 2, deltaZ: 0 }));
const shapes = many((_, n) => ({
  name: `shape ${n}`,
  layer: n,
  origin: { x: n / 2, y: 1 },
  corners: [1, 2, 3, 4].map((y) => ({ x: n / 2, y })),
}));

let invalid = 0;
const times = await race(9, {
  move() {
    for (let i = 0; i < CHECKS; i++) invalid += AC.Move.validate(moves[i & 63]).length;
  },
  zodMove() {
    for (let i = 0; i < CHECKS; i++) invalid += !zodMove.safeParse(moves[i & 63]).success;
  },
  shape() {
    for (let i = 0; i < CHECKS; i++) invalid += Shape.validate(shapes[i & 63]).length;
  },
  zodShape() {
    for (let i = 0; i < CHECKS; i++) invalid += !zodShape.safeParse(shapes[i & 63]).success;
  },
});
if (invalid > 0) throw new Error('A valid value was refused');

const each = (name) => (times[name] * 1e6) / CHECKS;
fasterBy(1, '`AC.Move.validate`', 'ns', each('move'), each('zodMove'), 'zod');
fasterBy(1, 'validating a nested struct', 'ns', each('shape'), each('zodShape'), 'zod');
