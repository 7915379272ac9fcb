import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { brief, generate, Project } from '../../../support/in-process.js';

const TEXT = 'enums:\n  E:\n    doc: Größe “5 €”\n    values: [A, B]\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) =>
  Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');
const SAVED_AS = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'YAML 1.1': (text) => `%YAML 1.1\n---\n${text}...\n`,
  'one of several documents': (text) => `---\n# nothing yet\n---\n${text}---\n`,
  'Windows-1252': windows1252,
};

describe.each(Object.entries(SAVED_AS))('saved as %s', (name, save) => {
  const warnings = name === 'Windows-1252' ? ['legacy-encoding'] : [];

  test('IDL gives the same code', async () => {
    const [plain, other] = await Promise.all(
      [TEXT, save(TEXT)].map((content) => new Project({ 'idl/a.yaml': content }).build()),
    );
    expect([other.files, other.diagnostics.map(({ code }) => code)]).toEqual([plain.files, warnings]);
  });

  test('the config means the same', async () => {
    const project = await new Project({
      'actiongen.yaml': save('idl: Größe\nout: src\\gen\n'),
      'Größe/a.yaml': TEXT,
    }).built();
    expect(project.has('src/gen/a.ts')).toBe(true);
  });
});

test.each([
  ['binary', Buffer.from([0x89, 0x50, 0, 1, 2])],
  ['UTF-16 cut in half', utf16(`\ufeff${TEXT}`).subarray(0, -1)],
])('%s is refused', async (_, content) => {
  expect((await new Project({ 'idl/a.yaml': content }).build()).diagnostics).toMatchObject([
    { code: 'invalid-encoding' },
  ]);
});

test('words and numbers keep their meaning, whatever the version of YAML', async () => {
  const { E, F, S } = await generate(`%YAML 1.1
---
enums:
  E: { values: { NO: 0b11, NULL: 1_000, TRUE: -0X10, y: 0o17, Max: 4294967295 } }
flags:
  F: { bits: 64, values: { ODD: 9007199254740993 } }
structs:
  S:
    fields:
      Null: { type: E?, default: NULL }
      Version: { type: string, default: 1.10 }
      Big: { type: int64, default: -9223372036854775807 }
      On: { type: bool, default: yes }
      Either: { type: string | int32, default: 5 }
      Any: { type: any, default: { a b: [1, "1", no, ~] } }
`);
  expect([E, F.ODD]).toEqual([{ NO: 3, NULL: 1000, TRUE: -16, y: 15, Max: 2 ** 32 - 1 }, 2n ** 53n + 1n]);
  expect(S.zero()).toEqual({
    null: 1000,
    version: '1.10',
    big: 1n - 2n ** 63n,
    on: true,
    either: 5,
    any: { 'a b': [1, '1', 'no', null] },
  });
});

test("a map's own keys beat merged ones, and an earlier merge a later", async () => {
  const { S } = await generate(
    'x-a: &a { A: bool, B: bool }\nx-b: &b { B: int32, C: int32 }\nstructs:\n  S: { fields: { A: string, <<: [*a, *b] } }',
  );
  expect(Object.entries(S.zero())).toEqual([
    ['a', ''],
    ['b', false],
    ['c', 0],
  ]);
});

test.each([
  ['a.yaml', 'a.yml'],
  ['a.yaml', 'A.yaml'],
  ['x/a.yaml', 'X/b.yaml'],
])('%s and %s cannot both be generated', async (...names) => {
  const project = new Project(Object.fromEntries(names.map((name) => [`idl/${name}`, ''])));
  expect((await project.build()).diagnostics).toMatchObject([{ code: 'path-clash' }]);
});

test('a line that is commented out at the margin inside braces is accepted, after an item with no comma', async () => {
  const idl = 'structs:\n  S:\n    fields: {\n      A: bool\n#     , B: int32\n    }\n';
  const project = new Project({ 'idl/a.yaml': idl });
  expect((await project.build()).diagnostics).toEqual([]);
  expect((await project.load()).S.zero()).toEqual({ a: false });
});

test('a folder with no definitions is worth a warning', async () => {
  expect(await new Project({ 'idl/a.txt': '' }).build()).toMatchObject({
    ok: true,
    diagnostics: [{ code: 'no-definitions' }],
  });
});

test('links are followed, and a loop of them ends', async () => {
  const project = new Project({ 'idl/a.yaml': '', 'elsewhere/b.yaml': TEXT });
  symlinkSync(project.path('elsewhere'), project.path('idl/linked'));
  symlinkSync(project.path('idl'), project.path('elsewhere/back'));
  expect((await project.build()).files.map(({ path }) => path)).toContain('generated/linked/b.ts');
});

test('a fault in the config is located like any other', async () => {
  const project = new Project({
    'actiongen.yaml': 'otu: x\nemit: wasm\nuses: [../up, not-installed]',
    'idl/a.yaml': '',
  });
  expect(brief((await project.build()).diagnostics)).toEqual([
    'actiongen.yaml:1:1 unknown-key',
    'actiongen.yaml:2:7 invalid-value',
  ]);
  project.write('actiongen.yaml', 'uses: [../up, not-installed]');
  expect(brief((await project.build()).diagnostics)).toEqual([
    'actiongen.yaml:1:8 invalid-package',
    'actiongen.yaml:1:15 invalid-package',
  ]);
});
