// Definitions that use each kind of named type, and the module that some of those come from.

export const DEFAULTS = `
enums: { Verb: { type: string, values: { GET: get, PUT: put, NO: no } }, Plain: { type: string, values: [A, NULL] } }
types: { Shape: Circle | Square }
structs:
  Circle: { fields: { Kind: { const: GET, type: Verb }, Radius: double } }
  Square: { fields: { Kind: { const: true }, Side: { type: double, default: 2 } } }
  S:
    fields:
      A: { type: Verb, default: PUT }
      B: { type: Verb, default: no }
      C: { type: Plain, default: NULL }
      D: { type: Shape, default: { Kind: true } }
      E: { type: Record<string>, default: { __proto__: a, $plain: b, <<: { "c d": e } } }`;

export const OWN = `import * as z from 'zod';
export class Money { private constructor() {} static of(): Money { return new Money(); } private readonly secret = 1; get shown() { return this.secret; } }
export const count = z.string().transform(Number);`;

export const OWN_TYPES = `
constants: { MOST: { type: int32, value: 2 } }
types:
  Money: { class: Money, from: ./src/own.js }
  Count: { schema: count, from: ./src/own.js }
  Link: { class: URL }
  Table: { class: Map }
  Json: string | Json[] | Record<Json>
  Names: string[]
callbacks:
  Ask: { async: true, params: { Money: Money, Again: Ask? }, returns: Json }
  Tell: {}
structs:
  Bill: { fields: { Sum: Money, Counts: 'Count[]', Notes: Json } }`;

/** For each library of schemas: its name, its import, a schema that converts, and one that is async. */
export const SCHEMA_LIBRARIES = [
  [
    'zod',
    "import * as z from 'zod';",
    'z.object({ list: z.array(z.string().transform(Number)) })',
    'z.string().refine(async () => true)',
  ],
  [
    'Valibot',
    "import * as v from 'valibot';",
    'v.object({ list: v.array(v.pipe(v.string(), v.transform(Number))) })',
    'v.pipeAsync(v.string(), v.checkAsync(async () => true))',
  ],
  [
    'ArkType',
    "import { type } from 'arktype';",
    "type({ list: 'string.numeric.parse[]' })",
    "{ '~standard': { validate: async () => Promise.reject(new Error('late')) } }",
  ],
];

export const usingLibrary = (imports, order, slow) => ({
  'idl/a.yaml': `types: { Order: { schema: default, from: ./own }, Slow: { schema: slow, from: ./own.ts } }
classes: { C: { methods: { M: { params: { Order: Order } }, N: { params: { Slow: Slow } } } } }`,
  'own.ts': `${imports}\nexport default ${order};\nexport const slow = ${slow};`,
  'use.ts': `import type { CObject, Order } from './generated/index.js';
export const first = (order: Order): number | undefined => order.list[0];
export const use = (c: CObject): number => c.m({ list: ['1'] });
// @ts-expect-error
export const misuse = (c: CObject): number => c.m({ list: [1] });`,
});
