// Tagged unions that are wide.
import { expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';
import { TAG_SETS, WIDE, wideWithFields, WORD_TAGS } from '../../../support/unions.js';

const load = async (files) => (await new Project(files).built()).load();

test.each(TAG_SETS)('a wide union accepts each struct, and no other tag, with tags %s', async (_, tags) => {
  const { Wide } = await load(wideWithFields(tags));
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
});

test('a wide union of structs that have only a tag takes each', async () => {
  const tags = WORD_TAGS;
  const { Wide } = await load(WIDE.onlyTags);
  expect([...tags, 'on-30'].filter((tag) => Wide.$accepts({ tag }))).toEqual(tags);
});

test('a wide union with a schema inside gives its output', async () => {
  const tags = WORD_TAGS;
  const { Wide } = await load(WIDE.withSchema);
  expect(tags.map((tag, index) => Wide['~standard'].validate({ tag, [`f${index}`]: '3' }).value)).toEqual(
    tags.map((tag, index) => ({ tag, [`f${index}`]: index % 3 ? '3' : 3 })),
  );
  const wrong = [null, 7, { tag: '' }, { tag: 0 }, { tag: 'on-30', f0: '3' }, { tag: 'on-0', f0: 3 }];
  expect(wrong.map((value) => Wide.$parse(value))).toEqual(wrong.map(() => undefined));
});

test('the refusal of a wide union names its first few structs or tags', async () => {
  const { Wide } = await load(WIDE.numbered);
  expect([7, { tag: 30 }, { tag: 31 }].map((value) => Wide.validate(value)[0].message)).toEqual([
    'expected S0 | S1 | S2 | S3 | S4 | S5 | S6 | S7 | …, got 7',
    'expected 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | …, got 30',
    'expected 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | …, got 31',
  ]);
});

test('the refusal of a wide union with other options names those too', async () => {
  const { Mixed } = await load(WIDE.mixed);
  expect(Mixed.validate(7)[0].message).toBe('expected S0 | S1 | S2 | S3 | S4 | S5 | S6 | S7 | … | string, got 7');
});
