// Random types, each with an arbitrary for its values.
import fc from 'fast-check';
import { INTEGERS, SEED } from './arbitraries.js';

const KEYS = ['a', 'b', 'value', '$type', 'kind', 'constructor'];
/** Text that another type's JSON form could be mistaken for. */
const text = fc.oneof(
  fc.constantFrom('', '7', 'AQ==', 'RED', 'get', 'int64', 'string', '1970-01-01T00:00:00.000Z'),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
/** JSON's text has no -0. */
const withoutSign = (number) => number || 0;
const recordOf = (values) => fc.dictionary(fc.constantFrom(...KEYS), values, { maxKeys: 3, noNullPrototype: true });
const { json } = fc.letrec((self) => ({
  json: fc.oneof(
    { maxDepth: 2 },
    text,
    fc.integer(),
    fc.boolean(),
    fc.array(fc.option(self('json')), { maxLength: 2 }),
    recordOf(self('json')),
  ),
}));
const { tree } = fc.letrec((self) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.bigInt(-9n, 9n),
    text,
    fc.array(self('tree'), { maxLength: 2 }),
    recordOf(self('tree')),
  ),
}));

const DEFINITIONS = {
  enums: { Hue: { values: { RED: 0, GREEN: 5 } }, Verb: { type: 'string', values: { GET: 'get', SEVEN: '7' } } },
  flags: {
    Style: { values: { BOLD: 1, RED: 2, BOTH: 12 } },
    Wide: { bits: 64, values: { LOW: 1, TOP: '0x8000000000000000' } },
  },
  types: {
    Moment: { class: 'Date' },
    Slug: { type: 'string', min: 1, max: 3, pattern: '^[a-z]+$' },
    Digit: { type: 'int32', min: 0, max: 9 },
    Tree: 'int64 | string | Tree[] | Record<Tree>',
  },
};

const LEAVES = Object.entries({
  ...Object.fromEntries(Object.entries(INTEGERS).map(([name, [min, max]]) => [name, fc.integer({ min, max })])),
  int64: fc.oneof(fc.constant(7n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  double: fc.double({ noNaN: true, noDefaultInfinity: true }).map(withoutSign),
  float32: fc.float({ noNaN: true, noDefaultInfinity: true }).map(withoutSign),
  bool: fc.boolean(),
  string: text,
  bytes: fc.uint8Array({ maxLength: 5 }),
  any: json,
  ERR: fc.constantFrom(0, 1, 2),
  Hue: fc.constantFrom(0, 5),
  Verb: fc.constantFrom('get', '7'),
  Style: fc.nat(15),
  Wide: fc.constantFrom(0n, 1n, 2n ** 63n + 1n),
  Moment: fc.date({ noInvalidDate: true }),
  Slug: fc.constantFrom('a', 'get'),
  Digit: fc.nat(9),
  Tree: tree,
}).map(([spelling, values]) => ({ spelling, values }));

/** Makes `count` named types, as IDL and as a list of `{ name, spelling, values }`. */
export function makeRandomTypes(count) {
  const structs = {};
  const pick = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(1e6))), { seed: SEED, numRuns: 1 })[0];
  const below = (limit) => pick.next().value % limit;

  function makeStruct(depth) {
    const fields = ['a', 'b', 'value'].filter(() => below(2)).map((key) => [key, makeType(depth)]);
    const tag = below(3) === 0 && `tag${below(1000)}`;
    const spelling = `S${Object.keys(structs).length}`;
    structs[spelling] = {
      fields: {
        ...Object.fromEntries(fields.map(([key, type]) => [key, type.spelling])),
        ...(tag && { tag: { const: tag } }),
      },
    };
    const values = {
      ...Object.fromEntries(fields.map(([key, type]) => [key, type.values])),
      ...(tag && { tag: fc.constant(tag) }),
    };
    return { spelling, values: fc.record(values, { noNullPrototype: true }) };
  }

  function makeType(depth) {
    const form = depth > 0 ? below(8) : 0;
    if (form < 2) return LEAVES[below(LEAVES.length)];
    if (form === 2) return makeStruct(depth - 1);
    const { spelling, values } = makeType(depth - 1);
    if (form === 3) return { spelling: `(${spelling})[]`, values: fc.array(values, { maxLength: 3 }) };
    if (form === 4) return { spelling: `Record<${spelling}>`, values: recordOf(values) };
    if (form === 5) return { spelling: `(${spelling})?`, values: fc.option(values) };
    const other = makeType(depth - 1);
    return { spelling: `${spelling} | ${other.spelling}`, values: fc.oneof(values, other.values) };
  }

  const types = Array.from({ length: count }, (_, index) => ({ name: `T${index}`, ...makeType(3) }));
  const named = Object.fromEntries(types.map(({ name, spelling }) => [name, spelling]));
  return {
    types,
    idl: JSON.stringify({ ...DEFINITIONS, structs, types: { ...DEFINITIONS.types, ...named } }, null, 1),
  };
}

const REPLACEMENTS = [
  null,
  true,
  0,
  -1,
  1.5,
  300,
  2 ** 53,
  '',
  '7',
  '-7',
  'RED',
  'AQ==',
  'AQ=',
  'x y',
  [],
  [0],
  ['BOLD'],
  {},
  { a: 1 },
];

/** Changes one place of a copy of JSON data. `numbers` choose the place and the change. */
export function damage(data, [where, how]) {
  const top = { data: JSON.parse(JSON.stringify(data)) };
  const listPlaces = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      [holder, key],
      ...(typeof value === 'object' && value ? listPlaces(value) : []),
    ]);
  const places = listPlaces(top);
  const [holder, key] = places[where % places.length];
  const choice = how % (REPLACEMENTS.length + 4);
  if (choice < REPLACEMENTS.length || holder === top)
    holder[key] = structuredClone(REPLACEMENTS[how % REPLACEMENTS.length]);
  else if (Array.isArray(holder)) holder.splice(key, 1, ...(choice % 2 ? [] : [holder[key], holder[key]]));
  else if (choice % 2) delete holder[key];
  else holder[`${key}X`] = holder[key];
  return top.data;
}
