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
