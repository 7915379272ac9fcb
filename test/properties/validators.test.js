import { ActionObject, ERR, processMessages, queueAction } from 'actiongen/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INTEGERS, SEED } from '../support/arbitraries.js';
import { generate } from '../support/project.js';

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
  bool: (value) => when(value === true || value === false),
  string: (value) => when(typeof value === 'string'),
  bytes: (value) => when(value instanceof Uint8Array),
  function: (value) => when(typeof value === 'function'),
  Dense: (value) => when([0, 1, 2].includes(value)),
  Sparse: (value) => when([-1, 127, 2 ** 31].includes(value)),
  Bits: (value) => when([0, 1, 2 ** 31, 2 ** 31 + 1, -(2 ** 31), 1 - 2 ** 31].includes(value)),
};
const list = (check) => (value) => when(Array.isArray(value)) || firstFailure(Array.from(value, check));
const pair = (value) =>
  when(value.constructor !== Uint8Array && typeof value === 'object' && !Array.isArray(value)) ||
  firstFailure([present(SCALARS.int8)(value.a), optional(pair)(value.b)]);
const flat = (value) =>
  when(value.constructor !== Uint8Array && typeof value === 'object' && !Array.isArray(value)) ||
  present(SCALARS.int8)(value.a);

const PARAMETERS = [
  ...Object.entries({ ...SCALARS, Pair: pair, Flat: flat }).flatMap(([name, check]) => [
    [name, present(check)],
    [`${name}?`, optional(check)],
    [`"${name}[]"`, present(list(present(check)))],
    [`"${name}?[]"`, present(list(optional(check)))],
  ]),
  ['{ type: int32, min: -1, max: 127 }', present((value) => SCALARS.int32(value) || within(value, -1, 127))],
  [
    '{ type: double, min: 0.5, default: 1 }',
    (value) =>
      value === undefined ? ERR.Okay : present((each) => SCALARS.double(each) || within(each, 0.5, Infinity))(value),
  ],
  ['{ type: string?, min: 1, max: 2 }', optional((value) => SCALARS.string(value) || within(value.length, 1, 2))],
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

test('inline checks, descriptors and the queue all agree with a simple model', async () => {
  const { TMixin } = await generate(`
enums: { Dense: { values: [A, B, C] }, Sparse: { values: { A: -1, B: 127, C: 0x80000000 } } }
flags: { Bits: { values: { LOW: 1, TOP: 0x80000000 } } }
structs: { Pair: { fields: { A: int8, B: Pair? } }, Flat: { fields: { A: int8 } } }
classes:
  T:
    methods:
${PARAMETERS.map(([type], index) => `      M${index}: { params: { P: ${type} } }`).join('\n')}
`);
  class T extends TMixin(ActionObject) {}
  for (const index of PARAMETERS.keys()) T.prototype[`onM${index}`] = () => ERR.Okay;
  const object = T.create();
  const property = fc.property(value, (p) => {
    for (const [index, [type, model]] of PARAMETERS.entries()) {
      const descriptor = T.methods[`M${index}`];
      const codes = [
        object[`m${index}`](p),
        descriptor.validate({ p })[0]?.code ?? ERR.Okay,
        queueAction(descriptor, object, { p }),
      ];
      if (codes.some((code) => code !== model(p))) expect([type, ...codes]).toEqual([type, ...Array(3).fill(model(p))]);
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 1500 });
  expect(processMessages).not.toThrow();
});
