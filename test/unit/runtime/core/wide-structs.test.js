// Quick tests that are too long for one function.
import { expect, test } from 'vitest';
import { generate } from '../../../support/in-process.js';
import { numbered } from '../../../support/unions.js';

const keys = numbered((index) => `f${index}`, 300);
const fill = (value) => Object.fromEntries(keys.map((key) => [key, value]));
const { Wide, Any } = await generate(
  JSON.stringify({
    types: { Any: keys.map((key) => `Of${key}`).join(' | ') },
    structs: {
      Wide: { fields: fill({ type: 'int32', min: 0, max: 9, default: 1 }) },
      ...Object.fromEntries(keys.map((key) => [`Of${key}`, { fields: { [key]: 'bool' } }])),
    },
  }),
);

test('a valid struct passes', () => expect(Wide.$accepts(fill(9))).toBe(true));

test('each field is tested', () => {
  expect(keys.filter((key) => Wide.$accepts({ ...fill(9), [key]: 10 }))).toEqual([]);
});

test('each field is filled in', () => expect(Wide.$fill({ f299: 2 })).toEqual({ ...fill(1), f299: 2 }));

test('each option of a union is tried', () => {
  expect([...keys, 'other'].filter((key) => Any.$accepts({ [key]: true }))).toEqual(keys);
});
