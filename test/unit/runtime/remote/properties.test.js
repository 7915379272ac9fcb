import { disconnect } from 'actiongen/remote';
import { ERR, errorReason } from 'actiongen/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../../support/arbitraries.js';
import { Box, link, Page, settle } from '../../../support/remote.js';

const options = { seed: SEED, numRuns: 80 * Number(process.env.PROPERTY_RUNS ?? 1) };

const anything = fc.anything({ withBigInt: true, withDate: true, maxDepth: 2, key: fc.constantFrom('x', 'kind', 'a') });
/** Mostly a value of the right kind, and sometimes any. */
const mostly = (arbitrary) => fc.oneof({ weight: 4, arbitrary }, anything);
const spot = fc.record({ x: mostly(fc.double()), y: fc.integer() }, { requiredKeys: ['x'] });
const mark = fc.record({ kind: fc.constantFrom('dot', 'dash', 'blot'), size: fc.integer(), length: mostly(fc.nat()) });

/** Each has its arguments, and makes its call on a page and one of its boxes. */
const STEPS = {
  add: [[mostly(fc.string())], ({ page }, label) => page.addBox(label)],
  drop: [[], ({ page, box }) => page.drop(box)],
  holds: [[], ({ page, box }) => page.holds(box)],
  sum: [[mostly(fc.array(mostly(fc.integer())))], ({ page }, amounts) => page.sum(amounts)],
  echo: [[anything], ({ page, box }, value) => page.echo([value, box])],
  mirror: [[fc.array(mostly(spot)), fc.array(mark)], ({ page }, spots, marks) => page.mirror(spots, marks)],
  move: [[mostly(fc.integer())], ({ box }, deltaX) => box?.move(deltaX, 0)],
  seek: [[mostly(fc.nat())], ({ box }, offset) => box?.seekEnd(offset)],
  read: [[fc.nat(5)], ({ box }, length) => box?.read(new Uint8Array(3), length)],
  show: [[], ({ box }) => box?.acShow()],
  choose: [[], ({ page, box }) => page.acSetField('chosen', box)],
  set: [
    [fc.constantFrom('zoom', 'tone', 'extra', 'boxes', 'secret', 'none'), mostly(fc.nat(2))],
    ({ page }, name, value) => page.acSetField(name, value),
  ],
};
const steps = fc.array(
  fc.oneof(...Object.entries(STEPS).map(([name, [args]]) => fc.tuple(fc.constant(name), fc.nat(), fc.tuple(...args)))),
  { maxLength: 25, size: 'max' },
);

/** Runs the steps, and returns each outcome and the fields after it, with a box as its position. */
async function trace(page, list) {
  const [boxes, log] = [[], []];
  function describe(value) {
    if (boxes.includes(value)) return `box ${boxes.indexOf(value)}`;
    if (Array.isArray(value)) return value.map(describe);
    // A struct's undeclared keys are not sent.
    if (value?.kind === 'dot' && 'size' in value) return [value.kind, value.size];
    if (value?.kind === 'dash' && 'length' in value) return [value.kind, value.length];
    return value;
  }
  for (const [name, pick, args] of list) {
    const box = page.boxes[pick % page.boxes.length];
    const outcome = await STEPS[name][1]({ page, box }, ...args);
    if (name === 'add' && outcome[0] === ERR.Okay) boxes.push(outcome[1]);
    const reason = name === 'sum' && errorReason(page);
    const fields = [page.zoom, page.tone, page.extra, page.boxes, page.chosen, boxes.map(({ x, label }) => [x, label])];
    log.push(describe([name, outcome, reason, fields]));
  }
  return log;
}

test('the same calls give the same codes, results and fields on a local object and a remote one', async () => {
  await fc.assert(
    fc.asyncProperty(steps, async (list) => {
      const { page, real, server } = await link();
      const local = Page.create();
      expect(await trace(page, list)).toEqual(await trace(local, list));
      server.close();
      for (const each of [real, local]) each.free();
    }),
    options,
  );
});

/** Makes every kind of request, and gives their promises. */
function useEverything(page) {
  const [box] = page.boxes;
  box.$subscribe('Move', () => {});
  const calls = [
    page.addBox('b'),
    box.move(1, 2),
    box.read(new Uint8Array(2)),
    page.mirror([{ x: 1, near: box }], [{ kind: 'dot', size: 1 }]),
    page.echo({ a: [1n, new Date(0), undefined, 'text'] }),
    page.poll(async () => 1),
    page.$set({ chosen: box, zoom: 2 }),
    page.$get('title'),
    page.drop(box),
  ];
  box.$release();
  return calls;
}

const damages = fc.array(fc.tuple(fc.nat(), fc.constantFrom('drop', 'swap', 'put', 'cut'), fc.nat(), fc.jsonValue()), {
  minLength: 1,
  maxLength: 3,
});

function damage(message, list, uids) {
  const items = JSON.parse(message);
  for (const [at, how, other, value] of list) {
    const index = at % items.length;
    if (how === 'drop') items.splice(index, 1);
    if (how === 'swap') items[index] = [...items, ...uids][other % (items.length + uids.length)];
    if (how === 'put') items[index] = value;
    if (how === 'cut') return JSON.stringify(items).slice(0, other % message.length);
  }
  return JSON.stringify(items);
}

test.each(['near', 'far'])('damaged messages from the %s side at worst close that one connection', async (side) => {
  await fc.assert(
    fc.asyncProperty(damages, async (list) => {
      const real = Page.create({ secret: 'the-secret' });
      const hidden = Box.create({ label: 'the-hidden' }, { owner: real });
      real.addBox('a');
      const [ends, other] = [await link({ real }), await link({ real })];
      ends[side].alter = (message) => damage(message, list, [hidden.uid, 'secret', 'Free', 'LostFocus']);
      const calls = useEverything(ends.page);
      await settle();
      ends[side].alter = (message) => message;
      disconnect(ends.page);
      ends.server.close();
      await Promise.allSettled(calls);

      expect(ends.far.sent.join()).not.toMatch(/the-secret|the-hidden/);
      expect([hidden.x, hidden.move(0, 0), await other.page.sum([1]), {}.x]).toEqual([
        0,
        ERR.Okay,
        [ERR.Okay, 1],
        undefined,
      ]);
      other.server.close();
      real.free();
    }),
    options,
  );
});
