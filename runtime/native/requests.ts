// What C++ asks of the runtime while one of its handlers is running.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { codeOf, type Handler } from '../core/definitions/descriptor.js';
import { propertiesOf } from '../core/definitions/fields.js';
import { ActionError, attempt } from '../core/errors.js';
import { type Core, living } from '../core/objects/core.js';
import { show } from '../core/values/reader.js';
import { type Codec, int32, unfit } from './codecs.js';
import { functions } from './functions.js';
import { Message } from './message.js';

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

const FUNCTION_REQUEST = 0xffff_ffff;
const FIRST_REPLY_BYTES = 64;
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

/** Reads a request and carries it out. Returns the outcome, and the codecs of its results. */
function runRequest(requests: readonly Request[], message: Message): [outcome: unknown, results: readonly Codec[]] {
  const index = message.takeCount();
  const target = message.takeCount();
  const count = message.takeCount();
  const take = (params: readonly Codec[]): unknown[] =>
    params.slice(0, count).map((codec): unknown => codec.take(message));
  if (index === FUNCTION_REQUEST) {
    const { run, signature } = functions.held.get(target)!;
    const { params, result } = signature();
    return [[ERR.Okay, run(...take(params))], result ? [result] : []];
  }
  const request = requests[index]!;
  const [, className, , params, results] = request;
  const values = take(params);
  const core = living.get(target);
  if (!core) return [target === 0 ? ERR.NullArgs : ERR.NoMatchingObject, results];
  return [className && !core.level.find(className) ? ERR.WrongClass : performRequest(request, core, values), results];
}

/** Answers one request. What TypeScript throws goes into `thrown`, by which C++ can have it thrown on. */
export function serveRequest(requests: readonly Request[], buffer: ArrayBuffer, thrown: unknown[]): ArrayBuffer {
  const request = new Message(buffer);
  const reply = new Message(new ArrayBuffer(FIRST_REPLY_BYTES));
  try {
    const [outcome, results] = runRequest(requests, request);
    reply.putByte(STATUS.ANSWERED);
    for (const array of request.lent ?? []) reply.putRaw(array.length > 0 ? array : unfit('its bytes back', array));
    int32.put(reply, codeOf(outcome));
    if (codeOf(outcome) === ERR.Okay)
      for (const [index, codec] of results.entries()) codec.put(reply, (outcome as unknown[])[index + 1]);
  } catch (error) {
    reply.restart();
    reply.putByte(STATUS.THREW);
    int32.put(reply, error instanceof ActionError ? error.code : ERR.Exception);
    reply.putText(attempt([], () => String((error as Partial<Error> | null)?.message ?? error)) ?? show(error));
    reply.putCount(thrown.push(error) - 1);
  }
  return reply.finish();
}
