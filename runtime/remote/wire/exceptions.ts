// Carries an exception to the other side: its name, its message and the own properties that are plain data. The stack
// stays behind, as it shows the sender's files.
import { propertiesOf } from '../../core/definitions/fields.js';
import { ActionError, attempt } from '../../core/errors.js';
import { show } from '../../core/values/reader.js';
import { Decoder } from './decoder.js';
import { Encoder } from './encoder.js';
import { OPEN } from './outline.js';
import { demand, MAX_MESSAGE } from './protocol.js';

const CLASSES = [ActionError, AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
/** A chain of causes is followed this far, as it may be a cycle. */
const MOST_CAUSES = 8;
/** Room is left in a message for the notice around an exception. */
const LONGEST = MAX_MESSAGE - 100;
const SHORT_MESSAGE = 1000;

const isError = (value: unknown): value is Error =>
  value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';

/** Returns `[value]` for what is no error, and `[name, message, properties]` for an error. Returns nothing on failure. */
function tryToEncode(thrown: unknown, depth: number): unknown[] | undefined {
  if (!isError(thrown)) return attempt([], () => [new Encoder().encode('', thrown, OPEN)]);
  if (depth > MOST_CAUSES) return undefined;
  const properties = Object.getOwnPropertyNames(thrown).flatMap((key) => {
    const isSent = !['stack', 'name', 'message'].includes(key);
    const data = isSent && attempt([], () => tryToEncode(propertiesOf(thrown)[key], depth + 1));
    return data ? [[key, data, Object.prototype.propertyIsEnumerable.call(thrown, key)]] : [];
  });
  return [String(thrown.name), String(thrown.message), properties];
}

/** Returns an exception as JSON data that fits in a message. It never throws. */
export function encodeException(thrown: unknown): unknown[] {
  const data = attempt([], () => tryToEncode(thrown, 0));
  if (data && attempt([], () => JSON.stringify(data).length <= LONGEST)) return data;
  const message = attempt([], () => (isError(thrown) ? String(thrown.message) : `${show(thrown)} was thrown`));
  return ['Error', message?.slice(0, SHORT_MESSAGE) ?? '', []];
}

export function decodeException(data: unknown, depth = 0): unknown {
  demand(Array.isArray(data), 'an exception');
  if (data.length === 1) return new Decoder().decode(data[0]);
  const [name, message, properties] = data as unknown[];
  const isWhole = typeof name === 'string' && typeof message === 'string' && Array.isArray(properties);
  demand(isWhole && depth <= MOST_CAUSES, 'an error');
  // A minifier renames ActionError, but not the name of its objects.
  const found = CLASSES.find((each) => (each === ActionError ? 'ActionError' : each.name) === name);
  const error = Reflect.construct(Error, [message], found ?? Error) as Error;
  const define = (key: string, value: unknown, enumerable: boolean): unknown =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  if (error.name !== name) define('name', name, false);
  for (const property of properties as unknown[]) {
    demand(Array.isArray(property) && typeof property[0] === 'string', 'a property');
    define(property[0], decodeException(property[1], depth + 1), !!property[2]);
  }
  return error;
}
