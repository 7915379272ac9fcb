import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const project = await new Project({
  'actiongen.yaml': 'emit: js',
  'idl/a.yaml': `
callbacks: { Tick: {} }
classes:
  Page:
    methods:
      Make: { results: { Box: Box } }
      Drop: { params: { Box: Box } }
      Call: { params: { Tick: Tick } }
      FreeAll: {}
      Weigh: { async: true, results: { Bytes: double } }
  Box: { actions: [Move], fields: { Label: string } }`,
  'main.js': `import { setTimeout as sleep } from 'node:timers/promises';
    import { isMainThread, parentPort, Worker } from 'node:worker_threads';
    import { connect, serve } from 'actiongen/remote';
    import { AC, ActionObject, listChildren } from 'actiongen/runtime';
    import { BoxMixin, PageMixin } from './generated/index.js';
    async function weigh() {
      for (let round = 0; round < 3; round++) { gc(); await sleep(50); }
      return process.memoryUsage().heapUsed;
    }
    class Box extends BoxMixin(ActionObject) { onMove() { return 0; } }
    class Page extends PageMixin(ActionObject) {
      onMake() { return [0, Box.create({ label: 'a' }, { owner: this })]; }
      onDrop(box) { return box.free(); }
      onCall(tick) { tick(); return 0; }
      onFreeAll() { for (const box of listChildren(this)) box.free(); return 0; }
      async onWeigh() { return [0, await weigh()]; }
    }
    const WAYS = {
      async freed(page) { const [, box] = await page.make(); box.$subscribe(AC.Move, () => {}); await page.drop(box); },
      async released(page) { const [, box] = await page.make(); box.$subscribe(AC.Move, () => {}); box.$release(); },
      async kept(page) { await page.make(); },
      lent: (page) => page.call(() => {}),
    };
    if (isMainThread) {
      const worker = new Worker(new URL(import.meta.url));
      const page = await connect(worker, PageMixin, { classes: [BoxMixin] });
      async function weighAfter(thousands) {
        for (let count = 0; count < thousands; count++)
          await Promise.all(Array.from({ length: 1000 }, () => WAYS[process.argv[2]](page)));
        // The server's objects are then freed, which a client that has released them does not hear of.
        if (process.argv[2] === 'released') await page.freeAll();
        return [(await page.weigh())[1], await weigh()];
      }
      const [before, after] = [await weighAfter(5), await weighAfter(100)];
      console.log(JSON.stringify(after.map((bytes, side) => bytes - before[side])));
      await worker.terminate();
    } else serve(parentPort, Page.create());`,
}).built();

const measureGrowth = (way) => JSON.parse(project.must(process.execPath, ['--expose-gc', 'main.js', way]));
/** Ten bytes for each of the 100,000, which is less than any object takes. */
const SLACK = 1_000_000;

test.each([
  ['objects are handed over and freed', 'freed'],
  ['objects are handed over and released', 'released'],
  ['callbacks are sent', 'lent'],
])('both heaps are back where they were after 100,000 %s', (_, way) => {
  expect(Math.max(...measureGrowth(way))).toBeLessThan(SLACK);
});

test('that measure sees objects that are kept', () => {
  expect(Math.min(...measureGrowth('kept'))).toBeGreaterThan(10 * SLACK);
});
