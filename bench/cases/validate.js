import { AC } from 'actiongen/runtime';
import Ajv from 'ajv';
import { Compile } from 'typebox/compile';
import { z } from 'zod';
import { atMost, fasterBy, importFrom, project, race } from '../measure.js';
import { many } from '../point.js';

const CHECKS = 1e6;
const path = await project(
  'validate',
  `
structs:
  Point: { fields: { X: double, Y: double } }
  Shape: { fields: { Name: string, Layer: uint8, Origin: Point, Corners: 'Point[]' } }
`,
);
const { Shape } = await importFrom(path, 'generated/index.js');

const record = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const point = record({ x: { type: 'number' }, y: { type: 'number' } });
const shape = record({
  name: { type: 'string' },
  layer: { type: 'integer', minimum: 0, maximum: 255 },
  origin: point,
  corners: { type: 'array', items: point },
});
const [ajvShape, typeBoxShape] = [new Ajv().compile(shape), Compile(shape)];
const zodMove = z.object({ deltaX: z.number(), deltaY: z.number(), deltaZ: z.number().default(0) });

const moves = many((_, n) => ({ deltaX: n / 2, deltaY: 2, deltaZ: 0 }));
const shapes = many((_, n) => ({
  name: `shape ${n}`,
  layer: n,
  origin: { x: n + 0.5, y: 1.5 },
  corners: Array.from({ length: 8 }, (_, y) => ({ x: n + 0.5, y: y + 0.5 })),
}));
const wrong = { ...shapes[0], corners: [{ x: 0.5, y: 'a' }] };
if (Shape.validate(wrong).length === 0 || ajvShape(wrong) || typeBoxShape.Check(wrong))
  throw new Error('An invalid value was accepted');

let invalid = 0;
const times = await race(9, {
  move() {
    for (let i = 0; i < CHECKS; i++) invalid += AC.Move.validate(moves[i & 63]).length;
  },
  zod() {
    for (let i = 0; i < CHECKS; i++) invalid += !zodMove.safeParse(moves[i & 63]).success;
  },
  shape() {
    for (let i = 0; i < CHECKS; i++) invalid += Shape.validate(shapes[i & 63]).length;
  },
  ajv() {
    for (let i = 0; i < CHECKS; i++) invalid += !ajvShape(shapes[i & 63]);
  },
  typeBox() {
    for (let i = 0; i < CHECKS; i++) invalid += !typeBoxShape.Check(shapes[i & 63]);
  },
});
if (invalid > 0) throw new Error('A valid value was refused');

const each = (name) => (times[name] * 1e6) / CHECKS;
fasterBy(1, '`AC.Move.validate`', 'ns', each('move'), each('zod'), 'zod');
atMost(1.2, 'validating a nested struct', 'ns', each('shape'), each('ajv'), 'Ajv');
atMost(1.2, 'validating a nested struct', 'ns', each('shape'), each('typeBox'), "TypeBox's compiler");
