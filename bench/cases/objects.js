import { atMost, race, row, show } from '../measure.js';
import { Point } from '../point.js';

const OBJECTS = 1e6;
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);

/** A million objects, with so many alive at a time. */
const churn = (alive) => () => {
  for (let done = 0; done < OBJECTS; done += alive) {
    for (const point of Array.from({ length: alive }, () => Point.create())) point.free();
  }
};

churn(1000)();
const before = heap();
const times = await race(5, { all: churn(OBJECTS), quarter: churn(OBJECTS / 4) });
const after = heap();
atMost(1.5, 'create and free an object, 1,000,000 alive', 'ns', times.all, times.quarter, '250,000 alive');
row(
  'the heap afterwards',
  show(after, 'MiB'),
  show(before, 'MiB', 'before'),
  `${Math.abs(after - before).toFixed(2)} MiB ${after < before ? 'less' : 'more'}`,
  'under 1 MiB more',
  after - before,
);
