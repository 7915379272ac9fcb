import { describe, expect, test } from 'vitest';
import { CLI, Project } from '../../support/project.js';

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
