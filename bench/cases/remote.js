import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { connect } from 'actiongen/remote';
import { wrap } from 'comlink';
import { fasterBy, importFrom, project, race } from '../measure.js';

const IDL = `
structs:
  Spot: { fields: { X: double, Y: double } }
classes:
  Adder:
    methods:
      Add: { params: { A: double, B: double, C: double }, results: { Sum: double } }
      AddSpots: { params: { Spots: 'Spot[]' }, results: { Sum: double } }
`;
const HOST = `
import { workerData } from 'node:worker_threads';
import { serve } from 'actiongen/remote';
import { ActionObject } from 'actiongen/runtime';
import { expose } from 'comlink';
import { AdderMixin } from './generated/index.js';

const add = (a, b, c) => [0, a + b + c];
const addSpots = (spots) => [0, spots.reduce((sum, { x }) => sum + x, 0)];
class Adder extends AdderMixin(ActionObject) {
  onAdd(a, b, c) { return add(a, b, c); }
  onAddSpots(spots) { return addSpots(spots); }
}
serve(workerData[0], Adder.create());
expose({ add, addSpots }, workerData[1]);
`;

const path = await project('remote', IDL, { 'host.js': HOST });
const { AdderMixin } = await importFrom(path, 'generated/index.js');
const channels = [new MessageChannel(), new MessageChannel()];
const farEnds = channels.map(({ port2 }) => port2);
const worker = new Worker(join(path, 'host.js'), { workerData: farEnds, transferList: farEnds });
const [ours, theirs] = [await connect(channels[0].port1, AdderMixin), wrap(channels[1].port1)];

function demandSum([, sum], expected) {
  if (sum !== expected) throw new Error(`Expected ${expected}, got ${sum}`);
}

/** Times `job`, which runs 1,000 times in a round unless `times` says otherwise. */
async function compare(factor, work, job, times = 1000) {
  const repeat = (adder) => async () => {
    for (let count = 0; count < times; count++) await job(adder);
  };
  const medians = await race(15, { ours: repeat(ours), theirs: repeat(theirs) });
  fasterBy(factor, work, 'µs', (medians.ours * 1000) / times, (medians.theirs * 1000) / times, 'Comlink');
}

const spots = Array.from({ length: 100 }, (_, y) => ({ x: 0.5, y }));
async function burst(adder) {
  for (const answer of await Promise.all(Array.from({ length: 1000 }, () => adder.add(1, 2, 3)))) demandSum(answer, 6);
}

await compare(1, 'one awaited call to a worker', async (adder) => demandSum(await adder.add(1, 2, 3), 6));
await compare(8, 'a burst of 1,000 calls to a worker', burst, 10);
await compare(
  1.25,
  'a call to a worker with 100 structs',
  async (adder) => demandSum(await adder.addSpots(spots), 50),
  200,
);
await worker.terminate();
