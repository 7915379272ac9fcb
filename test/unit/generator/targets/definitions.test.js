// Constants, defaults, named types and callbacks.
import { ActionObject, ERR, errorReason } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { writeDocs } from '../../../../generator/commands/docs/docs.ts';
import { generate, Project } from '../../../support/in-process.js';
import { DEFAULTS, OWN, OWN_TYPES, SCHEMA_LIBRARIES, usingLibrary } from '../../../support/named-types.js';

test('constants are exported, and stand for numbers', async () => {
  const generated = await generate(`
constants:
  MOST: { type: Small, value: 0x10 }
  HUGE: { type: uint64, value: 18446744073709551615 }
  TENTH: { type: float32, value: 0.1 }
  NAME: { type: string, value: "it's" }
  Object: { type: bool, value: yes }
types: { Small: { type: uint8, min: 1 } }
structs:
  S:
    fields:
      A: { type: 'int32[]', default: [MOST], max: MOST }
      B: { type: uint64, default: HUGE }
      C: { type: float32, default: TENTH, max: 0.1 }
      D: { type: int32 | string, default: MOST }`);
  expect(generated).toMatchObject({
    MOST: 16,
    HUGE: 2n ** 64n - 1n,
    TENTH: Math.fround(0.1),
    NAME: "it's",
    Object: true,
  });
  expect(generated.S.zero()).toEqual({ a: [16], b: generated.HUGE, c: generated.TENTH, d: 'MOST' });
  expect([{ c: 0.1 }, { a: Array(17).fill(0) }].map((value) => generated.S.validate(value).length)).toEqual([0, 1]);
});

const STARTS = {
  a: 'put',
  b: 'no',
  c: 'NULL',
  d: { kind: true, side: 2 },
  e: JSON.parse('{ "__proto__": "a", "$plain": "b", "c d": "e" }'),
};

test('string enums, tagged unions and records have defaults', async () => {
  const { S, Circle } = await generate(DEFAULTS);
  expect([S.zero(), Circle.zero().kind, Object.getPrototypeOf(S.zero().e)]).toEqual([STARTS, 'get', Object.prototype]);
});

test("a project's own Record, float32 and uint64 keep their meaning, and its model stays format 1", async () => {
  const project = await new Project({
    'idl/a.yaml':
      'enums: { float32: { values: [A] }, uint64: { values: [A] } }\nstructs: { Record: { fields: { A: float32, B: uint64, C: "Record[]" } } }',
  }).built({ strict: true });
  const { Record } = await project.load();
  expect([Record.zero(), Record.validate({ a: 0.5, b: 0, c: [] }).length]).toEqual([{ a: 0, b: 0, c: [] }, 1]);
  expect(JSON.parse(project.read('generated/actiongen.model.json')).format).toBe(1);
});

test.each([
  'constants: {}',
  'types: { A: int32 }',
  'callbacks: { A: {} }',
  'enums: { A: { type: string, values: [B] } }',
  ...['float32', 'UINT64', 'Record<bool>', '{ const: a }', '{ type: string, pattern: a }'].map(
    (type) => `structs: { S: { fields: { A: ${type} } } }`,
  ),
])('%s makes the model format 2', async (idl) => {
  const project = await new Project({ 'idl/a.yaml': idl }).built();
  expect(JSON.parse(project.read('generated/actiongen.model.json')).format).toBe(2);
});

test('templates see the new definitions', async () => {
  const project = await new Project({
    'src/own.ts': OWN,
    'idl/a.yaml': OWN_TYPES,
    'own/all.txt.hbs':
      '{{#each modules}}{{#each constants}}{{name}}={{value}} {{/each}}{{#each types}}{{name}}:{{idlType}} {{/each}}{{#each callbacks}}{{name}}({{#each params}}{{key}};{{/each}}){{/each}}{{/each}}',
  }).built({ templates: 'own' });
  expect(project.read('generated/all.txt')).toContain(
    'MOST=2 Money:Money Count:count Link:URL Table:Map Json:string | Json[] | Record<Json> Names:string[] Ask(money;again;)Tell()',
  );
});

test('the manual has a page for each', async () => {
  const project = new Project({
    'src/own.ts': OWN,
    'idl/a.yaml': `${OWN_TYPES}\n  S: { fields: { A: { type: string, pattern: '<b>|a' } } }`,
  });
  await writeDocs({ cwd: project.dir });
  const pages = ['constants/MOST', 'types/Json', 'types/Count', 'types/Ask', 'types/S'].map((path) =>
    project.read(`docs/reference/${path}.md`),
  );
  const parts = [
    '`2`, of type `int32`',
    'Record<`[Json](',
    'the schema `count` of `./src/own.js`',
    '=> Promise<Json>',
    'matches `<b>\\|a`',
  ];
  expect(pages).toEqual(parts.map((part) => expect.stringContaining(part)));
});

describe.each(SCHEMA_LIBRARIES)('with %s', async (_, ...parts) => {
  const project = await new Project(usingLibrary(...parts)).built();
  const { CMixin } = await project.load();
  const received = [];
  const object = class extends CMixin(ActionObject) {
    onM = (value) => (received.push(value), ERR.Okay);
    onN = () => ERR.Okay;
  }.create();

  test('callers give the input, and handlers get the output', () => {
    expect(object.m({ list: ['1'] })).toBe(ERR.Okay);
    expect(received).toEqual([{ list: [1] }]);
  });

  test('a refusal names the path inside the value', () => {
    expect(object.m({ list: ['1', 2] })).toBe(ERR.Args);
    expect(errorReason(object)).toContain('order.list[1]: ');
  });

  test('an async schema is refused', () => {
    expect(object.n('a')).toBe(ERR.Args);
    expect(errorReason(object)).toContain('the schema of Slow is async');
  });
});
