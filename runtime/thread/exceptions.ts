// Carries an exception from a worker. Cloning would drop an error's class and own properties, or fail altogether.
import { types } from 'node:util';
import { ActionError, attempt } from '../core/errors.js';
import { canBeCloned } from './cloning.js';

/** The classes of error that every thread has. */
const COMMON: Exports = {
  ActionError,
  AggregateError,
  DOMException,
  Error,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
};

/** A class of an error: its key among the common ones, or else among the exports of the job's module. */
interface ClassKey {
  readonly key: string;
  readonly isExported: boolean;
}

interface ErrorOutline {
  /** The error's classes, from its own down. */
  readonly classes: readonly ClassKey[];
  readonly name: string;
  readonly message: string;
  /** The error's own properties, such as `stack`, `code` and `cause`. */
  readonly properties: readonly (readonly [key: string, value: Thrown, enumerable: boolean])[];
}

export type Thrown = { readonly value: unknown } | { readonly list: readonly Thrown[] } | ErrorOutline;
export type Exports = Readonly<Record<string, unknown>>;

const isError = (value: unknown): value is Error => value instanceof Error || types.isNativeError(value);

const findKey = (table: Exports, value: unknown): string | undefined =>
  Object.keys(table).find((key) => table[key] === value);

function findClassKeys(error: Error, exports: Exports): ClassKey[] {
  const keys: ClassKey[] = [];
  for (let each: unknown = error.constructor; typeof each === 'function'; each = Object.getPrototypeOf(each)) {
    const common = findKey(COMMON, each);
    const key = common ?? findKey(exports, each);
    if (key !== undefined) keys.push({ key, isExported: common === undefined });
  }
  return keys;
}

/**
 * Turns an exception into data that can be cloned. `within` holds the errors that this one is a part of, as causes may
 * form a cycle.
 */
export function outlineException(thrown: unknown, exports: Exports, within: readonly unknown[] = []): Thrown {
  if (within.includes(thrown)) return { value: undefined };
  const inner = (part: unknown): Thrown => outlineException(part, exports, [...within, thrown]);
  if (Array.isArray(thrown) && thrown.some(isError)) return { list: thrown.map(inner) };
  if (!isError(thrown)) return { value: canBeCloned(thrown) ? thrown : String(thrown) };
  // A getter that throws must not take the error's place.
  const valueOf = (key: string): unknown => attempt([], () => Reflect.get(thrown, key) as unknown);
  const properties = Object.getOwnPropertyNames(thrown).map(
    (key) => [key, inner(valueOf(key)), Object.prototype.propertyIsEnumerable.call(thrown, key)] as const,
  );
  return { classes: findClassKeys(thrown, exports), name: thrown.name, message: thrown.message, properties };
}

/** Makes an empty error of the nearest class that this thread can find. */
function instantiateError({ classes, name, message }: ErrorOutline, exports: Exports): Error {
  const isDom = classes.some(({ key, isExported }) => key === 'DOMException' && !isExported);
  for (const { key, isExported } of classes) {
    const found = (isExported ? exports : COMMON)[key];
    if (typeof found !== 'function') continue;
    // No constructor of the user's runs, as its arguments are not known.
    return Reflect.construct(isDom ? DOMException : Error, [message, name], found) as Error;
  }
  return new Error(message);
}

export function needsExports(thrown: Thrown): boolean {
  if ('list' in thrown) return thrown.list.some(needsExports);
  if (!('classes' in thrown)) return false;
  return (
    thrown.classes.some(({ isExported }) => isExported) || thrown.properties.some(([, value]) => needsExports(value))
  );
}

export function reviveException(thrown: Thrown, exports: Exports): unknown {
  if ('value' in thrown) return thrown.value;
  if ('list' in thrown) return thrown.list.map((each) => reviveException(each, exports));
  const error = instantiateError(thrown, exports);
  const define = (key: string, value: unknown, enumerable = false): unknown =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  for (const [key, value, enumerable] of thrown.properties) define(key, reviveException(value, exports), enumerable);
  if (error.name !== thrown.name) define('name', thrown.name);
  return error;
}
