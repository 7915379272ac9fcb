import { fromJson, standardJson, toJson } from 'actiongen/json';
import { AC, ActionError, ActionObject, ERR } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';

const project = new Project({
  'idl/a.yaml': `
enums:
  Hue: { values: [RED, GREEN] }
  Verb: { type: string, values: { GET: get } }
flags:
  Style: { values: { BOLD: 1, ITALIC: 2, EDGES: 12 } }
types:
  Moment: { class: Date }
  Money: { class: Money, from: ./own.js }
  Count: { schema: count, from: ./own.js }
  Email: { schema: email, from: ./own.js }
  Big: int64
  Unsigned: uint64
  Single: float32
  Bytes: bytes
  Color: Hue
  Word: Verb
  Look: Style
  Code: ERR
  Anything: any
  Counts: Record<int32>
  Blur: string | int64
  Clear: int32 | string
  Shape: Circle | Square
  Nest: Nest[] | int32
  Twice: Left | Right | int32
  Handle: uid
  Thing: Box
structs:
  Circle: { fields: { Kind: { const: circle }, Radius: double } }
  Square: { fields: { Kind: { const: square }, Side: double } }
  Left: { fields: { Next: Twice?, Left: { type: int64, default: 0 } } }
  Right: { fields: { Next: Twice?, Right: { type: int64, default: 0 } } }
  Spot: { fields: { X: { type: double, max: 9 }, FillColor: { type: Hue, default: GREEN }, Tags: 'string[]?' } }
  Job: { fields: { Done: function, Price: Money } }
classes:
  Box:
    fields: { Size: { type: int64, access: read, max: 3 }, Secret: { type: string, access: write }, Next: Box }
`,
  'own.js': `import * as z from 'zod';
export class Money {}
export const count = z.string().transform(Number);
export const email = z.string().includes('@');`,
});
const g = await (await project.built()).load();
const { Money } = await project.import('own.js');
class Box extends g.BoxMixin(ActionObject) {}

describe('the form of each type', () => {
  const FORMS = [
    ['Big', -(2n ** 63n), '-9223372036854775808'],
    ['Unsigned', 2n ** 64n - 1n, '18446744073709551615'],
    ['Bytes', new Uint8Array([0, 255, 7, 8]), 'AP8HCA=='],
    ['Moment', new Date(1500), '1970-01-01T00:00:01.500Z'],
    ['Color', 1, 'GREEN'],
    ['Word', 'get', 'get'],
    ['Code', ERR.Args, 'Args'],
    ['Look', 15, ['BOLD', 'ITALIC', 'EDGES']],
    ['Look', 4, ['4']],
    ['Anything', { a: [1, null] }, { a: [1, null] }],
    ['Email', 'a@b', 'a@b'],
    ['Clear', 7, 7],
    ['Blur', '7', '7'],
    ['Blur', 7n, { $type: 'int64', value: '7' }],
    ['Shape', { kind: 'square', side: 2 }, { kind: 'square', side: 2 }],
    ['Handle', 0, null],
  ];
  test.each(FORMS)('%s writes %o', (name, value, data) => expect(toJson(g[name], value)).toStrictEqual(data));
  test.each(FORMS)('%s reads %o', (name, value, data) => expect(fromJson(g[name], data)).toStrictEqual(value));

  test.each([
    ['Big', 5, 5n],
    ['Single', 0.1, Math.fround(0.1)],
    ['Moment', '2030-01-31', new Date('2030-01-31T00:00:00Z')],
    ['Moment', '2030-01-31T01:00+01:00', new Date('2030-01-31T00:00:00Z')],
    ['Count', '3', 3],
    ['Spot', { x: 1 }, { x: 1, fillColor: 1, tags: null }],
  ])('%s also reads %j', (name, data, value) => expect(fromJson(g[name], data)).toStrictEqual(value));

  test('toJson writes the fields that a value leaves out', () => {
    expect(toJson(g.Spot, { x: 1 })).toStrictEqual({ x: 1, fillColor: 'GREEN', tags: null });
  });

  test('a descriptor stands for its arguments', () => {
    expect(fromJson(AC.Move, { deltaX: 1, deltaY: 2 })).toEqual({ deltaX: 1, deltaY: 2, deltaZ: 0 });
  });
});

describe('bad input', () => {
  const nest = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);
  const cyclic = [];
  cyclic.push(cyclic);

  test.each([
    ['Spot', { x: 1, fillcolour: 'RED' }, /^Spot\.fillcolour: Spot has no such key.*fillColor/],
    ['Spot', { x: 1, fillColor: 'GREN' }, /^Spot\.fillColor: expected a member of Hue, got "GREN".*GREEN/],
    ['Spot', { x: 1, fillColor: 1 }, /^Spot\.fillColor: expected a member of Hue, got 1/],
    ['Spot', { x: 10 }, /^Spot\.x: expected at most 9, got 10/],
    ['Spot', {}, /^Spot\.x: expected double/],
    ['Spot', { x: 1, tags: ['a', 2] }, /^Spot\.tags\[1\]: expected string, got 2/],
    ['Spot', JSON.parse('{ "x": 1, "__proto__": {} }'), /^Spot\.__proto__: /],
    ['Counts', JSON.parse('{ "__proto__": 1 }'), /^Counts\.__proto__: /],
    ['Anything', JSON.parse('[{ "__proto__": 1 }]'), /^Anything\[0\]\.__proto__: /],
    ['Shape', { kind: 'square', side: 'a' }, /^Shape\.side: expected double/],
    ['Shape', { kind: 'x' }, /^Shape\.kind: expected "circle" \| "square", got "x"/],
    ['Shape', { z: 1 }, /^Shape\.kind: expected "circle" \| "square", got undefined/],
    ['Shape', { kind: 'square', z: 1 }, /^Shape\.z: Square has no such key/],
    ['Big', '9223372036854775808', /^Big: expected int64/],
    ['Big', '9'.repeat(1e6), /^Big: expected int64, as a string of digits/],
    ['Big', 2 ** 60, /^Big: expected int64, as a string of digits/],
    ['Unsigned', '-1', /^Unsigned: expected uint64/],
    ['Bytes', 'AQ=', /^Bytes: expected bytes, as base64/],
    ['Bytes', 'A Q==', /^Bytes: expected bytes, as base64/],
    ['Moment', '2030-02-30', /^Moment: expected a date/],
    ['Moment', '2030-01-31T12:00:00', /^Moment: expected a date/],
    ['Nest', nest(100_000), /at most 512 levels/],
    ['Nest', cyclic, /a deeper value or a cycle/],
    ['Email', 'nobody', /^Email: .*@/],
    ['Thing', 1, /^Thing: .*option `objects`/],
  ])('fromJson refuses data for %s, and names the place (%#)', (name, data, message) => {
    expect(() => fromJson(g[name], data)).toThrow(message);
  });

  test.each([
    ['Job', { done() {} }, /^Job\.done: a value of type function has no JSON form/],
    ['Job', { price: new Money() }, /^Job\.price: a value of type Money has no JSON form/],
    ['Anything', { when: new Date() }, /^Anything\.when: expected plain JSON/],
    ['Anything', [NaN], /^Anything\[0\]: expected plain JSON/],
    ['Anything', cyclic, /a cycle/],
    ['Count', 3, /^Count: the schema Count would not read this value back: /],
    ['Count', '3', /^Count: the schema Count would not read this value back/],
    ['Moment', new Date(NaN), /^Moment: expected a valid, plain Date/],
    ['Spot', { x: 10 }, /^Spot\.x: expected at most 9/],
  ])('toJson refuses a value of %s, and names the place (%#)', (name, value, message) => {
    expect(() => toJson(g[name], value)).toThrow(message);
  });

  test('a refusal is an ActionError with a code', () => {
    expect(() => fromJson(g.Spot, { x: 10 })).toThrow(
      expect.objectContaining({ constructor: ActionError, code: ERR.OutOfRange }),
    );
  });

  test('data of the greatest depth is read', () => {
    expect(fromJson(g.Nest, nest(512))).toEqual(nest(512));
  });

  test('the options of a recursive union do not multiply the work', () => {
    let reads = 0;
    const link = (next) =>
      Object.defineProperty({ right: '1' }, 'next', { enumerable: true, get: () => (reads++, next) });
    fromJson(g.Twice, Array.from({ length: 100 }).reduce(link, 1));
    expect(reads).toBeLessThan(1000);
  });

  test('something that is no type is refused', () => {
    expect(() => fromJson({}, 1)).toThrow(/fromJson: expected the validator of a struct or a named type/);
  });
});

describe('objects', () => {
  const box = Box.create();
  const objects = { idOf: (object) => (object === box ? 'box' : null), find: (id) => (id === 'box' ? box : null) };

  test('an object is written as its id', () => expect(toJson(g.Thing, box, { objects })).toBe('box'));
  test('an id is read as its object', () => expect(fromJson(g.Thing, 'box', { objects })).toBe(box));
  test('a uid goes by the same id', () => expect(fromJson(g.Handle, 'box', { objects })).toBe(box.uid));

  test('a UID from outside reaches no object', () => {
    expect(() => fromJson(g.Thing, box.uid, { objects })).toThrow(/no object has the id/);
  });

  test('an object that the table leaves out is not written', () => {
    expect(() => toJson(g.Thing, Box.create(), { objects })).toThrow(/has no id for this object/);
  });

  test("a class gives an object's readable fields, even past their limits", () => {
    const full = Box.create({ secret: 'a', next: box });
    full._size = 5n;
    expect(toJson(Box, full, { objects })).toStrictEqual({ size: '5', next: 'box' });
  });
});

describe('standardJson', () => {
  const { validate, jsonSchema } = standardJson(g.Spot)['~standard'];

  test('it gives the value', () =>
    expect(validate({ x: 1, fillColor: 'RED' })).toEqual({ value: { x: 1, fillColor: 0, tags: null } }));
  test('it gives an issue with its path', () =>
    expect(validate({ x: 1, tags: [1] }).issues).toMatchObject([{ path: ['tags', 0] }]));
  test('it gives the schema in the draft that is asked for', () =>
    expect(jsonSchema.input({ target: 'draft-07' }).$schema).toMatch('draft-07'));
  test('it refuses a draft that it does not know', () =>
    expect(() => jsonSchema.input({ target: 'openapi-3.0' })).toThrow('openapi-3.0'));
});
