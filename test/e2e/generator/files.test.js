import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { brief, CLI, generate, Project } from '../../support/project.js';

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

test('any file name gives a module that compiles and loads', async () => {
  const names = [
    'index.yaml',
    "it's a #1 100%?.yml",
    'a.d.yaml',
    'b.d.css.yaml',
    'Größe/深/.hidden.YAML',
    'x*/line\nbreak.yaml',
    '.yaml',
    'y.ts.yaml',
    'y/index.yaml',
  ];
  const files = names.map((name, n) => [
    `idl/${name}`,
    `structs:\n  S${n}: { fields: { Next: S${(n + 1) % names.length}? } }`,
  ]);
  const project = await new Project({
    ...Object.fromEntries(files),
    'idl/._a.yaml': '\0',
    'idl/empty.yaml': '',
  }).built();
  expect(project.compile()).toBe('');
  expect(project.script("console.log(Object.keys(await import('./generated/index.js')).length)").text).toBe(
    `${names.length + 1}\n`,
  );
});

test.each([
  ['a.yaml', 'a.yml'],
  ['a.yaml', 'A.yaml'],
  ['x/a.yaml', 'X/b.yaml'],
])('%s and %s cannot both be generated', async (...names) => {
  const project = new Project(Object.fromEntries(names.map((name) => [`idl/${name}`, ''])));
  expect((await project.build()).diagnostics).toMatchObject([{ code: 'path-clash' }]);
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

describe('limits, under a 512 MB heap', () => {
  const laughs = Array.from({ length: 9 }, (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join('\n');
  const many = (length, make) => Array.from({ length }, (_, n) => make(n)).join(', ');
  const build = (idl) => new Project({ 'idl/a.yaml': idl }).node('--max-old-space-size=512', CLI, 'build');

  test.each([
    ['a file of over 16 MiB', () => `# ${'a'.repeat(2 ** 24)}`, 'too-large'],
    ['millions of nodes', () => `x-a: [${'a,'.repeat(7e6)}]`, 'too-large'],
    ['millions of empty nodes', () => `x-a:\n${'-\n'.repeat(7e6)}`, 'too-large'],
    ['more nodes than the heap can hold', () => `x-a: [${'[],'.repeat(99e4)}]`, 'too-large'],
    ['a flood of syntax errors', () => `x-a: [${','.repeat(3e5)}]${']'.repeat(1e5)}`, 'yaml-syntax'],
    [
      'anchors that stand for more code than the heap can hold',
      () => `x-f: &f {${many(400, (n) => `F${n}: bool`)}}\nclasses: {${many(1000, (n) => `C${n}: {fields: *f}`)}}`,
      'too-large',
    ],
    ['aliases that multiply', () => `x-0: &a0 a\n${laughs}`, 'too-large'],
    [
      'a long text that is used many times',
      () => `x-0: &a "${'a'.repeat(1e6)}"\nx-1: [${'*a,'.repeat(1000)}]`,
      'too-large',
    ],
    ['deep brackets', () => `x-a: ${'['.repeat(100_000)}`, 'too-deep'],
    ['deep blocks', () => `x-a:\n${'- '.repeat(100_000)}`, 'too-deep'],
    [
      'depth through aliases',
      () => `x-0: &a ${'['.repeat(40)}${']'.repeat(40)}\nx-1: ${'['.repeat(40)}*a${']'.repeat(40)}`,
      'too-deep',
    ],
  ])('%s is refused', (_, idl, code) => {
    expect(build(idl())).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(new RegExp(`^idl/a.yaml:\\d+:\\d+: error\\[${code}\\]`)),
    });
  });

  test('a doc and a default of megabytes are fine', () => {
    const text = "it's @ word ".repeat(5e5);
    expect(
      build(`structs:\n  S:\n    doc: ${text}\n    fields:\n      A:\n        type: string\n        default: ${text}`)
        .status,
    ).toBe(0);
  });

  test('64 levels, and an anchor that is used 1,000 times, are fine', () => {
    const structs = Array.from({ length: 1000 }, (_, n) => `  S${n}: *s`).join('\n');
    expect(
      build(`x-deep: ${'['.repeat(63)}${']'.repeat(63)}\nx-s: &s { fields: { X: double } }\nstructs:\n${structs}`)
        .status,
    ).toBe(0);
  });
});
