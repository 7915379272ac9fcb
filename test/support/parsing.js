// A project whose types have a user's schema inside.

const SCHEMAS = `
export const runs = { count: 0 };
const schema = (convert: (value: any) => unknown) => ({
  '~standard': {
    validate(given: unknown) {
      runs.count++;
      const value = convert(given);
      return value === undefined ? { issues: [{ message: 'no' }] } : { value };
    },
    types: undefined as { input: unknown; output: { of: string } } | undefined,
  },
});
/** Takes much that other types take too. */
export const loose = schema((value) => (value === 2 || value.kind === 'leaf' ? undefined : { of: typeof value }));
export const asMap = schema((value) => (typeof value === 'object' ? new Map([['of', value]]) : undefined));
export const same = schema((value) => (typeof value === 'number' ? value : undefined));
`;

// Each type, and a value of it that has to be parsed without the general path.
export const TYPES = [
  ['Loose | string', 1],
  ['int64 | bool | Loose', 'a'],
  ['Word | Loose | int8[]', {}],
  ['Loose | Record<int8>', []],
  ['Loose | Plain', 'a'],
  ['Loose | Loose[]', 'a'],
  ['Same[] | Record<Loose> | float32', { a: 1 }],
  ['(Few | string)?[]', [[1], null, 'a']],
  ['Tree', { kind: 'branch', a: [{ kind: 'leaf', a: 1 }, { kind: 'plain' }] }],
  ['Nest', [[{ a: 1 }], []]],
  ['Chain', { a: [1], b: { b: null } }],
  ['Loose | Other[]', 'a'],
  ['Loose[] | Other[]'],
  ['AsMap | Plain'],
  ['Loose | Same'],
  ['Leaf | Other'],
  ['Tree | Other[]'],
];

export const FILES = {
  'src/schemas.ts': SCHEMAS,
  'entry.js': "export * from './generated/index.js'; export { runs } from './src/schemas.js';",
  'idl/a.yaml': `
enums: { Word: { type: string, values: [a] } }
types:
  Loose: { schema: loose, from: ./src/schemas.js }
  Same: { schema: same, from: ./src/schemas.js }
  AsMap: { schema: asMap, from: ./src/schemas.js }
  Few: { type: 'Loose[]', max: 1 }
  Tree: Leaf | Branch | Plain
  Nest: Record<Loose> | Nest[]
structs:
  Leaf: { fields: { Kind: { const: leaf }, A: Loose } }
  Branch: { fields: { Kind: { const: branch }, A: 'Tree[]' } }
  Plain: { fields: { Kind: { const: plain }, A: { type: float32, default: 1 } } }
  Other: { fields: { B: int8 } }
  Chain: { fields: { A: { type: 'Loose[]', default: [] }, B: Chain? } }
classes:
  T:
    methods:
${TYPES.map(([type], index) => `      M${index}: { params: { P: "${type}" } }`).join('\n')}`,
};
