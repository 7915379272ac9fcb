// Each type of format 2, in each place where a type can stand.
import { action, ERR, errorName, errorReason, processMessages, queueAction, subscribeAction } from 'actiongen/runtime';
import { actionThread } from 'actiongen/thread';
import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const DEFINITIONS = `
constants:
  LONGEST: { type: int32, value: 4 }
enums:
  Verb: { type: string, values: { GET: get, ODD: "'\\"\\\\\\n*/ \${x}", PROTO: __proto__, EMPTY: '' } }
  Many: { type: string, values: [${Array.from({ length: 40 }, (_, index) => `M${index}`)}] }
types:
  Slug: { type: string, max: LONGEST, pattern: '^[\\p{Ll}/"]*$' }
  Short: { type: Slug, min: 2 }
  Maybe: int32?
  Big: int64
  Shape: Circle | Square
  More: Shape | Dot | string
  Json: string | double | bool | Json?[] | Record<Json?>
  Moment: { class: Date }
  Money: { class: Money, from: ./src/own.js }
  Order: { schema: order, from: ./src/own.js }
  AsGiven: { schema: asGiven, from: ./src/own.js }
callbacks:
  OnLine: { params: { Text: string }, returns: bool }
structs:
  Circle: { fields: { Kind: { const: circle }, Radius: float32 } }
  Square: { fields: { Kind: { const: square }, Side: { type: double, min: 0, default: 1 } } }
  Basket: { fields: { Orders: { type: 'Order[]', max: 1 }, Weight: { type: float32, default: 1 }, Extra: Order? } }
  Dot: { fields: { Kind: { const: 0 } } }
`;

const OWN = `
import * as z from 'zod';
import { Verb } from '../generated/index.js';
export class Money { static readonly VERB = Verb.GET; readonly cents = 5; }
export const asGiven = z.custom<{ list: number[] }>((value) => Array.isArray((value as { list?: unknown }).list));
export const order = z.object({ count: z.string().transform(Number), verb: z.enum(Verb).default(Verb.GET) });
`;

const dictionary = (entries) => Object.assign(Object.create(null), entries);
const hostile = (value) => JSON.parse(`{ "__proto__": ${value}, "constructor": ${value} }`);
const cyclic = [];
cyclic.push(cyclic, { again: cyclic });
const listener = () => true;

// A type, and for each value its code and what arrives, if that is something else. `Money` stands for an object of that class.
const CASES = [
  [
    'AsGiven',
    [
      [{ list: [1] }, 'Okay'],
      [{}, 'Args'],
    ],
  ],
  [
    'float32',
    [
      [0.5, 'Okay'],
      [0.1, 'Okay', Math.fround(0.1)],
      [-1e39, 'OutOfRange'],
      [NaN, 'Args'],
      ['1', 'Args'],
    ],
  ],
  [
    'uint64',
    [
      [2n ** 64n - 1n, 'Okay'],
      [1, 'Okay', 1n],
      [2n ** 64n, 'OutOfRange'],
      [-1, 'OutOfRange'],
      [0.5, 'Args'],
    ],
  ],
  [
    'Verb',
    [
      ['get', 'Okay'],
      ['\'"\\\n*/ ${x}', 'Okay'],
      ['__proto__', 'Okay'],
      ['', 'Okay'],
      ['GET', 'Args'],
      [0, 'Args'],
    ],
  ],
  [
    'Many',
    [
      ['M39', 'Okay'],
      ['toString', 'Args'],
    ],
  ],
  [
    'int32 | bool | Verb',
    [
      ['get', 'Okay'],
      [1, 'Okay'],
      ['x', 'Args'],
    ],
  ],
  [
    'Slug',
    [
      ['é/"', 'Okay'],
      ['A', 'Args'],
      ['abcde', 'OutOfRange'],
      ['ABCDE', 'OutOfRange'],
      [1, 'Args'],
    ],
  ],
  [
    'Short',
    [
      ['ab', 'Okay'],
      ['a', 'OutOfRange'],
      ['AB', 'Args'],
    ],
  ],
  [
    'Maybe',
    [
      [1, 'Okay'],
      [null, 'Okay'],
      [0.5, 'Args'],
    ],
  ],
  [
    'Big',
    [
      [1, 'Okay', 1n],
      ['1', 'Args'],
    ],
  ],
  [
    'Record<uint64>',
    [
      [{}, 'Okay'],
      [{ a: 1n }, 'Okay'],
      [dictionary({ a: 1 }), 'Okay', { a: 1n }],
      [
        hostile(1),
        'Okay',
        Object.fromEntries([
          ['__proto__', 1n],
          ['constructor', 1n],
        ]),
      ],
      [{ a: -1 }, 'OutOfRange'],
      [{ a: undefined }, 'NullArgs'],
      [[], 'Args'],
      [new Map(), 'Args'],
      [new Date(), 'Args'],
    ],
  ],
  ['Record<float32>', [[{ a: 0.1 }, 'Okay', { a: Math.fround(0.1) }]]],
  [
    'Shape',
    [
      [{ kind: 'circle', radius: 0.1 }, 'Okay', { kind: 'circle', radius: Math.fround(0.1) }],
      [{ kind: 'square' }, 'Okay', { kind: 'square', side: 1 }],
      [{ kind: 'square', side: -1 }, 'OutOfRange'],
      [{ kind: 'circle', side: 1 }, 'NullArgs'],
      [{ kind: 'toString' }, 'Args'],
      [{}, 'NullArgs'],
      ['circle', 'Args'],
      [Object.assign([], { kind: 'circle', radius: 1 }), 'Args'],
    ],
  ],
  [
    'More',
    [
      [{ kind: 0 }, 'Okay'],
      ['text', 'Okay'],
      [{ kind: 'square', side: -1 }, 'OutOfRange'],
      [{ kind: '0' }, 'Args'],
    ],
  ],
  [
    'Json',
    [
      [{ a: [1, null, { b: 'c' }] }, 'Okay'],
      [hostile('{ "a": 1 }'), 'Okay'],
      [[1, [NaN]], 'Args'],
      [listener, 'Args'],
    ],
  ],
  [
    'Moment',
    [
      [new Date(5), 'Okay'],
      [5, 'Args'],
    ],
  ],
  [
    'Money',
    [
      ['Money', 'Okay'],
      [{ cents: 5 }, 'Args'],
    ],
  ],
  [
    'Order',
    [
      [{ count: '2' }, 'Okay', { count: 2, verb: 'get' }],
      [{ count: 2 }, 'Args'],
    ],
  ],
  [
    'Basket',
    [
      [{ orders: [{ count: '2' }] }, 'Okay', { orders: [{ count: 2, verb: 'get' }], weight: 1, extra: null }],
      [
        { orders: [], weight: 0.1, extra: { count: '1' } },
        'Okay',
        { orders: [], weight: Math.fround(0.1), extra: { count: 1, verb: 'get' } },
      ],
      [{ orders: [{ count: '2' }, { count: '3' }] }, 'OutOfRange'],
      [{ orders: [null] }, 'NullArgs'],
      [{ orders: [], weight: 'a' }, 'Args'],
      [{ orders: [], extra: {} }, 'Args'],
    ],
  ],
  [
    'OnLine',
    [
      [listener, 'Okay'],
      [{}, 'Args'],
    ],
  ],
];
const STAYS_ON_THREAD = ['AsGiven', 'Money', 'Order', 'Basket', 'OnLine'];

/** Each place for a type: its spelling there, and how a value goes in. */
const PLACES = {
  alone: [(type) => type, (value) => value],
  list: [(type) => `(${type})[]`, (value) => [value]],
  record: [(type) => `Record<${type}>`, (value) => ({ key: value })],
  struct: [(_, index) => `Holder${index}`, (value) => ({ held: value })],
};

const slots = CASES.flatMap(([type], index) =>
  Object.entries(PLACES).map(([place, [spell]]) => ({
    name: `${place}${index}`,
    type: JSON.stringify(spell(type, index)),
    of: type,
  })),
);
const threaded = slots.filter(({ of }) => !STAYS_ON_THREAD.includes(of));
const lines = (items, line) => items.map(line).join('\n');
const IDL = `${DEFINITIONS}${lines(CASES, ([type], index) => `  Holder${index}: { fields: { Held: "${type}" } }`)}
classes:
  T:
    allow: [stays-on-thread]
    threaded: [${threaded.map(({ name }) => `Echo${name}`)}]
    fields:
${lines(slots, ({ name, type }) => `      ${name}: ${type}`)}
    methods:
${lines(slots, ({ name, type }) => `      Echo${name}: { params: { Value: ${type} }, results: { Echo: ${type} } }`)}
${lines(slots, ({ name, type }) => `      Later${name}: { async: true, params: { Value: ${type} }, results: { Echo: ${type} } }`)}
`;
const CLASS = `
import { ActionObject } from 'actiongen/runtime';
import { TMixin } from './generated/index.js';
export { Money } from './src/own.js';
export * from './generated/index.js';
export class T extends TMixin(ActionObject) {
  static module = import.meta.url;
${lines(slots, ({ name }) => `  onEcho${name}(value) { return [0, value]; }\n  async onLater${name}(value) { return [0, value]; }`)}
}`;

describe.each([false, true])('with copyValues %s', async (copyValues) => {
  const project = await new Project({ 'idl/a.yaml': IDL, 'src/own.ts': OWN, 't.js': CLASS }).built({ copyValues });
  const errors = project.compile({ skipLibCheck: true });
  const { T, Money, Json } = await project.import('t.js');
  const object = T.create();

  const WAYS = {
    method: (name, value) => object[`echo${name}`](value),
    async: (name, value) => object[`later${name}`](value),
    action: (name, value) => action(`Echo${name}`, object, { value }),
    thread: (name, value) => actionThread(T.methods[`Echo${name}`], object, { value }),
    queue(name, value) {
      let heard;
      const stop = subscribeAction(object, T.methods[`Echo${name}`], (_object, _code, args) => (heard = args.value));
      const code = queueAction(T.methods[`Echo${name}`], object, { value });
      processMessages();
      stop();
      return [code, heard];
    },
    setter(name, value) {
      try {
        object[name] = value;
        return [ERR.Okay, object[name]];
      } catch ({ code }) {
        return [code];
      }
    },
  };

  test('the generated code compiles', () => expect(errors).toBe(''));

  test.each(CASES.map((each, index) => [...each, index]))('%s', async (type, values, index) => {
    for (const [written, code, ...converted] of values) {
      const given = written === 'Money' ? new Money() : written;
      const [arrives = given] = converted;
      for (const [place, [, wrap]] of Object.entries(PLACES)) {
        for (const [way, give] of Object.entries(WAYS)) {
          if (way === 'thread' && STAYS_ON_THREAD.includes(type)) continue;
          const [error, value] = await give(`${place}${index}`, wrap(given));
          const outcome = [place, way, errorName(error), ...(error === ERR.Okay ? [value] : [])];
          expect(outcome).toEqual([place, way, code, ...(code === 'Okay' ? [wrap(arrives)] : [])]);
        }
      }
    }
    expect({}.a).toBeUndefined();
  });

  const nameOf = (place, type) => place + CASES.findIndex(([each]) => each === type);

  test.each([
    ['list', 'Shape', [{ kind: 'oval' }], 'value[0].kind: expected "circle" | "square", got "oval"'],
    ['record', 'Slug', { 'a b': 'A' }, 'value.a b: expected text that matches /^[\\p{Ll}/"]*$/, got "A"'],
    ['struct', 'Order', { held: { count: 1 } }, 'value.held.count: Invalid input'],
  ])('a refusal names the path: in a %s of %s', (place, type, value, message) => {
    WAYS.method(nameOf(place, type), value);
    expect(errorReason(object)).toContain(message);
  });

  test('a record in a field is a copy only with copyValues, and one in the queue always', () => {
    const [name, counts] = [nameOf('alone', 'Record<uint64>'), { a: 1n }];
    object[name] = counts;
    expect([object[name] === counts, WAYS.queue(name, counts)[1] === counts]).toEqual([!copyValues, false]);
  });

  test("a schema's output in a field is a copy only with copyValues, though the schema gives the caller's own value", () => {
    for (const [place, [, wrap]] of Object.entries(PLACES)) {
      for (const set of [(name, value) => (object[name] = value), (name, value) => object.acSetField(name, value)]) {
        const [name, given] = [nameOf(place, 'AsGiven'), { list: [1] }];
        set(name, wrap(given));
        given.list.push(2);
        expect([place, object[name]]).toEqual([place, wrap(copyValues ? { list: [1] } : given)]);
      }
    }
  });

  test("a copy of a schema's value keeps the class of each part, at any depth", () => {
    const name = nameOf('alone', 'AsGiven');
    const deep = Array.from({ length: 20_000 }).reduce((inner) => [inner], []);
    const given = { list: [], bytes: Buffer.from('hi'), bare: dictionary({ a: 1 }), when: new Date(0), deep };
    given.list.push(given);
    object[name] = given;
    const [stored, queued] = [object[name], WAYS.queue(name, given)[1]];
    const sharedBy = (copy) => Object.keys(given).filter((key) => copy[key] === given[key]);
    expect([sharedBy(stored), sharedBy(queued)]).toEqual([
      copyValues ? ['bytes', 'when'] : Object.keys(given),
      ['when'],
    ]);
    given.bytes.fill(0);
    expect([String(queued.bytes), Object.getPrototypeOf(queued.bare), queued.list[0] === queued]).toEqual([
      'hi',
      null,
      true,
    ]);
  });

  test('a long path keeps both of its ends', () => {
    WAYS.method(nameOf('alone', 'Json'), {
      first: Array.from({ length: 20 }).reduce((inner) => [inner], { last: NaN }),
    });
    expect(errorReason(object)).toMatch(/: value\.first(\[0\]){6}\.…(\[0\]){7}\.last: expected/);
  });

  test('each starts as the docs say, and reaches JSON', () => {
    const fresh = JSON.parse(JSON.stringify(T.create({ [nameOf('alone', 'Moment')]: new Date(0) })));
    const starts = ['uint64', 'Verb', 'Maybe', 'Record<uint64>', 'Shape', 'Moment', 'Money', 'Order', 'OnLine'];
    expect(starts.map((type) => fresh[nameOf('alone', type)])).toEqual([
      '0',
      'get',
      null,
      {},
      { kind: 'circle', radius: 0 },
      '1970-01-01T00:00:00.000Z',
      null,
      null,
      null,
    ]);
  });

  test('a recursive type takes a cyclic value, and one that shares its parts, in linear time', () => {
    const shared = Array.from({ length: 40 }).reduce((inner) => [inner, inner], []);
    expect([Json.validate(cyclic), Json.validate(shared)]).toEqual([[], []]);
  });
});
