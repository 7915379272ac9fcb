// Tagged unions that are wide.
import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const numbered = (spell, length = 30) => Array.from({ length }, (_, index) => spell(index));

const STRICTEST = { skipLibCheck: true, noUnusedLocals: true, noUnusedParameters: true };

/** `Wide` is a union with a struct for each tag. */
async function wideUnion(tags, fieldsOf, { types, files } = {}) {
  const structs = tags.map((tag, index) => [`S${index}`, { fields: { Tag: { const: tag }, ...fieldsOf(index) } }]);
  const project = await new Project({
    'idl/a.yaml': JSON.stringify({
      types: { ...types, Wide: structs.map(([name]) => name).join(' | ') },
      structs: Object.fromEntries(structs),
    }),
    ...files,
  }).built();
  expect(project.compile(STRICTEST)).toBe('');
  return project.import('generated/index.js');
}

const TAGS = [
  ['of several types', ['', 7, true, '😀', ...numbered((index) => `on-${index}-done`)]],
  ['that differ in the middle', numbered((index) => `on-${index}-done`)],
  ['that differ at the end', numbered((index) => `${'*/'.repeat(index % 3)}'😀${index}`)],
  ['that differ only in length', numbered((index) => 'a'.repeat(index * 2))],
  ['that no one character tells apart', numbered((index) => index.toString(2).padStart(6, '0'), 48)],
  ['that are numbers', numbered((index) => index - 10)],
  ['that are scattered numbers', numbered((index) => (index - 10) * 4096 + 7, 130)],
  ['that are numbers with the same 32 bits', numbered((index) => (index < 15 ? index / 16 : index * 2 ** 32))],
];

test.each(TAGS)(
  'the quick test of a wide union passes each struct, and no other tag, with tags %s',
  async (_, tags) => {
    const { Wide } = await wideUnion(tags, (index) => ({ [`F${index}`]: index === 9 ? 'bool | Wide' : 'bool' }));
    const verdicts = (tag, index, value = true) => [
      Wide.$accepts({ tag, [`f${index}`]: value }),
      Wide.validate({ tag, [`f${index}`]: value }).length,
    ];
    expect(tags.map((tag, index) => verdicts(tag, index))).toEqual(tags.map(() => [true, 0]));
    expect(tags.map((tag, index) => verdicts(tag, index, 1))).toEqual(tags.map(() => [false, 1]));
    expect(verdicts(tags[9], 9, { tag: tags[5], f5: true })).toEqual([true, 0]);
    const near = [`x${tags[4]}`, `${tags[4]}x`, tags[4] + 0.01, tags[4] + 2 ** 32, [tags[4]]];
    const wrong = [tags[5], ...near, '7', 4n, Symbol('tag'), undefined];
    expect(wrong.map((tag) => verdicts(tag, 4))).toEqual(wrong.map(() => [false, 1]));
  },
);

test('a wide union of structs that have only a tag compiles, and takes each', async () => {
  const tags = numbered((index) => `on-${index}`);
  const { Wide } = await wideUnion(tags, () => ({}));
  expect([...tags, 'on-30'].filter((tag) => Wide.$accepts({ tag }))).toEqual(tags);
});

test('a wide union with a schema inside gives its output', async () => {
  const tags = numbered((index) => `on-${index}`);
  const fieldsOf = (index) => ({ [`F${index}`]: ['Count', 'string', 'Wide | string'][index % 3] });
  const { Wide } = await wideUnion(tags, fieldsOf, {
    types: { Count: { schema: 'count', from: './src/count.js' } },
    files: { 'src/count.ts': "import * as z from 'zod';\nexport const count = z.string().transform(Number);" },
  });
  expect(tags.map((tag, index) => Wide['~standard'].validate({ tag, [`f${index}`]: '3' }).value)).toEqual(
    tags.map((tag, index) => ({ tag, [`f${index}`]: index % 3 ? '3' : 3 })),
  );
  const wrong = [null, 7, { tag: '' }, { tag: 0 }, { tag: 'on-30', f0: '3' }, { tag: 'on-0', f0: 3 }];
  expect(wrong.map((value) => Wide.$parse(value))).toEqual(wrong.map(() => undefined));
});

test('the refusal of a wide union names its first few structs or tags', async () => {
  const { Wide } = await wideUnion(numbered(Number), () => ({}));
  expect([7, { tag: 30 }, { tag: 31 }].map((value) => Wide.validate(value)[0].message)).toEqual([
    'expected S0 | S1 | S2 | S3 | S4 | S5 | S6 | S7 | …, got 7',
    'expected 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | …, got 30',
    'expected 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | …, got 31',
  ]);
});

test('so does that of one with other options', async () => {
  const { Mixed } = await wideUnion(numbered(Number), () => ({}), { types: { Mixed: 'Wide | string' } });
  expect(Mixed.validate(7)[0].message).toBe('expected S0 | S1 | S2 | S3 | S4 | S5 | S6 | S7 | … | string, got 7');
});
