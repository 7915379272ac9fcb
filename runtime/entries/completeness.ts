// Fails to compile if a target's table of built-in types names something that the runtime lacks. Nothing imports it.
import type { CodecName } from '../../generator/targets/cpp/builtins.js';
import type { RuntimeTypeName } from '../../generator/targets/typescript/builtins.js';
import type { Type } from '../core/values/reader.js';
import type * as v1 from './v1.js';

type Supplies<Exports extends Record<Names, Value>, Names extends string, Value> = Exports;

export type HasEveryType = Supplies<typeof v1, RuntimeTypeName, Type>;
export type HasEveryCodec = Supplies<typeof v1.wire, CodecName, v1.Codec>;
