// Generated code parses a value that has a user's schema inside. The runtime's general path is the reference.
import { isDeepStrictEqual } from 'node:util';
import { ActionObject, ERR } from 'actiongen/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../../support/arbitraries.js';
import { Project } from '../../../support/in-process.js';
import { FILES, TYPES } from '../../../support/parsing.js';

const project = await new Project(FILES).built();
const { TMixin, runs } = await project.import('entry.js');

class T extends TMixin(ActionObject) {}
let received;
for (const index of TYPES.keys()) T.prototype[`onM${index}`] = (p) => ((received = p), ERR.Okay);
const object = T.create();

const byMethod = (index, p) => object[`m${index}`](p) || received;
function byGeneralPath(index, p) {
  const { issues, value } = T.methods[`M${index}`]['~standard'].validate({ p });
  return issues?.[0].code ?? value.p;
}

/** A schema in a union is left to the general path. */
const IN_UNION = /\||Tree|Nest/;

test.each(TYPES.flatMap(([type, value], index) => (value && !IN_UNION.test(type) ? [[type, value, index]] : [])))(
  '%s is parsed inline',
  (_type, value, index) => {
    const descriptor = T.methods[`M${index}`];
    const expected = byGeneralPath(index, value);
    // Only the general path asks for the parameters.
    Object.defineProperty(descriptor, 'params', { get: () => expect.unreachable(), configurable: true });
    try {
      expect([object[`m${index}`](value), received]).toEqual([ERR.Okay, expected]);
    } finally {
      delete descriptor.params;
    }
  },
);

test('a method and the general path agree, on the code and on what arrives', () => {
  const scalar = fc.constantFrom(1, 2, 0.1, 300, 'a', 'b', true, null, undefined);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      scalar,
      fc.array(tie('value'), { maxLength: 2 }),
      fc.record({ kind: fc.constantFrom('leaf', 'branch', 'plain'), a: tie('value') }, { noNullPrototype: true }),
      fc.record({ a: tie('value'), b: tie('value') }, { requiredKeys: [], noNullPrototype: true }),
    ),
  }));
  const property = fc.property(value, (p) => {
    for (const [index, [type]] of TYPES.entries()) {
      const [actual, expected] = [byMethod(index, p), byGeneralPath(index, p)];
      if (!isDeepStrictEqual(actual, expected)) expect([type, actual]).toStrictEqual([type, expected]);
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 4000 });
});

test('a schema does not make a union drop a key that one of its structs declares', () => {
  const arrived = (type, p) =>
    byMethod(
      TYPES.findIndex(([each]) => each === type),
      p,
    );
  expect(arrived('Loose | Plain', { kind: 'plain' })).toEqual({ kind: 'plain', a: 1 });
  expect(arrived('AsMap | Plain', { kind: 'plain' })).toEqual({ kind: 'plain', a: 1 });
  expect(arrived('Loose | Plain', { a: 'x', c: 1 })).toEqual({ of: 'object', a: 'x' });
  expect(arrived('Loose[] | Other[]', [{ b: 300 }])).toEqual([{ of: 'object', b: 300 }]);
});

test('a cyclic value, and one that shares its parts, are left to the general path', () => {
  const index = TYPES.findIndex(([type]) => type === 'Nest');
  const cyclic = [{ a: 1 }];
  cyclic.push(cyclic);
  const arrived = byMethod(index, cyclic);
  expect([arrived[0], arrived[1] === arrived]).toEqual([{ a: { of: 'number' } }, true]);

  runs.count = 0;
  const [first, second] = byMethod(
    index,
    Array.from({ length: 40 }).reduce((inner) => [inner, inner], { a: 1 }),
  );
  expect([first === second, runs.count < 1e6]).toEqual([true, true]);
});
