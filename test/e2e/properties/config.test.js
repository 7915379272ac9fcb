import { Config, Memory } from 'actiongen/classes';
import { ERR } from 'actiongen/runtime';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

let project;
beforeEach(() => void (project = new Project()));
const configOf = (content, name = 'a') => Config.create({ path: project.write(name, content).path(name) });

function saved(object) {
  const memory = Memory.create();
  expect(object.saveToObject(memory)).toBe(ERR.Okay);
  return project.write('saved', memory.data).path('saved');
}

const INI =
  '; top\r\nfree=1\r\n[Locale] # note\r\n  Language = en\r\nEmpty =\r\nPad = " x "\r\n\r\n# next\r\n[a.b]\r\nflag\r\ncolour = #fff';
const JSONC =
  '{\n\t// Mine\n\t"big": 12345678901234567890, /* exact */\n\t"on": true,\n\t"list": [1, { "a": "b c" },],\n\t"name": "x" // last\n}';

describe('Config', () => {
  test('whatever SetKey takes is there after a save, and nothing that Clear removed', () => {
    const text = fc.string({ unit: fc.constantFrom(...'aA. =#;[]{}"/\\,\né'), maxLength: 4 });
    const key = fc.oneof(text, fc.constantFrom('on', 'name', 'big', 'free', 'a.b.colour', 'Locale.Empty', 'a.b.flag'));
    const start = fc.constantFrom(
      INI,
      JSONC,
      '{}',
      '{"on":1,"on":2,}',
      '{ // a\n"big":1, "name":2}',
      '[a]',
      'a=1\na=2',
    );
    const property = fc.property(
      start,
      fc.boolean(),
      fc.array(fc.tuple(key, text), { maxLength: 5 }),
      (content, clears, pairs) => {
        const config = configOf(content);
        if (clears) config.clear();
        for (const pair of pairs) config.setKey(...pair);
        const folded = (each) =>
          Object.fromEntries(each.keys.map((name) => [name.toLowerCase(), each.getKey(name)[1]]));
        expect(folded(Config.create({ path: saved(config) }))).toEqual(folded(config));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
