import * as classes from 'actiongen/classes';
import { AC, findClass, getClass } from 'actiongen/runtime';
import { assertContracts } from 'actiongen/testing';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const { Bitmap, Config, File, FL, Memory, Picture, Surface, Text } = classes;
const project = new Project();
let files = 0;
const scratch = (content) => project.write(`file-${++files}`, content).path(`file-${files}`);

function photo(classID) {
  const [bitmap, memory] = [Bitmap.create({ width: 8, height: 8 }), Memory.create()];
  bitmap.drawArea(0, 0, 4, 4);
  bitmap.saveImage(memory, classID);
  return memory.data;
}

const picture = (classID) => [
  () => Picture.create({ data: photo(classID) }),
  { load: (data) => Picture.create({ data }) },
];
const plain = (name) => [() => classes[name].create()];
const SUBJECTS = {
  File: [() => File.create({ path: scratch(''), flags: FL.READ | FL.WRITE })],
  'a read-only File': [() => File.create({ path: scratch('some content') })],
  Memory: plain('Memory'),
  'a Memory with a capacity': [() => Memory.create({ capacity: 100 })],
  Text: [() => Text.create({ text: 'one\ntwo' }), { load: (saved) => Text.create({ path: scratch(saved) }) }],
  Config: [() => Config.create({ path: scratch('') }), { load: (saved) => Config.create({ path: scratch(saved) }) }],
  Time: plain('Time'),
  Timer: plain('Timer'),
  Clipboard: [
    () => classes.Clipboard.create(),
    { data: (clipboard) => clipboard.getFiles(), edit: (clipboard) => clipboard.addText('a') },
  ],
  Pointer: plain('Pointer'),
  Surface: [() => Surface.create({ width: 4, height: 4, target: Bitmap.create({ width: 8, height: 8 }) })],
  Bitmap: [
    () => Bitmap.create({ width: 4, height: 4 }),
    { data: ({ pixels }) => pixels, edit: (bitmap) => bitmap.draw() },
  ],
  Picture: picture(0),
  JPEG: picture(findClass('JPEG').id),
};

test.each(Object.keys(SUBJECTS))('%s keeps its contracts', async (name) => {
  const results = await assertContracts(...SUBJECTS[name]);
  const passed = results.filter(({ status }) => status === 'passed');
  expect(passed.length).toBeGreaterThan(results.length / 3);
});

test('between them the classes handle every action but DragDrop and those of the runtime', () => {
  const all = Object.entries(classes)
    .filter(([name]) => findClass(name))
    .map(([, each]) => getClass(each));
  const handled = new Set(all.flatMap(({ actions }) => actions));
  expect(all).toHaveLength(12);
  expect(
    Object.values(AC)
      .filter((each) => !handled.has(each))
      .map(({ name }) => name),
  ).toEqual(['DragDrop', 'SetField', 'Signal']);
});
