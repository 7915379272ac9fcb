// Each type of format 2, beside Ajv where a JSON Schema can say the same, and otherwise beside a check by hand.
import { z } from 'zod';

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const range = (length) => Array.from({ length }, (_, index) => index);
const [text, number] = [{ type: 'string' }, { type: 'number' }];
const VERBS = ['get', 'put', 'post', 'head', 'patch'];
/** As from a file, so that no string is the same one as a literal. */
const parsed = (value) => JSON.parse(JSON.stringify(value));

/** Each struct has a field of its own, and so a shape of its own, as in a real union. */
const union = (count, choose) => ({
  type: range(count)
    .map((index) => `Shape${index}`)
    .join(' | '),
  schema: {
    type: 'object',
    discriminator: { propertyName: 'kind' },
    required: ['kind'],
    oneOf: range(count).map((index) =>
      object({ kind: { const: `shape${index}` }, [`size${index}`]: number, name: text }),
    ),
  },
  value: (n) => parsed({ kind: `shape${choose(n)}`, [`size${choose(n)}`]: n + 0.5, name: 'a' }),
  wrong: { kind: 'shape1', size1: 'a', name: 'a' },
});

export const order = z.object({ item: z.string(), count: z.number() });

const packet = (count) => ({ kind: 'packet', order: { item: 'a', count } });

const parseOrder = (value) => order.safeParse(value).data;

function parseAll(values, parse) {
  const outputs = Array.isArray(values) ? values.map(parse) : [undefined];
  return outputs.includes(undefined) ? undefined : outputs;
}

function parseParcel(value) {
  if (value?.kind === 'packet') {
    const order = parseOrder(value.order);
    return order && { kind: 'packet', order };
  }
  const parcels = value?.kind === 'crate' ? parseAll(value.parcels, parseParcel) : undefined;
  return parcels && { kind: 'crate', parcels };
}

/**
 * `limit` is the most that the ratio may be. `beside` names another row to time in the same process, also on an unknown tag.
 * `parse` takes the place of `byHand` where the handler gets a schema's output.
 */
export const ROWS = {
  'a string enum': { type: 'Verb', schema: { enum: VERBS }, value: (n) => parsed(VERBS[n % 5]), wrong: 'GET' },
  'a named type with a pattern': {
    type: 'Slug',
    schema: { ...text, maxLength: 40, pattern: '^[a-z-]+$' },
    value: (n) => parsed(`some-${VERBS[n % 5]}`),
    wrong: 'A',
  },
  'a constant as a limit': {
    type: '{ type: int32, min: 0, max: MOST }',
    schema: { type: 'integer', minimum: 0, maximum: 99 },
    value: (n) => n,
    wrong: 100,
  },
  'a record of 5': {
    type: 'Record<double>',
    schema: { type: 'object', additionalProperties: number },
    value: (n) => parsed(Object.fromEntries(VERBS.map((verb) => [verb, n + 0.5]))),
    wrong: { a: 'a' },
  },
  'a recursive type': {
    type: 'Tree',
    schema: { $id: 'tree', anyOf: [number, { type: 'array', items: { $ref: 'tree' } }] },
    value: (n) => [n, [1, 2], [[3], 4]],
    wrong: [['a']],
  },
  'a union of 2 tagged structs': union(2, (n) => n % 2),
  'a union of 50, given its last 2': { ...union(50, (n) => 48 + (n % 2)), limit: 1 },
  'a union of 50, given all': { ...union(50, (n) => n % 50), limit: 1 },
  'a float32 that is rounded': {
    type: 'float32',
    value: (n) => n + 0.1,
    wrong: 1e39,
    limit: 2,
    byHand: (value) => typeof value === 'number' && Number.isFinite(Math.fround(value)),
  },
  'a uint64': {
    type: 'uint64',
    value: BigInt,
    wrong: -1n,
    limit: 2,
    byHand: (value) => typeof value === 'bigint' && BigInt.asUintN(64, value) === value,
  },
  'a callback': {
    type: 'OnLine',
    value: () => () => {},
    wrong: 1,
    limit: 2,
    byHand: (value) => typeof value === 'function',
  },
  'a class of your own': {
    type: 'Moment',
    value: (n) => new Date(n),
    wrong: 1,
    limit: 2,
    byHand: (value) => value instanceof Date,
  },
  'a zod schema': {
    type: 'Order',
    value: (count) => ({ item: 'a', count }),
    wrong: {},
    limit: 2,
    parse: parseOrder,
  },
  'the same in a list in a struct': {
    type: 'Basket',
    value: (count) => ({
      owner: 'a',
      orders: [
        { item: 'a', count },
        { item: 'b', count },
      ],
    }),
    wrong: { owner: 'a', orders: [{}] },
    limit: 2,
    parse(value) {
      const orders = parseAll(value.orders, parseOrder);
      return orders && typeof value.owner === 'string' ? { owner: value.owner, orders } : undefined;
    },
  },
  'the same in a union': {
    type: 'Order | string',
    value: (count) => (count % 4 ? { item: 'a', count } : 'a'),
    wrong: {},
    limit: null,
    parse: (value) => (typeof value === 'string' ? value : parseOrder(value)),
  },
  'the same in a recursive tagged union': {
    type: 'Parcel',
    value: (count) => ({ kind: 'crate', parcels: [packet(count), packet(1)] }),
    wrong: { kind: 'crate', parcels: [packet('a')] },
    limit: null,
    parse: parseParcel,
  },
};

export const IDL = `
constants: { MOST: { type: int32, value: 99 } }
enums: { Verb: { type: string, values: [${VERBS}] } }
callbacks: { OnLine: {} }
types:
  Slug: { type: string, max: 40, pattern: '^[a-z-]+$' }
  Tree: double | Tree[]
  Moment: { class: Date }
  Order: { schema: order, from: ../../types/rows.js }
  Parcel: Packet | Crate
structs:
  Packet: { fields: { Kind: { const: packet }, Order: Order } }
  Crate: { fields: { Kind: { const: crate }, Parcels: 'Parcel[]' } }
  Basket: { fields: { Owner: string, Orders: 'Order[]' } }
${range(50)
  .map((index) => `  Shape${index}: { fields: { Kind: { const: shape${index} }, Size${index}: double, Name: string } }`)
  .join('\n')}
classes:
  Taker:
    methods:
${Object.values(ROWS)
  .map(({ type }, index) => `      Take${index}:\n        params:\n          Value: ${type}`)
  .join('\n')}
`;
