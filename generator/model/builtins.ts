// The built-in types. To add one, give it a row here: the compiler then lists every other table that needs it.

export type Range = readonly [min: bigint, max: bigint];
export const signed = (bits: bigint): Range => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
export const unsigned = (bits: bigint): Range => [0n, (1n << bits) - 1n];

/** What the values of a type are. The rules for limits, patterns and constants go by this, and not by a type's name. */
export type Content =
  'integer' | 'bigint' | 'float' | 'boolean' | 'text' | 'bytes' | 'object' | 'function' | 'anything';

export interface Builtin {
  readonly holds: Content;
  /** Its starting value. Bytes start empty. */
  readonly zero: null | boolean | number | bigint | string;
  /** Other names for it. */
  readonly spellings: readonly string[];
  /** The first format of the published model that has it. A project may have its own type under the name of a later one. */
  readonly format: number;
  readonly range?: Range;
  /** Rounds a number to the type's precision, if that is less than a double's. */
  readonly round?: (value: number) => number;
}

const integer = (range: Range, spelling: string): Builtin => ({
  holds: 'integer',
  zero: 0,
  spellings: [spelling],
  format: 1,
  range,
});

const TABLE = {
  int8: integer(signed(8n), 'BYTE'),
  uint8: integer(unsigned(8n), 'UBYTE'),
  int16: integer(signed(16n), 'WORD'),
  uint16: integer(unsigned(16n), 'UWORD'),
  int32: integer(signed(32n), 'LONG'),
  uint32: integer(unsigned(32n), 'ULONG'),
  int64: { holds: 'bigint', zero: 0n, spellings: ['LARGE'], format: 1, range: signed(64n) },
  uint64: { holds: 'bigint', zero: 0n, spellings: [], format: 2, range: unsigned(64n) },
  float32: { holds: 'float', zero: 0, spellings: [], format: 2, round: Math.fround },
  double: { holds: 'float', zero: 0, spellings: ['DOUBLE', 'number'], format: 1 },
  bool: { holds: 'boolean', zero: false, spellings: ['boolean'], format: 1 },
  string: { holds: 'text', zero: '', spellings: ['STRING', 'CSTRING'], format: 1 },
  bytes: { holds: 'bytes', zero: null, spellings: ['APTR'], format: 1 },
  object: { holds: 'object', zero: null, spellings: ['OBJECTPTR'], format: 1 },
  uid: integer(unsigned(32n), 'OBJECTID'),
  classid: integer(unsigned(32n), 'CLASSID'),
  function: { holds: 'function', zero: null, spellings: [], format: 1 },
  any: { holds: 'anything', zero: null, spellings: [], format: 1 },
} satisfies Record<string, Builtin>;

export type BuiltinName = keyof typeof TABLE;
export const BUILTINS: Readonly<Record<BuiltinName, Builtin>> = TABLE;
