// node time.js FOLDER INDEX: times one of the paths, and prints the nanoseconds of a turn on each side.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { race } from '../measure.js';
import { define as defineByHand } from './by-hand.js';
import { INPUTS, PATHS } from './paths.js';

const [folder, index] = process.argv.slice(2);
const DECOYS = 6;
let copies = 0;

/** Our classes, from code that is loaded anew, so that V8 knows nothing of it yet. */
async function loadOurs() {
  const { define } = await import(`./ours.js?${++copies}`);
  return define(await import(`${pathToFileURL(join(folder, 'generated/a.js'))}?${copies}`));
}

function prepare(side, { Class: name = 'Box', subscribe, step }, turns) {
  const Class = side[name] ?? side.Box;
  const all = Array.from({ length: 64 }, () => Class.create({ width: 0 }));
  let [heard, total] = [0, 0];
  if (subscribe)
    for (const box of all) side.subscribe(box, subscribe, (_box, _error, { value }) => void (heard ^= value));
  const scope = { ...INPUTS, ...side, Class, all };
  const loop = new Function(
    ...Object.keys(scope),
    `// Loop ${++copies}: V8 would share the code of two with the same text.
    return ${step.includes('await') ? 'async' : ''} () => {
      let sink = 0;
      for (let i = 0; i < ${turns}; i++) { const box = all[i & 63]; ${step}; }
      return sink;
    };`,
  )(...Object.values(scope));
  return {
    run: async () => void (total += await loop()),
    state: () => [total, heard, all[1].x, all[1].y, all[1].width].join(),
  };
}

// In a real program the runtime's own functions have met many classes and every path, and V8 can assume less about them.
for (let count = 0; count < DECOYS; count++) {
  const decoy = await loadOurs();
  for (const each of PATHS) await prepare(decoy, each, 300).run();
}

const path = PATHS[index];
const { turns = 2e6 } = path;
const [ours, hand] = [prepare(await loadOurs(), path, turns), prepare(defineByHand(), path, turns)];
const times = await race(15, { ours: ours.run, hand: hand.run });
if (ours.state() !== hand.state())
  throw new Error(`The two sides did different work: ${ours.state()} and ${hand.state()}`);
console.log(JSON.stringify([times.ours, times.hand].map((time) => (time * 1e6) / turns)));
