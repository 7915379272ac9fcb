import { createRequire } from 'node:module';
import { ActionObject, listChildren } from 'actiongen/runtime';
import { flushChanges, observe, restore, snapshot } from 'actiongen/state';
import { atMost, fasterBy, importFrom, project, race } from '../measure.js';
import { define } from '../paths/by-hand.js';

process.env.NODE_ENV = 'production';
const { getSnapshot, onPatch, types } = createRequire(import.meta.url)('mobx-state-tree');

const COUNT = 10_000;
const PEER = 'mobx-state-tree';
const path = await project(
  'state',
  `classes:
  Box: { actions: [Move], fields: { X: double, Y: double, Width: double, Height: double, Label: string, Shown: bool } }`,
);
const { BoxMixin } = await importFrom(path, 'generated/index.js');

class Box extends BoxMixin(ActionObject) {
  onMove(deltaX) {
    this._x += deltaX;
    return 0;
  }
}
const { Box: ByHand } = define();
const Model = types
  .model({ x: 0, y: 0, width: 0, height: 0, label: '', shown: false })
  .actions((self) => ({ move: (deltaX) => void (self.x += deltaX) }));
const Tree = types.model({ boxes: types.array(Model) });

const makeRows = (length) =>
  Array.from({ length }, (_, x) => ({ x, y: 1, width: 2, height: 3, label: `box ${x}`, shown: true }));
function makeOurs(count) {
  const root = Box.create();
  for (const row of makeRows(count)) Box.create(row, { owner: root });
  return root;
}
const throughText = (data) => JSON.parse(JSON.stringify(data));
function demandAll(boxes, count) {
  if (boxes.reduce((sum, { y }) => sum + y, 0) !== count) throw new Error('The tree is not whole');
}
function reopen(root, count) {
  const copy = restore(throughText(snapshot(root)), { classes: [Box] });
  demandAll(listChildren(copy), count);
  copy.free();
}

/** Gives what `make` returns, and the MiB of heap that it holds. */
function weigh(make) {
  const readHeap = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
  const before = readHeap();
  return [make(), readHeap() - before];
}

/** Times calls on objects that nobody observes, beside plain ones, from loops that V8 has not yet seen. */
async function timeUnobserved(work) {
  const makeLoop = (Class) => {
    const all = Array.from({ length: 64 }, () => Class.create({ width: 0 }));
    const loop = new Function(
      'all',
      `/* ${work} ${Class === Box} */ for (let i = 0; i < 1e6; i++) all[i & 63].move(1, 2, 0);`,
    );
    return () => loop(all);
  };
  const { ours, hand } = await race(15, { ours: makeLoop(Box), hand: makeLoop(ByHand) });
  atMost(2, work, 'ns', ours, hand, 'by hand');
}

const heard = [0, 0];
const [root, ourHeap] = weigh(() => {
  const made = makeOurs(COUNT);
  observe(made, (changes) => (heard[0] += changes.length), { deep: true });
  return made;
});
const [[tree, models], theirHeap] = weigh(() => {
  const made = Tree.create({ boxes: makeRows(COUNT) });
  onPatch(made, () => heard[1]++);
  return [made, [...made.boxes]];
});

await timeUnobserved('a call, while others of its class are watched');

const boxes = listChildren(root);
const watching = await race(7, {
  ours() {
    for (const box of boxes) box.move(1, 0);
    flushChanges();
  },
  theirs: () => models.forEach((model) => model.move(1)),
});
if (heard[0] !== heard[1]) throw new Error('The two heard different changes');
await timeUnobserved('the same, once the watched ones have run that method');

const [small, large] = [makeOurs(COUNT), makeOurs(10 * COUNT)];
const saving = await race(5, {
  ours: () => reopen(small, COUNT),
  theirs: () => demandAll(Tree.create(throughText(getSnapshot(tree))).boxes, COUNT),
  large: () => reopen(large, 10 * COUNT),
});

fasterBy(5, 'save and reopen 10,000 objects', 'ms', saving.ours, saving.theirs, PEER);
atMost(12, 'the same for 100,000', 'ms', saving.large, saving.ours, '10,000');
fasterBy(5, '10,000 watched calls', 'ms', watching.ours, watching.theirs, PEER);
atMost(0.2, 'the heap of 10,000 watched objects', 'MiB', ourHeap, theirHeap, PEER);
