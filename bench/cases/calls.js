import { createRequire } from 'node:module';
import { join } from 'node:path';
import { acMove } from 'actiongen/runtime';
import Transformer from 'webidl2js';
import { atMost, fasterBy, folder, race } from '../measure.js';
import { ByHand, many, Point, STEPS } from '../point.js';

const CALLS = 5e6;

const wrapped = folder('wrapper', {
  'package.json': '{}',
  'idl/Point.webidl': '[Exposed=Window] interface Point { long move(double x, double y, optional double z = 0); };',
  'impl/Point.js': 'exports.implementation = class { x = 0; move(x) { this.x += x; return 0; } };',
  'out/.keep': '',
});
await new Transformer().addSource(join(wrapped, 'idl'), join(wrapped, 'impl')).generate(join(wrapped, 'out'));
const wrapper = createRequire(import.meta.url)(join(wrapped, 'out/Point.js'));
wrapper.install(globalThis, ['Window']);

const [points, plain, wrappers, steps] = [
  many(() => Point.create()),
  many(() => new ByHand()),
  many(() => wrapper.create(globalThis)),
  STEPS,
];
const times = await race(15, {
  method() {
    for (let i = 0; i < CALLS; i++) points[i & 63].move(steps[i & 1023], 2, 0);
  },
  stub() {
    for (let i = 0; i < CALLS; i++) acMove(points[i & 63], steps[i & 1023], 2, 0);
  },
  hand() {
    for (let i = 0; i < CALLS; i++) plain[i & 63].move(steps[i & 1023], 2, 0);
  },
  wrapper() {
    for (let i = 0; i < CALLS; i++) wrappers[i & 63].move(steps[i & 1023], 2, 0);
  },
});
if (points[1].x !== 2 * plain[1].x) throw new Error('The calls did not all arrive');

const each = (name) => (times[name] * 1e6) / CALLS;
atMost(2, '`object.move(…)`', 'ns', each('method'), each('hand'), 'by hand');
atMost(2.25, '`acMove(…)`', 'ns', each('stub'), each('hand'), 'by hand');
fasterBy(10, '`object.move(…)`', 'ns', each('method'), each('wrapper'), 'webidl2js');
fasterBy(10, '`acMove(…)`', 'ns', each('stub'), each('wrapper'), 'webidl2js');
