// What the C++ target makes of each built-in type.
import type { BuiltinName } from '../../model/builtins.js';

interface CppBuiltin<Codec extends string = string> {
  /** The type of a field or a result. */
  readonly owned: string;
  /** The types of a parameter that a handler gets and of one that C++ gives, if they are views. */
  readonly views?: { readonly got: string; readonly given: string };
  /** The type of a list's element, if that differs from `owned`. */
  readonly element?: string;
  /** The name of its codec in the runtime's `wire`. */
  readonly codec: Codec;
}

/** A type that cannot cross to C++, in the words that a diagnostic uses for it. */
interface Obstacle {
  readonly obstacle: string;
}

const TABLE = {
  int8: { owned: 'std::int8_t', codec: 'int8' },
  uint8: { owned: 'std::uint8_t', codec: 'uint8' },
  int16: { owned: 'std::int16_t', codec: 'int16' },
  uint16: { owned: 'std::uint16_t', codec: 'uint16' },
  int32: { owned: 'std::int32_t', codec: 'int32' },
  uint32: { owned: 'std::uint32_t', codec: 'uint32' },
  int64: { owned: 'std::int64_t', codec: 'int64' },
  uint64: { owned: 'std::uint64_t', codec: 'uint64' },
  float32: { owned: 'float', codec: 'float32' },
  double: { owned: 'double', codec: 'double' },
  // A `std::vector<bool>` is packed, and so cannot be seen through a span.
  bool: { owned: 'bool', element: 'actiongen::Bool', codec: 'bool' },
  string: { owned: 'std::string', views: { got: 'std::string_view', given: 'std::string_view' }, codec: 'string' },
  bytes: {
    owned: 'std::vector<std::uint8_t>',
    views: { got: 'actiongen::Bytes', given: 'actiongen::BytesArgument' },
    codec: 'bytes',
  },
  object: { owned: 'actiongen::Object', codec: 'object' },
  uid: { owned: 'std::uint32_t', codec: 'uint32' },
  classid: { owned: 'std::uint32_t', codec: 'uint32' },
  function: { obstacle: 'an untyped function' },
  any: { obstacle: 'a value of type any' },
} as const satisfies Record<BuiltinName, CppBuiltin | Obstacle>;

/** Says why a built-in type cannot cross, if it cannot. */
export function findBuiltinObstacle(name: BuiltinName): string | undefined {
  const row = TABLE[name];
  return 'obstacle' in row ? row.obstacle : undefined;
}

/** Looks up a built-in type that can cross. */
export function getCppBuiltin(name: BuiltinName): CppBuiltin {
  const row = TABLE[name];
  if ('obstacle' in row) throw new Error(`${row.obstacle} has reached the C++ target`);
  return row;
}

/** The names of the codecs that the runtime has to export. runtime/entries/completeness.ts checks that it does. */
export type CodecName = Extract<(typeof TABLE)[keyof typeof TABLE], { codec: string }>['codec'];
