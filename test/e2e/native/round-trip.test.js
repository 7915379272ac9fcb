// Values of random types go to C++ and back: as a parameter and a result, through a field, and on to a handler in TypeScript.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { INTEGERS, SEED } from '../../support/arbitraries.js';
import { buildAddon, lacksGcc, runSanitized } from '../../support/native.js';
import { Project } from '../../support/project.js';

/** Each type that is not made of others, and the code of its values. */
const code = (values) => values.map((value) => inspect(value, { depth: null, maxStringLength: null }));
const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ minLength: 40, maxLength: 2000, size: 'max' }));
const LEAVES = {
  ...Object.fromEntries(Object.entries(INTEGERS).map(([name, [min, max]]) => [name, code(fc.integer({ min, max }))])),
  uid: code(fc.nat()),
  int64: code(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  uint64: code(fc.bigInt(0n, 2n ** 64n - 1n)),
  float32: code(fc.float({ noNaN: true, noDefaultInfinity: true })),
  double: code(fc.double({ noNaN: true, noDefaultInfinity: true })),
  bool: code(fc.boolean()),
  string: text.map((each) => JSON.stringify(each)),
  bytes: fc.uint8Array().map((bytes) => `Uint8Array.of(${bytes})`),
  object: fc.constant('peer'),
  Peer: fc.constant('peer'),
  Wide: fc.constantFrom('-5', '4000000000'),
  Small: fc.constantFrom('3', '-1'),
  Verb: fc.constantFrom("'get'", "''"),
  Bits: fc.constantFrom('0', '0x80000001'),
  Long: fc.constantFrom('0n', '2n ** 63n'),
  OnText: fc.constant('listener'),
  Empty: fc.constant('({})'),
  Shape: fc.constantFrom(
    "({ kind: 'dot' })",
    "({ kind: 'line', isDashed: true, gap: 2 })",
    "({ kind: 'line', isDashed: false })",
    "({ kind: 7, side: 2, inner: { kind: 7, side: 1, inner: { kind: 'dot' } } })",
  ),
  Tree: fc.constant(
    '({ next: { next: null, kids: [], named: {} }, kids: [{ next: null, kids: [], named: {} }], named: { a: { next: null, kids: [], named: {} } } })',
  ),
};
const FIXED = {
  enums: {
    Wide: { values: { A: -5, B: 4e9 } },
    Small: { values: { A: 3, B: -1 } },
    Verb: { type: 'string', values: { GET: 'get', NONE: '' } },
  },
  flags: { Bits: { values: { A: 1, B: 2 ** 31 } }, Long: { bits: 64, values: { A: 2n ** 63n } } },
  callbacks: { OnText: { params: { Text: 'string' } } },
};
const FIXED_STRUCTS = {
  Empty: {},
  Dot: { fields: { Kind: { const: 'dot' } } },
  Solid: { fields: { Kind: { const: 'line' }, IsDashed: { const: false } } },
  Dashed: { fields: { Kind: { const: 'line' }, IsDashed: { const: true }, Gap: 'double' } },
  Square: { fields: { Kind: { const: 7 }, Side: 'double', Inner: 'Shape' } },
  Tree: { fields: { Next: 'Tree?', Kids: 'Tree[]', Named: 'Record<Tree>' } },
};

const { shape } = fc.letrec((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...Object.keys(LEAVES)),
    fc.tuple(fc.constantFrom('list', 'record', 'nullable', 'alias', 'struct', 'union'), tie('shape'), tie('shape')),
    fc.tuple(fc.constantFrom('list', 'struct', 'union'), tie('shape'), tie('shape')),
  ),
}));

/** The spelling of a shape, whose named parts go into `idl`, and its values. */
function realise(given, idl) {
  if (typeof given === 'string') return [given, LEAVES[given]];
  const [kind, ...parts] = given;
  const [[a, ofA], [b, ofB]] = parts.map((part) => realise(part, idl));
  const name = `T${Object.keys(idl.types).length + Object.keys(idl.structs).length}`;
  const key = fc.constantFrom('a', '__proto__', 'é').map((each) => `[${JSON.stringify(each)}]`);
  if (kind === 'list') return [`(${a})[]`, fc.array(ofA, { maxLength: 3 }).map((items) => `[${items}]`)];
  if (kind === 'record')
    return [
      `Record<${a}>`,
      fc.array(fc.tuple(key, ofA), { maxLength: 2 }).map((all) => `({ ${all.map((pair) => pair.join(': '))} })`),
    ];
  if (kind === 'nullable') return [`(${a})?`, fc.oneof(ofA, fc.constant('null'))];
  if (kind === 'union') return [`(${a}) | (${b})`, fc.oneof(ofA, ofB)];
  if (kind === 'alias') return [((idl.types[name] = a), name), ofA];
  idl.structs[name] = { fields: { [`a${name}`]: a, [`b${name}`]: b } };
  return [name, fc.tuple(ofA, ofB).map(([first, second]) => `({ a${name}: ${first}, b${name}: ${second} })`)];
}

/** Each handler, with the signature that the header gives it, passes its value on. */
const CPP = (count, header) => `#include "a.hpp"
using namespace actiongen;
class Echo final : public idl::EchoBase {
${Array.from({ length: count }, (_, n) => {
  const [head] = new RegExp(`actiongen::ERR onPass${n}\\(.*\\)`).exec(header);
  return `  ${head} override { return _peer->take${n}(value, echo); }`;
}).join('\n')}
};
ACTIONGEN_CLASS(Echo, Echo);`;

test.skipIf(lacksGcc).each(Array.from({ length: process.env.PROPERTY_RUNS ?? 1 }, (_, run) => SEED + run))(
  'seed %i',
  async (seed) => {
    const idl = { ...FIXED, types: { Shape: 'Dot | Solid | Square | Dashed' }, structs: { ...FIXED_STRUCTS } };
    const shapes = [
      ...Object.keys(LEAVES),
      ...['uint8', 'bool', 'bytes'].map((each) => ['list', each, each]),
      ...fc.sample(shape, { seed, numRuns: 20 }),
    ];
    const types = shapes.map((each) => realise(each, idl));
    const each = (prefix, body) => Object.fromEntries(types.map(([type], n) => [prefix + n, body(type)]));
    const echo = (type) => ({ params: { Value: type }, results: { Echo: type } });
    idl.classes = {
      Peer: { methods: each('Take', echo) },
      Echo: { native: true, fields: { Peer: 'Peer', ...each('Field', (type) => type) }, methods: each('Pass', echo) },
      Twin: { fields: each('Field', (type) => type) },
    };
    const cases = types.map(
      ([type, values], n) => `check(${n}, ${JSON.stringify(type)}, [${fc.sample(values, { seed, numRuns: 12 })}]);`,
    );
    const project = await new Project({
      'idl/a.yaml': stringify(idl, { aliasDuplicateObjects: false }),
      'main.js': `import { deepStrictEqual } from 'node:assert';
      import { ActionObject, loadAddon } from 'actiongen/runtime';
      import { EchoNative, PeerMixin, TwinMixin } from './generated/index.js';
      class Peer extends PeerMixin(ActionObject) {}
      for (let n = 0; n < ${types.length}; n++) Peer.prototype['onTake' + n] = (value) => [0, value];
      const [peer, twin, listener] = [Peer.create(), TwinMixin(ActionObject).create(), () => {}];
      const echo = EchoNative(ActionObject, loadAddon(import.meta.url)).create({ peer });
      let checked = 0;
      // The same class in TypeScript says what each value becomes, and what each field starts as.
      function check(n, type, values) {
        deepStrictEqual([type, echo['field' + n]], [type, twin['field' + n]]);
        for (const value of values) {
          echo['field' + n] = twin['field' + n] = value;
          deepStrictEqual([type, echo['pass' + n](value), echo['field' + n]], [type, peer['take' + n](value), twin['field' + n]]);
          checked++;
        }
      }
      ${cases.join('\n')}
      console.log(checked);`,
    }).built({ emit: 'js' });
    project.write('echo.cpp', CPP(types.length, project.read('generated/native/a.hpp')));
    expect(await buildAddon(project, ['echo.cpp'])).toBe('');
    expect(runSanitized(project, 'main.js')).toEqual({
      status: 0,
      stdout: `${types.length * 12}\n`,
      errors: '',
      leaks: [],
    });
  },
  300_000,
);
