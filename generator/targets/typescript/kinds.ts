// The kinds of JavaScript value that a type may take, converted or not. Types that share no kind never take the same value.
import type { BuiltinName, Type } from '../../model/model.js';
import { leavesOf } from '../../model/types.js';

const KINDS = ['string', 'number', 'bigint', 'boolean', 'function', 'list', 'object'] as const;
export type Kind = (typeof KINDS)[number];

const INTEGERS: readonly Kind[] = ['number', 'bigint'];
/** An object can be given by its UID, and its class may extend Array. */
const OBJECTS: readonly Kind[] = ['number', 'list', 'object'];

const OF_BUILTIN: Partial<Record<BuiltinName, readonly Kind[]>> = {
  int64: INTEGERS,
  uint64: INTEGERS,
  bool: ['boolean'],
  string: ['string'],
  bytes: ['object'],
  object: OBJECTS,
  function: ['function'],
  any: KINDS,
};

function kindsOfLeaf(type: Type): readonly Kind[] {
  switch (type.kind) {
    case 'builtin':
      return OF_BUILTIN[type.name] ?? ['number'];
    case 'enum':
      return [type.textual ? 'string' : 'number'];
    case 'flags':
      return INTEGERS;
    case 'list':
      return ['list'];
    case 'record':
    case 'struct':
      return ['object'];
    case 'class':
      return OBJECTS;
    case 'callback':
      return ['function'];
    default:
      return KINDS;
  }
}

export const kindsOf = (types: readonly Type[]): Kind[] => [
  ...new Set(types.flatMap((type) => leavesOf(type)).flatMap(kindsOfLeaf)),
];

export function kindTest(kind: Kind, value: string): string {
  if (kind === 'list') return `Array.isArray(${value})`;
  return kind === 'object'
    ? `(typeof ${value} === 'object' && !Array.isArray(${value}))`
    : `typeof ${value} === '${kind}'`;
}
