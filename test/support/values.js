// Each type of format 2, in each place where a type can stand.
import { ERR, errorName } from 'actiongen/runtime';
import { expect } from 'vitest';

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

export const dictionary = (entries) => Object.assign(Object.create(null), entries);
const hostile = (value) => JSON.parse(`{ "__proto__": ${value}, "constructor": ${value} }`);
export const cyclic = [];
cyclic.push(cyclic, { again: cyclic });
const listener = () => true;

// A type, and for each value its code and what arrives, if that is something else. `Money` stands for an object of that class.
export const CASES = [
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
export const STAYS_ON_THREAD = ['AsGiven', 'Money', 'Order', 'Basket', 'OnLine'];

/** Each place for a type: its spelling there, and how a value goes in. */
export const PLACES = {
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

export const FILES = { 'idl/a.yaml': IDL, 'src/own.ts': OWN, 't.js': CLASS };

/** Gives each value of a type in each place, in each of these ways, and checks its code and what arrives. */
export async function expectOutcomes(type, ways, Money) {
  const index = CASES.findIndex(([each]) => each === type);
  const [, values] = CASES[index];
  for (const [written, code, ...converted] of values) {
    const given = written === 'Money' ? new Money() : written;
    const [arrives = given] = converted;
    for (const [place, [, wrap]] of Object.entries(PLACES)) {
      for (const [way, give] of Object.entries(ways)) {
        const [error, value] = await give(`${place}${index}`, wrap(given));
        const outcome = [place, way, errorName(error), ...(error === ERR.Okay ? [value] : [])];
        expect(outcome).toEqual([place, way, code, ...(code === 'Okay' ? [wrap(arrives)] : [])]);
      }
    }
  }
  expect({}.a).toBeUndefined();
}
