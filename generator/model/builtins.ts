// The built-in types. To add one, give it a row here: the compiler then lists every other table that needs it.

export type Range = readonly [min: bigint, max: bigint];
export const toSignedRange = (bits: bigint): Range => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
export const toUnsignedRange = (bits: bigint): Range => [0n, (1n << bits) - 1n];

/** What the values of a type are. The rules for limits, patterns and constants go by this, and not by a type's name. */
export type Content =
  'integer' | 'bigint' | 'float' | 'boolean' | 'text' | 'bytes' | 'object' | 'function' | 'anything';

export interface Builtin {
  readonly holds: Content;
  /** The type's starting value. Bytes start empty. */
  readonly zero: null | boolean | number | bigint | string;
  /** Other names for the type. */
  readonly spellings: readonly string[];
  /**
   * The first format of the published model that has the type. A project may give its own type the name of a built-in
   * one from a format after the first.
   */
  readonly format: number;
  readonly range?: Range;
  /** Rounds a number to the type's precision, if that is less than a double's. */
  readonly round?: (value: number) => number;
}

const defineInteger = (range: Range, spelling: string): Builtin => ({
  holds: 'integer',
  zero: 0,
  spellings: [spelling],
  format: 1,
  range,
});

const TABLE = {
  int8: defineInteger(toSignedRange(8n), 'BYTE'),
  uint8: defineInteger(toUnsignedRange(8n), 'UBYTE'),
  int16: defineInteger(toSignedRange(16n), 'WORD'),
  uint16: defineInteger(toUnsignedRange(16n), 'UWORD'),
  int32: defineInteger(toSignedRange(32n), 'LONG'),
  uint32: defineInteger(toUnsignedRange(32n), 'ULONG'),
  int64: { holds: 'bigint', zero: 0n, spellings: ['LARGE'], format: 1, range: toSignedRange(64n) },
  uint64: { holds: 'bigint', zero: 0n, spellings: [], format: 2, range: toUnsignedRange(64n) },
  float32: { holds: 'float', zero: 0, spellings: [], format: 2, round: Math.fround },
  double: { holds: 'float', zero: 0, spellings: ['DOUBLE', 'number'], format: 1 },
  bool: { holds: 'boolean', zero: false, spellings: ['boolean'], format: 1 },
  string: { holds: 'text', zero: '', spellings: ['STRING', 'CSTRING'], format: 1 },
  bytes: { holds: 'bytes', zero: null, spellings: ['APTR'], format: 1 },
  object: { holds: 'object', zero: null, spellings: ['OBJECTPTR'], format: 1 },
  uid: defineInteger(toUnsignedRange(32n), 'OBJECTID'),
  classid: defineInteger(toUnsignedRange(32n), 'CLASSID'),
  function: { holds: 'function', zero: null, spellings: [], format: 1 },
  any: { holds: 'anything', zero: null, spellings: [], format: 1 },
} satisfies Record<string, Builtin>;

export type BuiltinName = keyof typeof TABLE;
export const BUILTINS: Readonly<Record<BuiltinName, Builtin>> = TABLE;
