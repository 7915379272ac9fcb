import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Project, ROOT } from '../../support/project.js';

const [idlSchema, configSchema] = ['schema', 'config.schema'].map((name) =>
  createRequire(import.meta.url)(`actiongen/${name}.json`),
);
const ajv = new Ajv({ allowUnionTypes: true });

/** A definition that uses every key of the schema. */
const notes = { doc: 'text', deprecated: 'reason' };
const slot = { ...notes, type: 'int32', min: 0, max: 9, as: 'other' };
const call = {
  ...notes,
  id: 100,
  as: 'other2',
  async: true,
  errors: ['Failed'],
  params: { Data: 'bytes', Size: { ...slot, sizeOf: 'Data' } },
  results: { R: { ...slot, default: 1 } },
};
const EVERYTHING = {
  doc: 'text',
  constants: { K: { type: 'int32', value: 1 } },
  types: {
    N: { type: 'string', pattern: 'a' },
    D: { class: 'URL', from: 'node:url' },
    Z: { schema: 'z', from: 'zod' },
  },
  callbacks: { On: { params: { A: 'bool' }, returns: 'bool' } },
  enums: {
    T: { type: 'string', values: ['A'] },
    E: { ...notes, allow: ['shadowed-type'], values: { A: { ...notes, value: 1 } } },
  },
  flags: { F: { bits: 64, values: ['A'] } },
  structs: { S: { ...notes, fields: { A: 'E?', Kind: { const: 'a' } } } },
  actions: {
    Go: {
      ...call,
      internal: false,
      shortcuts: { GoOn: { doc: 'text' } },
      expects: { actions: ['Reset'], fields: ['A'], subscription: false },
    },
  },
  classes: {
    B: {},
    C: {
      ...notes,
      extends: 'B',
      actions: { Reset: 'note' },
      threaded: ['Reset'],
      native: false,
      fields: { A: { ...slot, access: 'read', virtual: true, transient: true, was: ['Old'] } },
      methods: { M: call },
    },
  },
};
const CONFIG = {
  idl: 'idl',
  out: 'out',
  emit: 'ts',
  importExtension: 'none',
  format: false,
  templates: 'idl',
  uses: ['actiongen/classes'],
  copyValues: true,
  metadata: true,
  structTypes: true,
  sourceMaps: false,
  runtime: 'package',
  strict: false,
};

function* nodesOf(value, path = []) {
  yield [path, value];
  if (value && typeof value === 'object')
    for (const [key, child] of Object.entries(value)) yield* nodesOf(child, [...path, key]);
}

function replaced(root, [key, ...rest], value) {
  return key === undefined ? value : Object.assign(structuredClone(root), { [key]: replaced(root[key], rest, value) });
}

/** Each node given a key that means nothing, or swapped for a node of another kind. */
const damaged = (root) =>
  [...nodesOf(root)].flatMap(([path, value]) => {
    const isMap = typeof value === 'object' && !Array.isArray(value);
    // What these may hold depends on types, which a schema cannot know.
    if (path.includes('default') || path.includes('GoOn')) return [];
    return [[[1]], ...(isMap ? [{ ...value, 'no such key': 1 }] : [{ 'no such key': 1 }])].map((other) => [
      path.join('.'),
      replaced(root, path, other),
    ]);
  });

test.each([
  ['IDL', idlSchema, EVERYTHING, 'idl/a.yaml'],
  ['config', configSchema, CONFIG, 'actiongen.yaml'],
])('the %s schema and the checker agree', async (_, schema, sample, path) => {
  const properties = [...nodesOf(schema)].filter(([at]) => at.at(-2) === 'properties');
  const used = new Set([...nodesOf(sample)].map(([at]) => at.at(-1)));
  expect(properties.filter(([at, { description, $ref }]) => !used.has(at.at(-1)) || !(description ?? $ref))).toEqual(
    [],
  );

  const project = new Project({ 'idl/empty.yaml': '' });
  const verdicts = async (value) => [
    ajv.validate(schema, value),
    (await project.write(path, JSON.stringify(value)).build()).ok,
  ];
  expect(await verdicts(sample)).toEqual([true, true]);
  for (const [where, value] of damaged(sample))
    expect([where, ...(await verdicts(value))]).toEqual([where, false, false]);
});

test('the config schema accepts an inline runtime', () => {
  expect(ajv.validate(configSchema, { ...CONFIG, runtime: 'inline' })).toBe(true);
});

test("the schema accepts the reference classes' own IDL", () => {
  const files = readdirSync(join(ROOT, 'idl/classes')).filter((name) => name !== 'actiongen.yaml');
  const rejected = files.filter(
    (name) => !ajv.validate(idlSchema, parse(readFileSync(join(ROOT, 'idl/classes', name), 'utf8'))),
  );
  expect([files.length > 0, rejected]).toEqual([true, []]);
});
