import { jsonSchema } from 'actiongen/json';
import { AC, ActionObject } from 'actiongen/runtime';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { generate, Project } from '../../../support/in-process.js';

const IDL = `
enums: { Hue: { values: [RED, GREEN] } }
structs:
  Pen:
    doc: Draws a line.
    fields:
      Width: { type: int32, min: 1, max: 9, default: 3, doc: 'How "wide" */', x-unit: { name: mm } }
      Tint: { type: Hue, default: GREEN, deprecated: Use Width. }
  Pair: { fields: { First: Pen, Second: Pen } }
  Tree: { fields: { Kids: 'Tree[]' } }
classes:
  Easel:
    fields: { Total: { type: int32, access: read }, Key: { type: string, access: write }, Name: { type: string, default: new } }
    methods:
      Add: { params: { Amount: int32 }, results: { Total: bool } }
      Each: { params: { Visit: function } }
`;
const plain = await generate(IDL);
const g = await (await new Project({ 'actiongen.yaml': 'metadata: true', 'idl/a.yaml': IDL }).built()).load();
class Easel extends g.EaselMixin(ActionObject) {}

test('a schema has limits, defaults and choices', () => {
  expect(jsonSchema(plain.Pen)).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      width: { type: 'integer', minimum: 1, maximum: 9, default: 3 },
      tint: { type: 'string', enum: ['RED', 'GREEN'], default: 'GREEN' },
    },
    additionalProperties: false,
  });
});

test('with metadata it has descriptions, deprecations and x- keys', () => {
  expect(jsonSchema(g.Pen)).toMatchObject({
    description: 'Draws a line.',
    properties: { width: { description: 'How "wide" */', 'x-unit': { name: 'mm' } }, tint: { deprecated: true } },
  });
});

test('a change to a schema does not reach the next', () => {
  jsonSchema(g.Pen).properties.width['x-unit'].name = 'cm';
  expect(jsonSchema(g.Pen).properties.width['x-unit']).toEqual({ name: 'mm' });
});

test('a struct that is used twice is spelled out', () => {
  expect(JSON.stringify(jsonSchema(g.Pair))).not.toContain('$ref');
});

test.each([
  ['draft-2020-12', '#/$defs/Tree'],
  ['draft-07', '#/definitions/Tree'],
])('a type that contains itself has a reference, in %s', (target, $ref) => {
  expect(jsonSchema(g.Tree, { target }).properties.kids.items).toEqual({ $ref });
});

test("a class's schema says how each field may be used", () => {
  expect(jsonSchema(Easel).properties).toMatchObject({
    total: { readOnly: true },
    key: { writeOnly: true },
    name: { default: 'new' },
  });
});

test("a call's results have a schema", () => {
  expect(jsonSchema(Easel.methods.Add, { results: true })).toMatchObject({
    properties: { total: { type: 'boolean' } },
    required: ['total'],
  });
});

test('a call that needs a function has no schema, and says why', () => {
  expect(() => jsonSchema(Easel.methods.Each)).toThrow('Each.visit: a value of type function has no JSON form');
});

const ACTIONS = Object.values(AC).filter(({ id }) => id > 0 && id < 100);

test('each of the standard actions has a description', () => {
  expect(ACTIONS.filter((action) => jsonSchema(action).description)).toHaveLength(47);
});

test('strict Ajv compiles the arguments and the results of each standard action', () => {
  const ajv = new Ajv({ strict: true, code: { optimize: false } });
  const schemas = ACTIONS.flatMap((action) => [jsonSchema(action), jsonSchema(action, { results: true })]);
  expect(schemas.map((schema) => ajv.compile(schema))).toHaveLength(94);
});
