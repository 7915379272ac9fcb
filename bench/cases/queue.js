import { AC, queueAction } from 'actiongen/runtime';
import { atMost, race } from '../measure.js';
import { ByHand, many, Point, STEPS } from '../point.js';

const CALLS = 1e6;
const [points, plain, steps] = [many(() => Point.create()), many(() => new ByHand()), STEPS];
const cycle = () => new Promise((resolve) => setImmediate(resolve));
const move = (object, x, y, z) => object.move(x, y, z);

/** A million calls, with so many pending at a time. */
const ours = (pending) => async () => {
  for (let done = 0; done < CALLS; done += pending) {
    for (let i = 0; i < pending; i++)
      queueAction(AC.Move, points[i & 63], { deltaX: steps[i & 1023], deltaY: 2, deltaZ: 0 });
    await cycle();
  }
};
const immediate = (pending) => async () => {
  for (let done = 0; done < CALLS; done += pending) {
    for (let i = 0; i < pending; i++) setImmediate(move, plain[i & 63], steps[i & 1023], 2, 0);
    await cycle();
  }
};

const few = await race(9, { ours: ours(1000), immediate: immediate(1000) });
if (points[1].x !== plain[1].x) throw new Error('The calls did not all arrive');
const all = await race(7, { ours: ours(CALLS), immediate: immediate(CALLS), quarter: ours(CALLS / 4) });
atMost(2, 'queue and process a call, 1,000 pending', 'ns', few.ours, few.immediate, '`setImmediate`');
atMost(2, 'the same, 1,000,000 pending', 'ns', all.ours, all.immediate, '`setImmediate`');
atMost(1.5, 'the same, for linearity', 'ns', all.ours, all.quarter, '250,000 pending');
