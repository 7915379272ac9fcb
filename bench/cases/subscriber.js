import { EventEmitter } from 'node:events';
import { AC, subscribeAction } from 'actiongen/runtime';
import { fasterBy, race } from '../measure.js';
import { many, Point, STEPS } from '../point.js';

const CALLS = 2e6;
const totals = new Float64Array(2);

class Emitting extends EventEmitter {
  x = 0;
  ready = true;

  move(deltaX, deltaY, deltaZ) {
    if (!this.ready) return 103;
    if (!Number.isFinite(deltaX) || !Number.isFinite(deltaY) || !Number.isFinite(deltaZ)) return 20;
    this.x += deltaX;
    this.emit('move', this, 0, { deltaX, deltaY, deltaZ });
    return 0;
  }
}

const [points, emitters, steps] = [many(() => Point.create()), many(() => new Emitting()), STEPS];
for (const point of points) subscribeAction(point, AC.Move, (_object, _error, args) => void (totals[0] += args.deltaX));
for (const emitter of emitters) emitter.on('move', (_object, _error, args) => void (totals[1] += args.deltaX));

const times = await race(15, {
  ours() {
    for (let i = 0; i < CALLS; i++) points[i & 63].move(steps[i & 1023], 2, 0);
  },
  emit() {
    for (let i = 0; i < CALLS; i++) emitters[i & 63].move(steps[i & 1023], 2, 0);
  },
});
if (totals[0] !== totals[1]) throw new Error('The subscribers did not hear the same');
fasterBy(
  1,
  'a call with one subscriber',
  'ns',
  (times.ours * 1e6) / CALLS,
  (times.emit * 1e6) / CALLS,
  'by hand, with `emit`',
);
