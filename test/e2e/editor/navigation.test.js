import { expect, test } from 'vitest';
import { FILES, LAMP, TYPES } from '../../support/editor.js';
import { Project } from '../../support/project.js';
import { editing } from './support.js';

const LAMP_FILE = 'idl/lamp.yaml';
const DECLARATION = { context: { includeDeclaration: true } };

test('definition, from every kind of use, also beside a syntax error', async () => {
  const editor = await editing();
  const expected = {
    'Record<H¦ue': 'idl/types.yaml:4 Hue',
    '| Beam¦>': 'idl/types.yaml:8 Beam',
    '¦blink': 'idl/types.yaml:10 Blink',
    '[¦Fade]': 'idl/lamp.yaml:12 Fade',
    'Mode.W¦ARM': 'idl/types.yaml:6 WARM',
    'M¦ode.WARM': 'idl/types.yaml:6 Mode',
    '¦hue: GREEN': 'idl/types.yaml:8 Hue',
    'hue: ¦GREEN': 'idl/types.yaml:4 GREEN',
    'Width: ¦MOST': 'idl/types.yaml:2 MOST',
    'extends: ¦Lamp': 'idl/lamp.yaml:2 Lamp',
    "'¦MOST'": undefined,
  };
  for (const text of [LAMP, `${LAMP}    fields: { A: [\n`]) {
    editor.type(LAMP_FILE, text);
    for (const [where, place] of Object.entries(expected))
      expect((await editor.places('definition', LAMP_FILE, where))[0], where).toBe(place);
  }
});

test('definition, into the standard definitions and into packages with and without their YAML', async () => {
  const library = await new Project({ 'idl/types.yaml': TYPES }).built();
  const editor = await editing({
    'actiongen.yaml': 'uses: [lights, actiongen/classes]',
    'idl/lamp.yaml': `${LAMP}  Log: { extends: File }\n`,
    'node_modules/lights/package.json': '{}',
    'node_modules/lights/generated/actiongen.model.json': library.read('generated/actiongen.model.json'),
  });
  const place = async (where) => (await editor.places('definition', LAMP_FILE, where))[0];
  expect(await place('¦Show')).toMatch(/\/idl\/.+\.yaml:\d+ Show$/);
  expect(await place('¦OutOfRange')).toMatch(/\/idl\/.+\.yaml:\d+ OutOfRange$/);
  expect(await place('extends: ¦File')).toMatch(/\/idl\/classes\/.+\.yaml:\d+ File$/);
  expect(await place('hue: ¦GREEN')).toMatch(/^node_modules\/lights\/generated\/actiongen.model.json:\d+ "GREEN"$/);
  editor.project.write('node_modules/lights/idl/types.yaml', TYPES);
  expect(await place('hue: ¦GREEN')).toBe('node_modules/lights/idl/types.yaml:4 GREEN');
});

test('hover gives the signature and the doc, and for a standard action its contract', async () => {
  const editor = await editing();
  const said = async (where) => (await editor.ask('hover', LAMP_FILE, where))?.contents.value;
  expect(await said('¦Fade: ')).toContain(
    '```ts\nfade(to: number): [error: ERR, was: number]\nprotected onFade(to: number): ERR | [error: ERR, was: number]\n```\n\nGoes down.\n\n**Errors**\n\n- `OutOfRange`',
  );
  expect(await said('¦Hue[]')).toBe('```ts\nconst Hue = {\n  RED: 0,\n  GREEN: 1,\n}\n```\n\nThe colour of the light.');
  expect(await said('¦Tints')).toContain('tints: { [key: string]: Hue[] | Beam }');
  expect(await said('¦Show')).toMatch(
    /function acShow\(object: ActionObject\): ERR[^]*changes nothing[^]*also have `Hide`/,
  );
  expect(await said('¦int32')).toContain('from -2147483648 to 2147483647');
  expect(await said('vir¦tual')).toContain('accessors');
  expect(await said('¦Goes')).toBeUndefined();
});

test('references tell apart things of one name', async () => {
  const editor = await editing();
  expect(await editor.places('references', LAMP_FILE, '¦Hue[]', DECLARATION)).toEqual([
    'idl/lamp.yaml:6 Hue',
    'idl/types.yaml:4 Hue',
    'idl/types.yaml:8 Hue',
  ]);
  expect(await editor.places('references', LAMP_FILE, '¦Show', { context: { includeDeclaration: false } })).toEqual([
    'idl/lamp.yaml:3 Show',
    'idl/lamp.yaml:15 Show',
  ]);
});

test('whatever is renamed, the project means the same', async () => {
  const editor = await editing();
  const renames = [
    ['¦Hue: { doc', 'Colour'],
    ['{ ¦Hue: Colour', 'Shade'],
    ['¦MOST: ', 'LIMIT'],
    ['¦Mode: { values', 'Style'],
    ['¦WARM', 'HOT'],
    ['¦Blink', 'Flash'],
    ['¦Times: int32', 'Count'],
    ['¦Data: ', 'Bytes'],
    ['¦Beam', 'Ray'],
  ];
  for (const [where, newName] of renames)
    editor.apply(await editor.ask('rename', 'idl/types.yaml', where, { newName }));
  expect(editor.text(LAMP_FILE).split('\n').slice(2, 9)).toEqual([
    '    actions: [Show, Hide, Flash]',
    '    threaded: [Fade]',
    '    fields:',
    "      Tints: 'Record<Colour[] | Ray>'",
    '      Mode: { type: Style, default: DIM | Style.HOT }',
    '      Beam: { type: Ray | string, default: { Shade: GREEN, Width: LIMIT } }',
    "      Note: { type: string, default: 'MOST' }",
  ]);
  const renamed = new Project(Object.fromEntries(Object.keys(FILES).map((file) => [file, editor.text(file)])));
  expect((await renamed.build()).diagnostics).toEqual([]);
});

test('a rename follows anchors, quotes and types on several lines', async () => {
  const text = `x-shared: &shared\n  "Data": bytes\n  Size: { type: int32, sizeOf: Data }\nstructs:\n  A: { fields: *shared }\n  B: { fields: { <<: *shared } }\ntypes:\n  T: >\n    A |\n    A[]\n  U: { type: B, doc: Not A. }\n`;
  const editor = await editing({ 'idl/a.yaml': text });
  editor.apply(await editor.ask('rename', 'idl/a.yaml', '"¦Data', { newName: 'Body' }));
  editor.apply(await editor.ask('rename', 'idl/a.yaml', '¦A[]', { newName: 'First' }));
  expect(editor.text('idl/a.yaml')).toBe(text.replaceAll('Data', 'Body').replace(/\bA\b(?!\.)/g, 'First'));
});

test('an alias leads to its anchor, whose names count, and `from` to its file', async () => {
  const text = 'x-t: &t Col?\nenums: { Col: { values: [A] } }\ntypes: { T: *t, Own: { class: Own, from: ./own.js } }';
  const editor = await editing({ 'idl/a.yaml': text, 'own.ts': '' });
  expect(await editor.places('definition', 'idl/a.yaml', '*¦t')).toEqual(['idl/a.yaml:1 &t']);
  expect(await editor.places('definition', 'idl/a.yaml', './¦own')).toEqual(['own.ts:1 ']);
  editor.apply(await editor.ask('rename', 'idl/a.yaml', '¦Col?', { newName: 'Shade' }));
  expect(editor.text('idl/a.yaml')).toBe(text.replaceAll('Col', 'Shade'));
});

test('a rename that would break the project is refused with the reason', async () => {
  const editor = await editing();
  const rename = (where, newName) => expect(editor.ask('rename', LAMP_FILE, where, { newName })).rejects;
  await rename('¦Hue[]', 'Beam').toThrow("'Beam' is already defined");
  await rename('¦Hue[]', 'ERR').toThrow('hides the standard');
  await rename('¦Hue[]', 'two words').toThrow('not a valid name');
  await rename('¦Show', 'Reveal').toThrow('defined by actiongen/runtime');
  await rename('¦int32', 'Number').toThrow('Only a name that the project defines');
  editor.type('idl/types.yaml', `${TYPES}    expects: { fields: [Note] }`);
  await rename('¦Note', 'Other').toThrow('lacks the field Note');
  editor.type('idl/new.yaml', 'types: { A: [Hue');
  await rename('¦Hue[]', 'Colour').toThrow('some uses might be missed');
});

test.each([
  ['a built-in type', 'types: { Old: string }\nstructs: { S: { fields: { A: Old, B: float32 } } }', 'float32', 2],
  [
    'an allowed shadow',
    'types: { Old: { type: string, allow: [shadowed-type] } }\nstructs: { S: { fields: { B: ERR } } }',
    'ERR',
    2,
  ],
  [
    'text',
    'enums: { E: { values: [Old] } }\nstructs: { S: { fields: { A: { type: E | string, default: BLUE } } } }',
    'BLUE',
    2,
  ],
  [
    'null',
    'enums: { E: { values: [Old] } }\nstructs: { S: { fields: { A: { type: E?, default: NULL } } } }',
    'NULL',
    2,
  ],
  [
    "another enum's member",
    'enums: { E: { values: [Old] }, F: { values: [B] } }\n\nstructs: { S: { fields: { A: { type: E | F, default: B } } } }',
    'B',
    3,
  ],
])('a rename is refused if the new name is in use for %s', async (_, text, newName, line) => {
  const editor = await editing({ 'idl/a.yaml': text });
  await expect(editor.ask('rename', 'idl/a.yaml', '¦Old', { newName })).rejects.toThrow(
    `That would change what '${newName}' means at idl/a.yaml:${line}.`,
  );
});

test.each([
  ['takes a tag away', 'A: { fields: { Old: { const: a } } }, B: { fields: { Old: { const: b } } }'],
  ['makes a tag', 'A: { fields: { Old: { const: a } } }, B: { fields: { New: { const: b } } }'],
])('a rename is refused if it %s', async (_, structs) => {
  const editor = await editing({
    'idl/a.yaml': `structs: { ${structs} }\ncallbacks: { Pick: { returns: '(A | B)[]' } }`,
  });
  await expect(editor.ask('rename', 'idl/a.yaml', '¦Old', { newName: 'New' })).rejects.toThrow(
    "That would change which fields tell the structs of 'Pick' apart, at idl/a.yaml:2.",
  );
});

test("a tagged union's structs and other fields can be renamed", async () => {
  const text =
    'types: { U: A | B }\nstructs: { A: { fields: { K: { const: a }, X: bool } }, B: { fields: { K: { const: b } } } }';
  const editor = await editing({ 'idl/a.yaml': text });
  editor.apply(await editor.ask('rename', 'idl/a.yaml', '¦X', { newName: 'Y' }));
  editor.apply(await editor.ask('rename', 'idl/a.yaml', '¦A |', { newName: 'Z' }));
  expect(editor.text('idl/a.yaml')).toBe(text.replace('X', 'Y').replaceAll('A', 'Z'));
});

test('a rename is refused if it would hide an inherited action', async () => {
  const text = 'classes: { Log: { extends: File, fields: { Old: int32 } } }';
  const editor = await editing({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': text });
  await expect(editor.ask('rename', 'idl/a.yaml', '¦Old', { newName: 'Show' })).rejects.toThrow(
    "hide the action 'Show', which Log inherits",
  );
});

test.each([
  [{ name: 'lights' }, 1],
  [{ name: 'lights', private: true, exports: './index.js' }, 1],
  [{ name: 'lights', private: true }, 0],
  [{}, 0],
])('a rename in the package %j warns of its users %i time(s)', async (manifest, times) => {
  const editor = await editing({ ...FILES, 'package.json': JSON.stringify(manifest) });
  await editor.ask('rename', LAMP_FILE, '¦Hue[]', { newName: 'Colour' });
  const warning = expect.stringContaining("lights publishes 'Hue', so the package's users are affected");
  expect(editor.shown).toEqual(Array(times).fill(warning));
});

test('the outline nests, and each range holds its parts', async () => {
  const symbols = await (await editing()).ask('documentSymbol', LAMP_FILE);
  const brief = ({ name, children = [] }) => (children.length ? `${name}(${children.map(brief).join(' ')})` : name);
  expect(symbols.map(brief)).toEqual(['Lamp(Show Hide Blink Tints Mode Beam Note Heat Fade(To Was))', 'Spot(Show)']);
  expect(symbols.map(({ range }) => [range.start.line, range.end.line])).toEqual([
    [1, 11],
    [12, 14],
  ]);
});
