// Each format-N/ holds what the first release with that format generated and saved. It is never regenerated: every later
// release has to work with it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Config, Picture, Text } from 'actiongen/classes';
import { expect, test } from 'vitest';
import { FORMAT_1, OUTPUT, PROGRAM } from '../support/format-1.js';
import * as second from '../support/format-2.js';
import * as third from '../support/format-3.js';
import { buildAddon, lacksGcc } from '../support/native.js';
import { Project } from '../support/project.js';

test.each([
  ['generated code compiles and runs as it is', () => {}],
  ['IDL generates code that does the same', (project) => project.built()],
])("format 1's %s", async (_, prepare) => {
  const project = new Project({ 'main.ts': PROGRAM });
  cpSync(FORMAT_1, project.dir, { recursive: true });
  await prepare(project);
  expect(project.compile()).toBe('');
  expect(project.node('main.js').text).toBe(OUTPUT);
});

test("a class on a reference class's mixin needs no handler for an action that came after 1.0.0", async () => {
  const project = new Project({
    'main.ts': `
      import { BitmapMixin, FileMixin, TextMixin } from 'actiongen/classes';
      import { TextMixin as SameMixin } from 'actiongen/classes/text';
      import { ActionObject, ERR, errorName, newObject } from 'actiongen/runtime';
      const okay = (): ERR => ERR.Okay;
      export class Note extends TextMixin(ActionObject) {
        protected _text = '';
        protected _lines: string[] = [];
        protected _line = 0;
        protected _selection = '';
        ${'Init DataFeed Clipboard Undo Redo Clear Next Prev SaveToObject Select'.replace(/\w+/g, 'protected on$& = okay;')}
      }
      class Writing extends Note {
        protected override onWrite(_: Uint8Array, length: number): [ERR, number] { return [ERR.Okay, length]; }
      }
      function bare(implementation: unknown): ActionObject {
        const object = newObject(class extends (implementation as typeof ActionObject) { onInit = okay; })[1]!;
        object.init();
        return object;
      }
      const [file, bitmap] = [bare(FileMixin(ActionObject)), bare(BitmapMixin(ActionObject))];
      const codes = [Note.create().acWrite(new Uint8Array(2))[0], file.acHide(), file.acShow(), bitmap.acSaveToObject(file)];
      console.log(codes.map(errorName).join(), Writing.create().write(new Uint8Array(2))[1], SameMixin === TextMixin);`,
  });
  expect(project.compile({ declaration: true })).toBe('');
  expect(project.node('main.js').text).toBe('NoAction,NoAction,NoAction,NoAction 2 true\n');
});

test("format 1's model can be used", async () => {
  const project = new Project({
    'actiongen.yaml': 'uses: [format-1]',
    'idl/a.yaml':
      'classes: { Tile: { extends: Square, actions: [Scale], fields: { Top: { type: Wide, default: TOP } } } }',
  });
  cpSync(FORMAT_1, project.path('node_modules/format-1'), { recursive: true });
  expect((await project.built()).compile({ noEmit: true })).toBe('');
});

test("format 1's saved files load whole", () => {
  const path = (name) => join(FORMAT_1, 'saved', name);
  const picture = Picture.create({ path: path('image.png') });
  picture.activate();
  expect(Config.create({ path: path('config.json') }).getKey('Größe')[1]).toBe('5 "€"');
  expect(Text.create({ path: path('text.txt') }).text).toBe('one\r\ntwo 😀');
  expect([...picture.pixels]).toEqual([0x11, 0x22, 0x33, 0x44, 0, 0, 0, 0]);
});

test.each([
  ['generated code compiles and runs as it is', () => {}],
  ['IDL generates code that does the same', (project) => project.built()],
  [
    "IDL does the same through 1.0.0's templates",
    (project) => project.built({ templates: join(import.meta.dirname, 'release-1.0/templates'), copyValues: false }),
  ],
])("format 2's %s", async (_, prepare) => {
  const project = new Project({ 'main.ts': second.PROGRAM });
  cpSync(second.FORMAT_2, project.dir, { recursive: true });
  await prepare(project);
  expect(project.compile()).toBe('');
  expect(project.node('main.js').text).toBe(second.OUTPUT);
});

test("format 2's model can be used", async () => {
  const project = new Project({
    'actiongen.yaml': 'uses: [format-2]',
    'idl/a.yaml': 'classes: { Kiosk: { extends: Shop, fields: { Sign: { type: Slug, min: LONGEST }, Last: Bill } } }',
  });
  cpSync(second.FORMAT_2, project.path('node_modules/format-2'), { recursive: true });
  expect((await project.built()).compile({ noEmit: true })).toBe('');
});

test.skipIf(lacksGcc)("format 2's headers and binding make an addon that runs", async () => {
  const project = new Project();
  cpSync(join(import.meta.dirname, 'format-2-native'), project.dir, { recursive: true });
  expect(await buildAddon(project, ['src/Echo.cpp'], { sanitize: false })).toBe('');
  const last = { verb: 'PUT', sizes: [String(2n ** 60n)], notes: { a: 'x', b: 0.5 }, next: null };
  expect(project.node('main.js').text).toBe(`${JSON.stringify([[0, 6], 2, 'echo', 'nothing to send', { last }])}\n`);
});

test.each([
  ['generated code compiles and runs as it is, and opens its snapshot', () => {}],
  ['IDL generates code that does the same', (project) => project.built()],
])("format 3's %s", async (_, prepare) => {
  const project = new Project({ 'classes.ts': third.CLASSES, 'main.ts': third.PROGRAM });
  cpSync(third.FORMAT_3, project.dir, { recursive: true });
  await prepare(project);
  expect(project.compile({ resolveJsonModule: true })).toBe('');
  expect(project.node('--no-warnings', 'main.js').text).toBe(third.OUTPUT);
});

test("format 3's model can be used", async () => {
  const project = new Project({
    'actiongen.yaml': 'uses: [format-3]',
    'idl/a.yaml':
      'classes: { Badge: { extends: Sticker, fields: { Back: Block?, Tone: { type: Tone, default: DARK } } } }',
  });
  cpSync(third.FORMAT_3, project.path('node_modules/format-3'), { recursive: true });
  expect((await project.built()).compile({ noEmit: true })).toBe('');
});

test.skipIf(lacksGcc)("format 3's headers and binding make an addon that runs", async () => {
  const project = new Project();
  cpSync(join(import.meta.dirname, 'format-3-native'), project.dir, { recursive: true });
  expect(await buildAddon(project, ['src/mill.cpp'], { sanitize: false })).toBe('');
  expect(project.node('main.js').text).toBe('[[0,1],9,[0,1]]\n~Stone\n~Mill\n');
});
