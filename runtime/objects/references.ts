// The IDL's object types.
import { ERR } from '../../generated/errors.js';
import type { Type } from '../values/reader.js';
import { Core, coreOf, liveCore, objectFor } from './core.js';

/** Whether `value` is a living object, of the class `name` if one is given. */
export function isObject(value: unknown, name?: string): boolean {
  const core = (value as { $core?: unknown } | null | undefined)?.$core;
  return core instanceof Core && !core.freed && (name === undefined || core.level.is(name));
}

export function objectOf(className?: string): Type {
  const name = className ?? 'object';
  return {
    name,
    zero: () => null,
    read(value, reader) {
      const core = liveCore(value);
      if (!core)
        return reader.fail(
          coreOf(value) || Number.isInteger(value) ? ERR.NoMatchingObject : ERR.Args,
          `a living ${name}`,
          value,
        );
      const object = objectFor(value, core);
      return isObject(object, className) ? reader.convert(value, object) : reader.fail(ERR.Args, name, value);
    },
  };
}

export const object: Type = /* @__PURE__ */ objectOf();
