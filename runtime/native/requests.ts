// What C++ asks of the runtime while one of its handlers is running.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { codeOf, type Handler } from '../core/definitions/descriptor.js';
import { propertiesOf } from '../core/definitions/fields.js';
import { ActionError, attempt } from '../core/errors.js';
import { discardObject } from '../core/lifecycle/create.js';
import { newObject } from '../core/lifecycle/new-object.js';
import { getOwner, setOwner } from '../core/lifecycle/ownership.js';
import { type Core, coreOf, living } from '../core/objects/core.js';
import { show } from '../core/values/reader.js';
import { bool, type Codec, int32, object as objectCodec, string } from './codecs.js';
import { held, type HeldFunction, hold } from './functions.js';
import type { Message } from './message.js';

/**
 * A thing that the headers can ask for, which they know by its position. `member` is a method to `call`, a handler of
 * the level below to reach as `super`, a property to `get`, a field to `set` as a client would, or its storage to
 * `store` in.
 */
export type Request = readonly [
  kind: 'call' | 'super' | 'get' | 'set' | 'store',
  /** The class that the object has to be of, if any. */
  className: string,
  member: string,
  params: readonly Codec[],
  results: readonly Codec[],
];

/** The requests that every addon has. calls.hpp is the other side of these. */
const REQUEST = { FUNCTION: 0xffff_ffff, NEW: 0xffff_fffe, OWNER: 0xffff_fffd } as const;
const NO_RESULTS: readonly Codec[] = [];
export const STATUS = { ANSWERED: 0, THREW: 1, RETHROWS: 2 } as const;

function performRequest([kind, className, member]: Request, core: Core, values: unknown[]): unknown {
  const object = propertiesOf(core.object);
  if (kind === 'get') return [ERR.Okay, object[member]];
  if (kind === 'call') return (object[member] as Handler)(...values);
  if (kind === 'super') {
    const { boundary } = core.level.chain.find(({ name }) => name === className)!.definition;
    return (propertiesOf(boundary)[member] as Handler).apply(object, values);
  }
  if (kind === 'set') return (core.object as ActionObject & { acSetField: Handler }).acSetField(member, values[0]);
  object[member] = values[0];
  return ERR.Okay;
}

/** Makes an object for C++. One that its owner or its Init refuses is freed, and the owner gets the reason. */
function makeObject(owner: number, className: string, initialises: boolean): unknown {
  const [code, object] = newObject(className);
  const why =
    code === ERR.MissingClass ? `no class is registered as ${show(className)}` : `a ${className} cannot be made`;
  if (!object) return living.get(owner)?.fail(code, why) ?? code;
  const thrown: unknown[] = [];
  const finish = (): ERR => (owner ? setOwner(object, owner) : ERR.Okay) || (initialises ? object.init() : ERR.Okay);
  const error = attempt(thrown, finish);
  if (error === ERR.Okay) return [error, object];
  const reason = coreOf(object)!.explain(why);
  discardObject(coreOf(object)!, thrown);
  return living.get(owner)?.fail(error!, reason) ?? error;
}

function refuseDetached(): never {
  throw new ActionError(ERR.WrongType, 'a handler has detached the buffer that C++ gave to its call, and wants back');
}

function takeValues(message: Message, params: readonly Codec[], count: number): unknown[] {
  const values = new Array<unknown>(count);
  for (let index = 0; index < count; index++) values[index] = params[index]!.take(message);
  return values;
}

/** Reads a request and carries it out. Returns the outcome, and the codecs of its results. */
export function runRequest(
  requests: readonly Request[],
  message: Message,
): [outcome: unknown, results: readonly Codec[]] {
  const index = message.takeCount();
  const target = message.takeCount();
  const count = message.takeCount();
  if (index === REQUEST.FUNCTION) {
    const { run, getSignature } = held.byId.get(target) as HeldFunction;
    const { params, result } = getSignature();
    const returned = run(...takeValues(message, params, count));
    return result ? [[ERR.Okay, returned], [result]] : [ERR.Okay, NO_RESULTS];
  }
  if (index === REQUEST.NEW)
    return [makeObject(target, string.take(message) as string, bool.take(message) as boolean), [objectCodec]];
  if (index === REQUEST.OWNER) return [[ERR.Okay, getOwner(target)], [objectCodec]];
  const request = requests[index]!;
  const [, className, , params, results] = request;
  const values = takeValues(message, params, count);
  const core = living.get(target);
  if (!core) return [target === 0 ? ERR.NullArgs : ERR.NoMatchingObject, results];
  return [className && !core.level.find(className) ? ERR.WrongClass : performRequest(request, core, values), results];
}

/**
 * Answers the request in `message`, and returns the buffer that has the reply. What TypeScript throws is held for C++,
 * which can have it thrown on, and `onThrow` is given its id.
 */
export function serveRequest(
  requests: readonly Request[],
  message: Message,
  onThrow: (id: number) => void,
): ArrayBuffer {
  try {
    const [outcome, results] = runRequest(requests, message);
    const code = codeOf(outcome);
    message.startReply();
    message.putByte(STATUS.ANSWERED);
    if (message.lent) for (const array of message.lent) message.putRaw(array.length > 0 ? array : refuseDetached());
    int32.put(message, code);
    for (let index = 0; code === ERR.Okay && index < results.length; index++)
      results[index]!.put(message, (outcome as unknown[])[index + 1]);
  } catch (error) {
    const text = attempt([], () => String((error as Partial<Error> | null)?.message ?? error)) ?? show(error);
    const id = hold(error);
    onThrow(id);
    message.startReply();
    message.putByte(STATUS.THREW);
    int32.put(message, error instanceof ActionError ? error.code : ERR.Exception);
    message.putText(text);
    message.putCount(id);
  }
  message.lent = undefined;
  return message.finish();
}

/** Reads the exception from a reply whose status is not ANSWERED. */
export function takeException(message: Message, status: number): unknown {
  const code = int32.take(message) as ERR;
  const text = message.takeText();
  const id = status === STATUS.RETHROWS ? message.takeCount() : 0;
  return held.byId.has(id) ? held.byId.get(id) : new ActionError(code, text);
}
