import { atMost, importFrom, project, race } from '../measure.js';
import { ByHand, many, pointIdl, STEPS } from '../point.js';

const CALLS = 2e6;
const names = many((_, index) => `Point${index}`);

// Each class has source text of its own, as it would in a real program.
const path = await project('call-site', `classes:\n${names.map(pointIdl).join('')}`, {
  'objects.js': `import { ActionObject, ERR } from 'actiongen/runtime';
import * as generated from './generated/index.js';
export const ours = [${names.map((name) => `(class extends generated.${name}Mixin(ActionObject) { onMove(x) { this._x += x; return ERR.Okay; } }).create()`)}];
export const plain = [${names.map(() => `new (${ByHand})()`)}];`,
});
const [{ ours, plain }, steps] = [await importFrom(path, 'objects.js'), STEPS];
const times = await race(15, {
  ours() {
    for (let i = 0; i < CALLS; i++) ours[i & 63].move(steps[i & 1023], 2, 0);
  },
  hand() {
    for (let i = 0; i < CALLS; i++) plain[i & 63].move(steps[i & 1023], 2, 0);
  },
});
atMost(2, '64 classes through one call site', 'ns', (times.ours * 1e6) / CALLS, (times.hand * 1e6) / CALLS, 'by hand');
