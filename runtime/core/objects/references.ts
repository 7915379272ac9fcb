// The IDL's object types.
import { ERR } from '../../../generated/errors.js';
import { nameClass } from '../definitions/levels.js';
import { asReference, show, type Type } from '../values/reader.js';
import { anyCoreOf, Core, coreOf, findLiveCore, resolveObject } from './core.js';

/** Whether `value` is a living object, of the class `name` of the package `from` if those are given. */
export function isObject(value: unknown, name?: string, from?: string): boolean {
  const core = (value as { $core?: unknown } | null | undefined)?.$core;
  return core instanceof Core && !core.freed && (name === undefined || core.level.find(name, from) !== undefined);
}

/** Words what was given in place of a living object. */
export const showTarget = (given: unknown): string =>
  anyCoreOf(given)?.freed ? 'one that has been freed' : show(given);

export function objectOf(className?: string, from?: string): Type {
  const name = className ?? 'object';
  return asReference({
    kind: 'object',
    name,
    zero: () => null,
    read(value, reader) {
      const core = findLiveCore(value);
      if (!core)
        return reader.fail(
          coreOf(value) || Number.isInteger(value) ? ERR.NoMatchingObject : ERR.Args,
          `a living ${name}`,
          value,
        );
      const object = resolveObject(value, core);
      if (isObject(object, className, from)) return reader.convert(value, object);
      return reader.fail(ERR.Args, isObject(object, className) ? nameClass(name, from) : name, value);
    },
  });
}

export const object: Type = /* @__PURE__ */ objectOf();
