// What the TypeScript target makes of each built-in type.
import { type BuiltinName, BUILTINS } from '../../model/builtins.js';

interface TypeScriptBuiltin<RuntimeName extends string = string> {
  /** The TypeScript type. A name that starts with `$.` is the runtime's. */
  readonly type:
    'number' | 'bigint' | 'boolean' | 'string' | 'Uint8Array' | 'unknown' | '$.ActionObject' | '$.Callback';
  /** Whether a caller may give a number in its place. */
  readonly takesNumber?: boolean;
  /** The name of its `Type` in `actiongen/runtime/v1`. */
  readonly runtime: RuntimeName;
  /** Returns a test that passes a value which is valid and needs no conversion. */
  readonly test: (value: string) => string;
  /**
   * Returns the code that converts a value. Present only if callers need that so often that the general path would be
   * felt.
   */
  readonly convert?: (value: string) => string;
}

function defineSmallInteger<Name extends 'int8' | 'uint8' | 'int16' | 'uint16' | 'uint32' | 'uid' | 'classid'>(
  name: Name,
): TypeScriptBuiltin<Name> {
  const range = BUILTINS[name].range!.join(', ');
  return { type: 'number', runtime: name, test: (value) => `$.isBetween(${value}, /* ${name} */ ${range})` };
}

const TABLE = {
  int8: defineSmallInteger('int8'),
  uint8: defineSmallInteger('uint8'),
  int16: defineSmallInteger('int16'),
  uint16: defineSmallInteger('uint16'),
  int32: { type: 'number', runtime: 'int32', test: (value) => `$.isInt32(${value})` },
  uint32: defineSmallInteger('uint32'),
  int64: { type: 'bigint', takesNumber: true, runtime: 'int64', test: (value) => `$.isInt64(${value})` },
  uint64: { type: 'bigint', takesNumber: true, runtime: 'uint64', test: (value) => `$.isUint64(${value})` },
  float32: {
    type: 'number',
    runtime: 'float32',
    test: (value) => `$.isFloat32(${value})`,
    convert: (value) => `$.toFloat32(${value})`,
  },
  double: { type: 'number', runtime: 'double', test: (value) => `Number.isFinite(${value})` },
  bool: { type: 'boolean', runtime: 'bool', test: (value) => `typeof ${value} === 'boolean'` },
  string: { type: 'string', runtime: 'string', test: (value) => `typeof ${value} === 'string'` },
  bytes: { type: 'Uint8Array', runtime: 'bytes', test: (value) => `$.isBytes(${value})` },
  object: { type: '$.ActionObject', takesNumber: true, runtime: 'object', test: (value) => `$.isObject(${value})` },
  uid: defineSmallInteger('uid'),
  classid: defineSmallInteger('classid'),
  function: { type: '$.Callback', runtime: 'callback', test: (value) => `typeof ${value} === 'function'` },
  any: { type: 'unknown', runtime: 'any', test: (value) => `$.isPresent(${value})` },
} as const satisfies Record<BuiltinName, TypeScriptBuiltin>;

export const TYPESCRIPT_BUILTINS: Readonly<Record<BuiltinName, TypeScriptBuiltin>> = TABLE;

/** The names of the types that the runtime has to export. runtime/entries/completeness.ts checks that it does. */
export type RuntimeTypeName = (typeof TABLE)[keyof typeof TABLE]['runtime'];
