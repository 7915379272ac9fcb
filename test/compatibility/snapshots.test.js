// The files in snapshots/ were written by `snapshot` in the format that they are named after.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as reference from 'actiongen/classes';
import { ActionObject, listChildren } from 'actiongen/runtime';
import { restore } from 'actiongen/state';
import { expect, test } from 'vitest';
import { generate } from '../support/project.js';

const read = (path) => readFileSync(join(import.meta.dirname, 'snapshots', path), 'utf8');
const { BoxMixin } = await generate(read('idl/a.yaml'));
class Box extends BoxMixin(ActionObject) {}

test('format 1 opens, with each kind of value', () => {
  const outside = new Map([5, 'logo', '#tag'].map((id) => [id, Box.create()]));
  const root = restore(JSON.parse(read('format-1-values.json')), {
    classes: [Box],
    objects: { find: (id) => outside.get(id) },
  });
  const [child, unready] = listChildren(root);
  expect(root).toMatchObject({
    pen: { width: 1.5, dash: 1, look: 3 },
    stamp: 2n ** 64n - 1n,
    data: Uint8Array.of(1, 2),
    made: new Date(0),
    either: 7n,
    notes: { a: [1] },
    watched: child.uid,
  });
  const uids = (objects) => objects.map(({ uid }) => uid);
  expect(uids([root.next, child.next, root.byName.me, ...root.outside])).toEqual(
    uids([child, root, root, ...outside.values()]),
  );
  expect(unready.initialised()).toBe(false);
});

test('format 1 opens, with each reference class that can be saved', () => {
  const names = ['Bitmap', 'Config', 'JPEG', 'Memory', 'Picture', 'Pointer', 'Surface', 'Text', 'Time', 'Timer'];
  const root = restore(JSON.parse(read('format-1-classes.json')), { classes: names.map((name) => reference[name]) });
  const [bitmap, config, jpeg, memory, picture, pointer, text, time, timer] = listChildren(root);
  expect({
    stacked: root.children.map(({ x }) => x),
    colour: bitmap.getPixel(0, 0)[1],
    key: config.getKey('a')[1],
    sizes: [jpeg.pixels.length, picture.pixels.length, memory.position],
    rest: [pointer.x, text.selection, time.systemTime, timer.interval],
  }).toEqual({ stacked: [2, 1], colour: 0xff0000ff, key: '1', sizes: [8, 4, 2], rest: [3, 'ne', 5, 20] });
});
