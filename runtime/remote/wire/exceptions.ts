// Carries an exception to the other side: its name, its message and the own properties that are plain data. The stack
// stays behind, as it shows the sender's files.
import { propertiesOf } from '../../core/definitions/fields.js';
import { ActionError, attempt } from '../../core/errors.js';
import { show } from '../../core/values/reader.js';
import { Encoder } from './encoder.js';
import { demand, type ToClient } from './protocol.js';

const CLASSES = [ActionError, AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
/** A chain of causes is followed this far, as it may be a cycle. */
const MOST_CAUSES = 8;
/** An error that is too large to send is cut to this much of its message. */
const SHORT_MESSAGE = 1000;

const isError = (value: unknown): value is Error =>
  value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';

const writeRaise = (id: number, outline: unknown): Encoder<ToClient> =>
  new Encoder<ToClient>(['raise', id]).add('exception', outline);

/** Returns `[value]` for what is no error, and `[name, message, properties]` for an error. It throws if that cannot be sent. */
function outlineException(thrown: unknown, depth: number): unknown[] {
  if (!isError(thrown)) {
    writeRaise(0, thrown);
    return [thrown];
  }
  const properties = Object.getOwnPropertyNames(thrown).flatMap((key) => {
    const isSent = depth < MOST_CAUSES && !['stack', 'name', 'message'].includes(key);
    const outline = isSent && attempt([], () => outlineException(propertiesOf(thrown)[key], depth + 1));
    return outline ? [[key, outline, Object.prototype.propertyIsEnumerable.call(thrown, key)]] : [];
  });
  return [String(thrown.name), String(thrown.message), properties];
}

/** Writes the notice that ends the request `id` with an exception. It never throws. */
export function encodeException<Kinds extends Pick<ToClient, 'raise'>>(id: number, thrown: unknown): Encoder<Kinds> {
  const whole = attempt([], () => writeRaise(id, outlineException(thrown, 0)).finish());
  if (whole) return whole as Encoder<Kinds>;
  const message = attempt([], () => (isError(thrown) ? String(thrown.message) : `${show(thrown)} was thrown`));
  return writeRaise(id, ['Error', message?.slice(0, SHORT_MESSAGE) ?? '', []]);
}

export function decodeException(data: unknown): unknown {
  demand(Array.isArray(data), 'an exception');
  if (data.length === 1) return data[0];
  const [name, message, properties] = data as unknown[];
  demand(typeof name === 'string' && typeof message === 'string' && Array.isArray(properties), 'an error');
  // A minifier renames ActionError, but not the name of its objects.
  const found = CLASSES.find((each) => (each === ActionError ? 'ActionError' : each.name) === name);
  const error = Reflect.construct(Error, [message], found ?? Error) as Error;
  const define = (key: string, value: unknown, enumerable: boolean): unknown =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  if (error.name !== name) define('name', name, false);
  for (const property of properties as unknown[]) {
    demand(Array.isArray(property) && typeof property[0] === 'string', 'a property');
    define(property[0], decodeException(property[1]), !!property[2]);
  }
  return error;
}
