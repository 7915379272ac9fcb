import * as reference from 'actiongen/classes';
import { getClass, setOwner, waitForObjects } from 'actiongen/runtime';
import { restore, snapshot } from 'actiongen/state';
import { expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';
import { listen, save } from '../../../support/scene.js';

const { Bitmap, Clipboard, Config, File, FL, JPEG, Memory, Picture, Pointer, Surface, Text, Time, Timer } = reference;
const classes = [Bitmap, Config, File, JPEG, Memory, Picture, Pointer, Surface, Text, Time, Timer];
const reopen = (root) => restore(save(root), { classes });
const after = (object, work) => (work(object), object);
const painted = () => after(Bitmap.create({ width: 2, height: 1, colour: 0xff0000ff }), (bitmap) => bitmap.draw());

test.each([
  ['Bitmap', painted],
  ['Memory', () => after(Memory.create(), (memory) => memory.write(Uint8Array.of(1, 2)))],
  ['Picture', () => after(Picture.create({ width: 1, height: 1 }), ({ pixels }) => pixels.fill(9))],
  ['Text', () => after(Text.create({ text: 'one\ntwo' }), (text) => text.select(2, 5))],
  ['Time', () => after(Time.create(), (time) => (time._systemTime = 5))],
  ['Pointer', () => Pointer.create({ x: -9, y: -9 })],
])('a %s comes back with the same fields', (_, make) => {
  const original = make();
  expect(reopen(original).toJSON()).toEqual(original.toJSON());
});

test('a Config keeps its unsaved keys, and the comments of its file', () => {
  const project = new Project({ 'a.ini': '; note\nold=1\n' });
  const data = save(after(Config.create({ path: project.path('a.ini') }), (config) => config.setKey('new', '2')));
  project.remove('a.ini');
  restore(data, { classes }).saveSettings();
  expect(project.read('a.ini')).toBe('; note\nold=1\nnew=2\n');
});

test('a JPEG comes back when its file has gone', () => {
  const [project, memory] = [new Project(), Memory.create()];
  painted().saveImage(memory, getClass(JPEG).id);
  const picture = after(Picture.create({ path: project.write('a.jpg', memory.data).path('a.jpg') }), (each) =>
    each.activate(),
  );
  const data = save(picture);
  project.remove('a.jpg');
  expect(restore(data, { classes }).pixels).toEqual(picture.pixels);
});

test('Undo does not empty a restored Text', () => {
  expect(after(reopen(Text.create({ text: 'a' })), (text) => text.undo()).text).toBe('a');
});

test('Surfaces keep their stacking order', () => {
  const root = Surface.create();
  const [first] = [1, 2, 3].map((x) => Surface.create({ x }, { owner: root }));
  first.moveToFront();
  expect(reopen(root).children.map(({ x }) => x)).toEqual([2, 3, 1]);
});

test('a Timer that was running signals', async () => {
  const copy = reopen(after(Timer.create({ interval: 1 }), (timer) => timer.activate()));
  expect(await waitForObjects([copy], { timeout: 20_000 })).toBe(0);
});

test.each([
  [
    'a File',
    () => File.create({ path: new Project().path('a'), flags: FL.NEW }),
    /File #1: an open file cannot be saved/,
  ],
  ['a Clipboard', () => Clipboard.create(), /Clipboard #1: /],
  [
    'a Text that ends within a character',
    () => after(Text.create(), (text) => text.write(Uint8Array.of(0xc3))),
    /Text #1: /,
  ],
  [
    'a Pointer in a drag',
    () => after(Pointer.create(), (pointer) => pointer.startCursorDrag(pointer, 1, 1)),
    /a drag is under way/,
  ],
])('%s is refused', (_, make, message) => expect(() => snapshot(make())).toThrow(message));

test.each([
  ['File', { path: 'a', flags: ['NEW'] }],
  ['Bitmap', { width: 2, height: 2, pixels: 'AAAA' }],
  ['Memory', { data: 'AAAA', size: 9 }],
])('a %s is not made from data that would do harm', (name, fields) => {
  expect(() => restore({ format: 1, objects: [{ id: 1, class: name, fields }] }, { classes })).toThrow(/Init failed/);
});

test.each([
  ['text', () => Text.create(), (text) => text.dataText('a')],
  ['data', () => Memory.create(), (memory) => memory.write(Uint8Array.of(1))],
  ['keys', () => Config.create(), (config) => config.setKey('a', 'b')],
  ['pixels', painted, (bitmap) => bitmap.clear()],
  ['pixels', painted, (bitmap) => painted().copyData(bitmap)],
  ['pixels', painted, (target) => Surface.create({ target, width: 1, height: 1 }).draw()],
  ['children', () => Surface.create(), (owner) => Surface.create({}, { owner })],
  ['parent', () => Surface.create(), (surface) => setOwner(surface, Surface.create())],
  ['x', () => Surface.create(), (surface) => surface.move(1, 0)],
])('a change to %s is heard (%#)', (field, make, work) => {
  const object = make();
  expect(listen(object, () => work(object)).map((change) => change.field)).toContain(field);
});

test.each([Text, Timer, Surface, Config])("a sub-class keeps a state of its own beside its base's (%#)", (Base) => {
  class Noted extends Base {
    $save() {
      return { base: super.$save(), note: this.note };
    }
    $restore({ base, note }) {
      super.$restore(base);
      this.note = note;
    }
  }
  const data = save(after(Noted.create(), (noted) => (noted.note = 'kept')));
  expect(save(restore(data, { classes: [Noted] }))).toEqual(data);
});
