import { deepStrictEqual } from 'node:assert';
import { fromJson } from 'actiongen/json';
import { z } from 'zod';
import { atMost, fasterBy, importFrom, project, race } from '../measure.js';
import { many } from '../point.js';

const READS = 1e5;
const path = await project(
  'json',
  `
enums:
  Dash: { values: [SOLID, DOTTED] }
types:
  Moment: { class: Date }
structs:
  Point: { fields: { X: double, Y: double } }
  Shape:
    fields: { Name: string, Id: int64, Dash: Dash, Made: Moment, Layer: { type: uint8, default: 1 }, Origin: Point, Corners: 'Point[]' }
`,
);
const { Dash, Shape } = await importFrom(path, 'generated/index.js');

const point = z.strictObject({ x: z.number(), y: z.number() });
const shape = z.strictObject({
  name: z.string(),
  id: z
    .string()
    .regex(/^-?\d{1,20}$/)
    .transform(BigInt)
    .pipe(z.int64()),
  dash: z.enum(Object.keys(Dash)).transform((name) => Dash[name]),
  made: z.iso.datetime({ offset: true }).transform((text) => new Date(text)),
  layer: z.int().min(0).max(255).default(1),
  origin: point,
  corners: z.array(point),
});

const shapes = many((_, n) => ({
  name: `shape ${n}`,
  id: `9007199254740${100 + n}`,
  dash: n % 2 ? 'SOLID' : 'DOTTED',
  made: new Date(n * 1e9).toISOString(),
  origin: { x: n + 0.5, y: 1.5 },
  corners: Array.from({ length: 8 }, (_, y) => ({ x: n + 0.5, y: y + 0.5 })),
}));
deepStrictEqual(fromJson(Shape, shapes[1]), shape.parse(shapes[1]));

let layers = 0;
const times = await race(9, {
  ours() {
    for (let i = 0; i < READS; i++) layers += fromJson(Shape, shapes[i & 63]).layer;
  },
  zod() {
    for (let i = 0; i < READS; i++) layers += shape.parse(shapes[i & 63]).layer;
  },
  jitless() {
    for (let i = 0; i < READS; i++) layers += shape.parse(shapes[i & 63], { jitless: true }).layer;
  },
});
if (layers !== 27 * READS) throw new Error('A default was not filled in');

const each = (name) => (times[name] * 1e6) / READS;
fasterBy(1, '`fromJson` of a nested struct', 'ns', each('ours'), each('zod'), 'zod');
atMost(undefined, 'the same', 'ns', each('ours'), each('jitless'), 'zod without `new Function`');
