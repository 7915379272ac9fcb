// format-1/ holds what the first release generated and saved. It is never regenerated: every later release has to work with it.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Config, Picture, Text } from 'actiongen/classes';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const FORMAT_1 = join(import.meta.dirname, 'format-1');

const PROGRAM = `
import { ActionObject, ERR, subscribeAction } from 'actiongen/runtime';
import { AC, acScalePlain, ShapeMixin, type Size, SquareMixin, Unit, Wide } from './generated/index.js';

class Shape extends ShapeMixin(ActionObject) {
  protected get _area(): number { return 4; }
  protected onInit(): ERR { return ERR.Okay; }
  protected onScale({ width, unit }: Required<Size>, style: number): ERR | [ERR, number] { return [ERR.Okay, width * unit + style]; }
  protected onTake(): ERR { return ERR.Retry; }
  protected async onLoad(): Promise<ERR> { return ERR.Okay; }
}
class Square extends SquareMixin(Shape) {
  protected onScale(): ERR { return ERR.NoAction; }
}
const square = Square.create({ name: 'a' });
const heard: number[] = [];
subscribeAction(square, AC.Scale, (_square, _error, { style }) => heard.push(style));
const take = (a: number) => square.take(a, 1, 1, 1, 1, 1, 1n, true, new Uint8Array(), square, 1, 1, () => {}, 1, Wide.TOP, [Unit.MM], 'q');
console.log(JSON.stringify([square.scale({ width: 2 }), acScalePlain(square, { width: 2, unit: Unit.MM }), heard, take(1), take(128), await square.load(), square.area]));
`;

test.each([
  ['generated code compiles and runs as it is', () => {}],
  ['IDL generates code that does the same', (project) => project.built()],
])("format 1's %s", async (_, prepare) => {
  const project = new Project({ 'main.ts': PROGRAM });
  cpSync(FORMAT_1, project.dir, { recursive: true });
  await prepare(project);
  expect(project.compile({}, 'newest')).toBe('');
  expect(project.node('main.js').text).toBe('[[0,35],[0,2],[3,0],7,43,0,4]\n');
});

test("format 1's model can be used", async () => {
  const project = new Project({
    'actiongen.yaml': 'uses: [format-1]',
    'idl/a.yaml':
      'classes: { Tile: { extends: Square, actions: [Scale], fields: { Top: { type: Wide, default: TOP } } } }',
  });
  cpSync(FORMAT_1, project.path('node_modules/format-1'), { recursive: true });
  expect((await project.built()).compile({ noEmit: true }, 'newest')).toBe('');
});

test("format 1's saved files load whole", () => {
  const path = (name) => join(FORMAT_1, 'saved', name);
  const picture = Picture.create({ path: path('image.png') });
  picture.activate();
  expect(Config.create({ path: path('config.json') }).getKey('Größe')[1]).toBe('5 "€"');
  expect(Text.create({ path: path('text.txt') }).text).toBe('one\r\ntwo 😀');
  expect([...picture.pixels]).toEqual([0x11, 0x22, 0x33, 0x44, 0, 0, 0, 0]);
});
