import { Memory } from 'actiongen/classes';
import { listChildren } from 'actiongen/runtime';
import { restore, snapshot } from 'actiongen/state';
import { expect, test } from 'vitest';
import { chime, Document, Script, Sound, Vector, XML } from './classes.js';
import { bytes, memorySource } from './support.js';

const classes = [Document, Memory, Script, Sound, Vector, XML];

function reopen(root) {
  const { object } = root.source ?? {};
  const objects = { idOf: () => 'source', find: () => object };
  return restore(JSON.parse(JSON.stringify(snapshot(root, { objects }))), { classes, objects });
}

test.each([
  ['Vector', () => Vector.create({ path: 'M0 0H2V2Z', listener() {} }), 'path'],
  ['XML', () => XML.create({ statement: '<a b="c"/>' }), 'statement'],
  ['Script', () => Script.create({ statement: 'print(1)' }), 'statement'],
  ['Sound', () => Sound.create({ source: memorySource(chime(440, 0.1)) }), 'duration'],
])('%s comes back', (_, make, field) => {
  const original = make();
  expect(reopen(original)[field]).toBe(original[field]);
});

test("a Document's embedded objects come back as they were changed", () => {
  const document = Document.create({
    source: memorySource(bytes('<document><object class="Vector" name="v"/></document>')),
  });
  listChildren(document)[0].move(3, 0);
  expect(reopen(document).find('v')[1].x).toBe(3);
});

test('a Script that has run is refused', () => {
  const script = Script.create({ statement: 'x = 1' });
  script.activate();
  expect(() => snapshot(script)).toThrow(/Script #1: the Lua state/);
});
