import { isDeepStrictEqual } from 'node:util';
import { ActionObject, ERR, processMessages, queueAction } from 'actiongen/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INTEGERS, SEED } from '../../support/arbitraries.js';
import { generate } from '../../support/project.js';

// The model: each type as a function from a value that is not null to its code, written from the rules in docs/idl.md.
const when = (holds) => (holds ? ERR.Okay : ERR.Args);
const within = (value, min, max) => (value >= min && value <= max ? ERR.Okay : ERR.OutOfRange);
const present = (check) => (value) => (value === null || value === undefined ? ERR.NullArgs : check(value));
const optional = (check) => (value) => (value === null || value === undefined ? ERR.Okay : check(value));
const firstFailure = (codes) => codes.find((code) => code !== ERR.Okay) ?? ERR.Okay;

const SCALARS = {
  ...Object.fromEntries(
    Object.entries(INTEGERS).map(([name, range]) => [
      name,
      (value) => when(Number.isInteger(value)) || within(value, ...range),
    ]),
  ),
  int64: (value) =>
    typeof value === 'bigint'
      ? within(value, -(2n ** 63n), 2n ** 63n - 1n)
      : when(Number.isInteger(value)) || within(value, 1 - 2 ** 53, 2 ** 53 - 1),
  double: (value) => when(typeof value === 'number' && Math.abs(value) < Infinity),
  uint64: (value) =>
    typeof value === 'bigint'
      ? within(value, 0n, 2n ** 64n - 1n)
      : when(Number.isInteger(value)) || within(value, 0, 2 ** 53 - 1),
  float32: (value) => SCALARS.double(value) || within(value, -3.4028235e38, 3.4028235e38),
  Word: (value) => when(['1', 'abc'].includes(value)),
  Digits: (value) => SCALARS.string(value) || within(value.length, 0, 2) || when(/^\d+$/.test(value)),
  bool: (value) => when(value === true || value === false),
  string: (value) => when(typeof value === 'string'),
  bytes: (value) => when(value instanceof Uint8Array),
  function: (value) => when(typeof value === 'function'),
  Dense: (value) => when([0, 1, 2].includes(value)),
  Sparse: (value) => when([-1, 127, 2 ** 31].includes(value)),
  Bits: (value) => when([0, 1, 2 ** 31, 2 ** 31 + 1, -(2 ** 31), 1 - 2 ** 31].includes(value)),
};
const list = (check) => (value) => when(Array.isArray(value)) || firstFailure(Array.from(value, check));
const struct = (fields) => (value) =>
  when(value.constructor !== Uint8Array && typeof value === 'object' && !Array.isArray(value)) ||
  firstFailure(fields(value));
const pair = struct(({ a, b }) => [present(SCALARS.int8)(a), optional(pair)(b)]);
const flat = struct(({ a }) => [present(SCALARS.int8)(a)]);
const padded = struct(({ a = 7, b }) => [present(SCALARS.int8)(a), optional(list(present(flat)))(b)]);
const record = (check) => struct((value) => Object.values(value).map(check));
const nest = (value) => (Array.isArray(value) ? list(present(nest))(value) : SCALARS.int8(value));
const tagged = struct(({ a, b }) => [
  present((tag) => when([1, 2].includes(tag)))(a),
  present(a === 1 ? SCALARS.float32 : SCALARS.Word)(b),
]);

// And what the handler then gets. Keys that a struct does not declare are not compared.
const same = (value) => value;
const orNull = (convert) => (value) => (value === null || value === undefined ? null : convert(value));
const toPair = ({ a, b }) => ({ a, b: orNull(toPair)(b) });
const toFlat = ({ a }) => ({ a });
const toPadded = ({ a = 7, b }) => ({ a, b: orNull((each) => each.map(toFlat))(b) });
const toTagged = ({ a, b }) => ({ a, b: a === 1 ? Math.fround(b) : b });
const CONVERSIONS = {
  int64: BigInt,
  uint64: BigInt,
  float32: Math.fround,
  Tagged: toTagged,
  Bits: (value) => value >>> 0,
  Pair: toPair,
  Flat: toFlat,
  Padded: toPadded,
};
const DECLARED = {
  Pair: ({ a, b }) => ({ a, b: b && DECLARED.Pair(b) }),
  Flat: toFlat,
  Padded: ({ a, b }) => ({ a, b: b && b.map(toFlat) }),
};

/** The four forms of a type, each with its code, the value that arrives, and the part of that value which is compared. */
function formsOf([name, check]) {
  const [convert, declared] = [CONVERSIONS[name] ?? same, DECLARED[name] ?? same];
  const part = (value) => value && declared(value);
  const each = (map) => (list) => list.map(map);
  return [
    [name, present(check), convert, part],
    [`${name}?`, optional(check), orNull(convert), part],
    [`"${name}[]"`, present(list(present(check))), each((item) => convert(item)), each(part)],
    [`"${name}?[]"`, present(list(optional(check))), each(orNull(convert)), each(part)],
  ];
}

const PARAMETERS = [
  ...Object.entries({
    ...SCALARS,
    Pair: pair,
    Flat: flat,
    Padded: padded,
    Nest: nest,
    Tagged: tagged,
    'Record<int8>': record(present(SCALARS.int8)),
  }).flatMap(formsOf),
  ['{ type: int32, min: -1, max: 127 }', present((value) => SCALARS.int32(value) || within(value, -1, 127))],
  [
    '{ type: double, min: 0.5, default: 1 }',
    (value) =>
      value === undefined ? ERR.Okay : present((each) => SCALARS.double(each) || within(each, 0.5, Infinity))(value),
    (value = 1) => value,
  ],
  [
    '{ type: string?, min: 1, max: 2 }',
    optional((value) => SCALARS.string(value) || within(value.length, 1, 2)),
    orNull(same),
  ],
  [
    '{ type: string | int32, min: 1, max: 2 }',
    present((value) =>
      typeof value === 'string' ? within(value.length, 1, 2) : SCALARS.int32(value) || within(value, 1, 2),
    ),
  ],
  ['Dense | Sparse', present((value) => SCALARS.Dense(value) && SCALARS.Sparse(value))],
  [
    'bool | uint8 | string',
    present((value) =>
      typeof value === 'number' ? SCALARS.uint8(value) : SCALARS.bool(value) && SCALARS.string(value),
    ),
  ],
];

const edges = Object.values(INTEGERS).flatMap(([min, max]) => [min - 1, min, min + 1, max, max + 1, max + 2]);
const scalar = fc.constantFrom(
  ...edges,
  2,
  3,
  0.5,
  0.25,
  0.1,
  1e39,
  NaN,
  Infinity,
  2 ** 53,
  1n,
  2n ** 63n,
  -(2n ** 63n),
  '',
  '1',
  'abc',
  true,
  false,
  null,
  undefined,
  Symbol(),
  () => {},
  new Uint8Array(1),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.record({ a: fc.oneof(fc.nat(9), scalar), b: tie('value') }, { requiredKeys: [], noNullPrototype: true }),
  ),
}));

test('methods, setters, descriptors and the queue agree with a simple model, on the code and on what arrives', async () => {
  const { TMixin } = await generate(`
enums: { Dense: { values: [A, B, C] }, Sparse: { values: { A: -1, B: 127, C: 0x80000000 } }, Word: { type: string, values: { A: 1, B: abc } } }
types: { Digits: { type: string, max: 2, pattern: '^[0-9]+$' }, Nest: 'int8 | Nest[]', Tagged: One | Two }
flags: { Bits: { values: { LOW: 1, TOP: 0x80000000 } } }
structs:
  Pair: { fields: { A: int8, B: Pair? } }
  Flat: { fields: { A: int8 } }
  One: { fields: { A: { const: 1 }, B: float32 } }
  Two: { fields: { A: { const: 2 }, B: Word } }
  Padded: { fields: { A: { type: int8, default: 7 }, B: 'Flat[]?' } }
classes:
  T:
    fields:
${PARAMETERS.map(([type], index) => `      F${index}: ${type}`).join('\n')}
    methods:
${PARAMETERS.map(([type], index) => `      M${index}: { params: { P: ${type} } }`).join('\n')}
`);
  class T extends TMixin(ActionObject) {}
  let received;
  for (const index of PARAMETERS.keys()) T.prototype[`onM${index}`] = (p) => ((received = p), ERR.Okay);
  const object = T.create();

  /** Each way of giving a value, with the code and what arrived. */
  const WAYS = {
    method: (index, p) => [object[`m${index}`](p), received],
    queue: (index, p) => [queueAction(T.methods[`M${index}`], object, { p }), (processMessages(), received)],
    schema(index, p) {
      const { issues, value } = T.methods[`M${index}`]['~standard'].validate({ p });
      return [issues?.[0].code ?? ERR.Okay, value?.p];
    },
    setter(index, p) {
      try {
        object[`f${index}`] = p;
        return [ERR.Okay, object[`f${index}`]];
      } catch ({ code }) {
        return [code];
      }
    },
  };

  const property = fc.property(value, (p) => {
    for (const [index, [type, model, convert = same, compared = same]] of PARAMETERS.entries()) {
      const code = model(p);
      const expected = code === ERR.Okay ? [code, convert(p)] : [code];
      if ((T.methods[`M${index}`].validate({ p })[0]?.code ?? ERR.Okay) !== code)
        throw new Error(`validate of ${type}`);
      for (const [way, give] of Object.entries(WAYS)) {
        // A field that starts as null is nullable whatever its type says, and its default is only where it starts.
        if (
          way === 'setter' &&
          (type === 'function' ? code === ERR.NullArgs : p === undefined && type.includes('default'))
        )
          continue;
        const [error, arrived] = give(index, p);
        const actual = error === ERR.Okay ? [error, compared(arrived)] : [error];
        if (!isDeepStrictEqual(actual, expected))
          expect([type, way, ...actual]).toStrictEqual([type, way, ...expected]);
      }
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 1500 });
});
