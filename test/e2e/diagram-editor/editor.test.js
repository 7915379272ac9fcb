import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { build, preview } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { browserTest, openPage, screenshot } from '../../support/browser.js';
import { buildEditor, EDITOR, writeDiagram } from '../../support/diagram-editor.js';

let address;
beforeAll(async () => {
  buildEditor();
  const config = { root: EDITOR, logLevel: 'silent', configLoader: 'native', preview: { host: '127.0.0.1', port: 0 } };
  await build(config);
  const server = await preview(config);
  [address] = server.resolvedUrls.local;
  return () => server.close();
});

const A = { class: 'Box', fields: { label: 'A', x: 40, y: 40, z: 1 } };
const B = { class: 'Ellipse', fields: { label: 'B', x: 300, y: 200, z: 2 } };

/** Opens the editor on the diagram that `stored` is the text of, or as on a first visit. */
async function open(stored = writeDiagram(A, B), options = {}) {
  const { page, errors } = await openPage({ viewport: { width: 1160, height: 560 }, ...options });
  onTestFinished(() => expect(errors).toEqual([]));
  if (stored) await page.addInitScript((text) => (localStorage.diagram ??= text), stored);
  await page.goto(address);
  const origin = await page.locator('svg').boundingBox();
  const at = (x, y) => [origin.x + x, origin.y + y];
  const readSaved = async () => JSON.parse(await page.evaluate('localStorage.diagram')).objects.slice(1);
  return {
    page,
    at,
    button: (name) => page.getByRole('button', { name, exact: true }),
    /** Expects of the stored items, each as `pick` describes it. */
    expectSaved: (pick) =>
      expect.poll(async () => (await readSaved()).map((each) => pick({ ...each, ...each.fields })), {
        timeout: 20_000,
      }),
    expectShown: () => expect.poll(() => page.locator('svg text').allTextContents(), { timeout: 20_000 }),
    expectMessage: () => expect.poll(() => page.getByRole('status').textContent(), { timeout: 20_000 }),
    async click(x, y, label) {
      await page.mouse.click(...at(x, y));
      await page.getByText(`Selected: ${label}`).waitFor();
    },
    async drag(from, to) {
      await page.mouse.move(...at(...from));
      await page.mouse.down();
      await page.mouse.move(...at(...to), { steps: 4 });
      await page.mouse.up();
    },
    /** Presses keys no faster than a person, who waits to see each take effect. */
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key, { delay: 150 });
    },
    choose: (name, text) =>
      page.locator('[type=file]').setInputFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) }),
  };
}

const place = ({ label, x, y }) => `${label} ${x} ${y}`;
const kind = (item) => item.class;

describe('by mouse', () => {
  browserTest('a drag moves a shape, and is one step of Undo', async () => {
    const { drag, button, expectSaved } = await open();
    await drag([60, 60], [160, 90]);
    await expectSaved(place).toEqual(['A 140 70', 'B 300 200']);
    await button('Undo').click();
    await expectSaved(place).toEqual(['A 40 40', 'B 300 200']);
    await button('Redo').click();
    await expectSaved(place).toEqual(['A 140 70', 'B 300 200']);
  });

  browserTest('Undo keeps the selection', async () => {
    const { page, drag, button, expectSaved } = await open();
    await drag([60, 60], [160, 90]);
    await expectSaved(place).toContain('A 140 70');
    await button('Undo').click();
    await expectSaved(place).toContain('A 40 40');
    expect(await page.locator('.selected').textContent()).toBe('Selected: Box A');
  });

  browserTest('all the colours that are tried in one picker are one step of Undo', async () => {
    const { page, click, button, expectSaved } = await open();
    await click(60, 60, 'Box A');
    await page.getByLabel('Fill').evaluate((input) => {
      // React would not notice a value that is set through the element itself.
      const { set } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(input), 'value');
      input.pick = (value, type) => {
        set.call(input, value);
        input.dispatchEvent(new Event(type, { bubbles: true }));
      };
    });
    for (const colour of ['#111111', '#222222']) {
      await page.getByLabel('Fill').evaluate((input, value) => input.pick(value, 'input'), colour);
      await page.locator(`path[fill='${colour}']`).waitFor();
    }
    await page.getByLabel('Fill').evaluate((input) => input.pick('#222222', 'change'));
    await expectSaved(({ fill }) => fill).toContain('#222222');
    await button('Undo').click();
    await expectSaved(({ fill }) => fill).toContain('#dbeafe');
  });

  browserTest('Escape cancels a drag', async () => {
    const { page, at, press, drag, expectSaved } = await open();
    await page.mouse.move(...at(60, 60));
    await page.mouse.down();
    await page.mouse.move(...at(160, 90));
    await press('Escape');
    await page.mouse.up();
    await drag([320, 240], [330, 240]);
    await expectSaved(place).toEqual(['A 40 40', 'B 310 200']);
  });

  browserTest('a handle resizes', async () => {
    const { click, drag, expectSaved } = await open();
    await click(60, 60, 'Box A');
    await drag([40, 40], [20, 30]);
    await expectSaved(({ x, y, width, height }) => [x, y, width, height]).toContainEqual([20, 30, 160, 90]);
  });

  browserTest('a handle stops at the least size, and the opposite corner stays', async () => {
    const { click, drag, expectSaved } = await open();
    await click(60, 60, 'Box A');
    await drag([40, 40], [280, 180]);
    await expectSaved(({ x, y, width, height }) => [x, y, width, height]).toContainEqual([164, 104, 16, 16]);
  });

  browserTest('a lasso selects, and a group moves as one until it is taken apart', async () => {
    const { drag, button, expectSaved } = await open();
    await drag([10, 10], [500, 320]);
    await button('Group').click();
    await expectSaved(kind).toEqual(['Group', 'Box', 'Ellipse']);
    await drag([60, 60], [70, 80]);
    await button('Ungroup').click();
    await expectSaved(place).toEqual(['A 50 60', 'B 310 220']);
  });

  browserTest(
    'a kind is dragged from the toolbar, and a Text that is dropped on a shape becomes its label',
    async () => {
      const { page, button, drag, expectSaved } = await open();
      await button('Text').dragTo(page.locator('svg'), { targetPosition: { x: 500, y: 60 } });
      await expectSaved(place).toContain('Text 500 60');
      await drag([520, 70], [370, 240]);
      await expectSaved(place).toEqual(['A 40 40', 'Text 300 200']);
      await button('Undo').click();
      await expectSaved(place).toEqual(['A 40 40', 'B 300 200', 'Text 500 60']);
    },
  );

  browserTest('a command is enabled by what is selected', async () => {
    const { page, click } = await open();
    const listEnabled = () => page.locator('[aria-keyshortcuts]:enabled').allTextContents();
    expect(await listEnabled()).toEqual([]);
    await click(60, 60, 'Box A');
    expect(await listEnabled()).toEqual(['Cut', 'Copy', 'Delete', 'To front', 'To back']);
  });
});

describe('by keyboard', () => {
  browserTest('items are selected, moved, resized and reordered', async () => {
    const { press, expectSaved, expectShown } = await open();
    await press('n', 'ArrowRight', 'Shift+ArrowDown', 'Control+ArrowRight', 'f');
    await expectSaved(({ x, y, width }) => [x, y, width]).toContainEqual([50, 41, 150]);
    await expectShown().toEqual(['B', 'A']);
  });

  browserTest('a connector is pasted with its shapes, and goes with either', async () => {
    const { press, expectSaved } = await open();
    await press('n', 'Shift+N', 'c', 'Control+a', 'Control+c', 'Control+v');
    await expectSaved(({ id, from, to }) => (from ? [from, to] : id)).toEqual([2, 3, [2, 3], 5, 6, [5, 6]]);
    await press('Escape', 'n', 'Delete');
    await expectSaved(kind).toEqual(['Ellipse', 'Box', 'Ellipse', 'Connector']);
  });

  browserTest('a key that is held moves the selection as one, up to the edge, in one step of Undo', async () => {
    const { page, press, expectSaved } = await open();
    await press('Control+a');
    for (let count = 0; count < 8; count++) await page.keyboard.down('ArrowUp');
    await page.keyboard.up('ArrowUp');
    await expectSaved(place).toEqual(['A 40 0', 'B 300 160']);
    await press('Control+z');
    await expectSaved(place).toEqual(['A 40 40', 'B 300 200']);
  });

  browserTest('Undo and Redo bring back what was selected then', async () => {
    const { page, press } = await open();
    const expectSelected = () => expect.poll(() => page.locator('.selected').textContent(), { timeout: 20_000 });
    await press('n', 'f', 'Control+z');
    await expectSelected().toBe('Selected: Box A');
    await press('Delete', 'Control+z');
    await expectSelected().toBe('Selected: Box A');
    await press('Control+a', 'g', 'Control+z');
    await expectSelected().toBe('2 items selected');
    await press('Control+Shift+Z');
    await expectSelected().toBe('Selected: Group');
  });

  browserTest('what is cut can be pasted', async () => {
    const { press, expectSaved } = await open();
    await press('n', 'Control+x', 'Control+v');
    await expectSaved(place).toEqual(['B 300 200', 'A 64 64']);
  });

  browserTest('Enter leads to the fields, and Escape back', async () => {
    const { press, expectSaved } = await open();
    await press('n', 'Enter', 'Z', 'Enter', 'Escape', 'ArrowDown');
    await expectSaved(place).toContain('Z 40 50');
  });
});

browserTest("the plugin's Star has an inspector, which shows a refusal, and has saving and undo", async () => {
  const { page, button, expectSaved } = await open(null);
  await page.getByText('Plugin').click();
  const points = page.getByLabel('Points');
  await points.fill('2');
  await points.press('Enter');
  await page.getByRole('alert').getByText('expected at least 3, got 2').waitFor();
  await screenshot(page, 'diagram-editor');
  await points.fill('7');
  await points.press('Enter');
  await expectSaved((item) => item.points).toContain(7);
  await button('Undo').click();
  await expectSaved((item) => item.points).toContain(5);
});

describe('the diagram', () => {
  browserTest('survives a reload', async () => {
    const { page, button, expectSaved, expectShown } = await open();
    await button('Text').click();
    await expectSaved(kind).toContain('Text');
    await page.reload();
    await expectShown().toEqual(['A', 'B', 'Text']);
  });

  browserTest('is recovered when the worker dies, and can be edited again', async () => {
    const { page, drag, expectSaved, expectMessage } = await open();
    await drag([60, 60], [70, 60]);
    await expectSaved(place).toContain('A 50 40');
    const [next] = await Promise.all([page.waitForEvent('worker'), page.workers()[0].evaluate('setTimeout(close)')]);
    await expectMessage().toContain('has been recovered');
    expect(page.workers()).toEqual([next]);
    await drag([70, 60], [80, 60]);
    await expectSaved(place).toEqual(['A 60 40', 'B 300 200']);
  });

  browserTest('is saved to a file, which opens', async () => {
    const { page, button, press, choose, expectShown } = await open();
    const [download] = await Promise.all([page.waitForEvent('download'), button('Save').click()]);
    await press('Control+a', 'Delete');
    await expectShown().toEqual([]);
    await choose(download.suggestedFilename(), readFileSync(await download.path()));
    await expectShown().toEqual(['A', 'B']);
  });

  browserTest('opens from before a rename, and its text stays text', async () => {
    const { choose, expectShown } = await open();
    const caption = '<img src=x onerror="throw 1"> & more';
    await choose('old.json', writeDiagram({ class: 'Oval', fields: { caption, width: 400 } }));
    await expectShown().toEqual([caption]);
  });

  browserTest('stays as it was when a file is damaged', async () => {
    const { choose, expectShown, expectMessage } = await open();
    for (const [text, reason] of [
      [writeDiagram(A).slice(0, -9), 'JSON'],
      [writeDiagram({ class: 'Hexagon', fields: {} }), 'Hexagon'],
      [writeDiagram({ class: 'Box', fields: { fill: 'url(#x)' } }), 'fill'],
      [writeDiagram(A, { class: 'Connector', fields: { from: 2 } }), 'two shapes'],
      [JSON.stringify({ format: 1, objects: [{ id: 1, class: 'Box', fields: {} }] }), 'belongs in a group'],
    ]) {
      await choose('bad.json', text);
      await expectMessage().toMatch(new RegExp(`^bad.json cannot be opened.*${reason}`));
    }
    await expectShown().toEqual(['A', 'B']);
  });

  browserTest('that is stored damaged is put aside, and not written over', async () => {
    const { page, expectMessage } = await open('{"format":1,"obj');
    await expectMessage().toContain('The stored diagram cannot be opened');
    expect(await page.evaluate("Object.entries(localStorage).find(([key]) => key.startsWith('diagram-'))[1]")).toBe(
      '{"format":1,"obj',
    );
  });
});

browserTest('a finger drags a shape, and can select several', async () => {
  const { page, at, expectSaved } = await open(undefined, { viewport: { width: 480, height: 700 }, hasTouch: true });
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...points) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map((point) => at(...point)).map(([x, y]) => ({ x, y })),
    });
  await touch('touchStart', [160, 60]);
  for (const x of [150, 140, 130]) await touch('touchMove', [x, 60]);
  await touch('touchEnd');
  await expectSaved(place).toContain('A 10 40');
  await page.getByLabel('Select several').tap();
  await page.touchscreen.tap(...at(370, 240));
  await page.getByText('2 items selected').waitFor();
});

browserTest('a narrow window has all of it, with no scrolling sideways', async () => {
  const { page, click } = await open(undefined, { viewport: { width: 320, height: 640 } });
  await click(60, 60, 'Box A');
  await screenshot(page, 'diagram-editor-narrow');
  expect(await page.evaluate('[document.documentElement.scrollWidth, document.documentElement.scrollHeight]')).toEqual([
    320, 640,
  ]);
});

browserTest('a drag among 2,000 shapes changes only that shape and its frame', async () => {
  const boxes = Array.from({ length: 2000 }, (_, z) => ({
    class: 'Box',
    fields: { x: 30 * (z % 50), y: 30 * Math.floor(z / 50), width: 24, height: 24, z },
  }));
  const { page, click, drag, expectSaved } = await open(writeDiagram(...boxes));
  await click(12, 12, 'Box');
  await page.evaluate(`window.changed = new Set();
    new MutationObserver((all) => all.forEach(({ target }) => changed.add(target))).observe(document.querySelector('svg'), { subtree: true, attributes: true, childList: true })`);
  await drag([12, 12], [112, 212]);
  await expectSaved(({ x, y }) => `${x} ${y}`).toContain('100 200');
  expect(await page.evaluate('changed.size')).toBe(6);
});

/** Starts the server of the Model Context Protocol, and gives the function that uses a tool. */
async function startTools() {
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [join(EDITOR, 'dist/src/tools.js')] }),
  );
  onTestFinished(() => client.close());
  return async (name, data = {}) => JSON.parse((await client.callTool({ name, arguments: data })).content[0].text);
}

test('the same classes are tools of the Model Context Protocol', async () => {
  const use = await startTools();
  const [from, to] = [
    await use('Add', { kind: 'Box', x: 1, y: 2 }),
    await use('Add', { kind: 'Star', x: 300, y: 2 }),
  ].map(({ results }) => results.shape);
  await use('Connect', { from, to });
  expect((await use('SetField', { id: to, name: 'points', value: 1 })).reason).toContain('at least 3');
  await use('Move', { id: from, deltaX: 4, deltaY: 0 });
  expect((await use('Free')).error).toBe('NoPermission');
  expect((await use('List')).slice(1)).toMatchObject([
    { class: 'Box', x: 5 },
    { class: 'Star', points: 5 },
    { class: 'Connector', from, to },
  ]);
});

test('the diagram itself cannot be selected', async () => {
  const use = await startTools();
  const [{ id }] = await use('List');
  expect((await use('SetField', { name: 'selection', value: [id] })).error).toBe('UnsupportedOwner');
});

test('a group stops as one at the far edge', async () => {
  const use = await startTools();
  const add = async (x) => (await use('Add', { kind: 'Box', x, y: 0 })).results.shape;
  await use('Group', { items: [await add(0), await add(99_995)] });
  await use('Move', { deltaX: 20, deltaY: 0 });
  expect((await use('List')).flatMap(({ x }) => x ?? [])).toEqual([5, 100_000]);
});
