// Sends what a client asks of remote objects, and settles the promises for it.
import { ERR } from '../../../generated/errors.js';
import { findField } from '../../core/calls/fields.js';
import { type AbortSignalLike, addSubscriber } from '../../core/calls/subscriptions.js';
import { BUILTIN } from '../../core/definitions/actions.js';
import type { AnyDescriptor, Call, Handler } from '../../core/definitions/descriptor.js';
import { findCall } from '../../core/definitions/levels.js';
import { ActionError, reasonOf } from '../../core/errors.js';
import { show } from '../../core/values/reader.js';
import { isRecord } from '../../core/values/schema.js';
import type { Slot } from '../../core/values/slots.js';
import { decodeBase64 } from '../../json/base64.js';
import type { Channel } from '../wire/channel.js';
import { demand, type Notice, type ToClient, type ToServer } from '../wire/protocol.js';
import { listParams } from '../wire/slots.js';
import { LentCallbacks } from './callbacks.js';
import { type ClassTest, findMisfit } from './conformance.js';
import type { Mirror } from './mirror.js';
import { ClientEncoder } from './values.js';

/** What a request gives. A `Call` is one. */
interface Reply {
  readonly name: string;
  readonly results: readonly Slot[];
  /** Returns the result for a bare code. */
  outcome(code: ERR): unknown;
}

interface Request {
  readonly mirror: Mirror;
  readonly reply: Reply;
  /** The mirror's `reasonCount` when the request was made. */
  readonly reasonCount: number;
  readonly buffers: readonly Uint8Array[];
  readonly resolve: (outcome: unknown) => void;
  readonly reject: (error: unknown) => void;
}

type Write = (encoder: ClientEncoder, id: number) => Notice<ToServer>;

/** Ends a request with a code that is not Okay. */
function fail({ mirror, reply, resolve }: Request, code: ERR, reason: string, outcome = reply.outcome(code)): void {
  // Many answers arrive at once. This microtask runs just before the caller's, so each caller reads its own reason.
  queueMicrotask(() => mirror.setReason(reason));
  resolve(outcome);
}

function refuse(request: Request, code: ERR, why: string): void {
  fail(request, code, `${request.mirror.level.name}.${request.reply.name}: ${why}`);
}

/** Copies what a handler has written into the caller's buffers. */
function fillBuffers({ buffers }: Request, filled: readonly unknown[]): void {
  for (const pair of filled) {
    demand(Array.isArray(pair) && Number.isInteger(pair[0]) && typeof pair[1] === 'string', 'a buffer');
    const [buffer, bytes] = [buffers[pair[0] as number], decodeBase64(pair[1])];
    demand(buffer && bytes, 'a buffer of the call');
    // The caller may have transferred or shrunk its buffer meanwhile.
    if (buffer.length > 0) buffer.set(bytes.subarray(0, buffer.length));
  }
}

export class Requests {
  readonly channel: Channel<ToClient, ToServer>;
  readonly callbacks = new LentCallbacks();
  readonly #mirrors: ReadonlyMap<number, Mirror>;
  readonly #isOfClass: ClassTest;
  readonly #open = new Map<number, Request>();
  #lastId = 0;

  constructor(channel: Channel<ToClient, ToServer>, mirrors: ReadonlyMap<number, Mirror>, isOfClass: ClassTest) {
    this.channel = channel;
    this.#mirrors = mirrors;
    this.#isOfClass = isOfClass;
  }

  call(mirror: Mirror, call: Call, values: unknown[]): Promise<unknown> {
    return this.#send(mirror, call, (encoder, id) => {
      const data = encoder.encodeSlots(listParams(mirror, call, values), values);
      return ['call', id, mirror.handle, call.name, call.id < 0, data];
    });
  }

  set(mirror: Mirror, fields: unknown): Promise<unknown> {
    return this.#send(mirror, BUILTIN.SetField, (encoder, id) => {
      if (!isRecord(fields)) throw new ActionError(ERR.Args, `expected an object of fields, got ${show(fields)}`);
      // As in `create`, a field that is undefined is left as it is.
      const given = Object.entries(fields).filter(([, value]) => value !== undefined);
      const data = given.map((values) => encoder.encodeSlots(listParams(mirror, BUILTIN.SetField, values), values));
      return ['set', id, mirror.handle, data];
    });
  }

  get(mirror: Mirror, name: unknown): Promise<unknown> {
    const results = (typeof name === 'string' && findField(mirror, name)?.slots) || [BUILTIN.SetField.params[1]!];
    return this.#send(mirror, { name: '$get', results, outcome: (code) => [code, null] }, (_, id) => {
      if (typeof name !== 'string') throw new ActionError(ERR.Args, `expected a field's name, got ${show(name)}`);
      return ['get', id, mirror.handle, name];
    });
  }

  subscribe(mirror: Mirror, descriptor: AnyDescriptor, listener: Handler, signal?: AbortSignalLike): () => void {
    const absence = mirror.findAbsence();
    if (absence) throw new ActionError(ERR.NoMatchingObject, `$subscribe: ${absence}`);
    const call = findCall(descriptor, mirror.level);
    if (call?.internal) throw new ActionError(ERR.NoPermission, `$subscribe: ${call.name} is internal`);
    const unsubscribe = addSubscriber(mirror, descriptor, listener, signal);
    // The client hears of a Free in any case.
    if (call !== BUILTIN.Free) this.channel.post(['subscribe', mirror.handle, call!.name, call!.id < 0, true]);
    return unsubscribe;
  }

  release(mirror: Mirror): void {
    if (mirror.findAbsence()) return;
    this.channel.post(['release', mirror.handle, mirror.count]);
    mirror.count = 0;
    mirror.isReleased = true;
    mirror.subscribers?.unsubscribeAll();
  }

  /** Posts a notice that holds values, and lends the callbacks among them. It throws if they cannot be sent. */
  post(write: Write, id = 0): ClientEncoder {
    const encoder = new ClientEncoder(this.#mirrors, this.callbacks.findToken);
    this.channel.post(write(encoder, id));
    this.callbacks.commit(encoder, id);
    return encoder;
  }

  answer(id: number, code: ERR, results: unknown[], reason: string, filled: readonly unknown[]): void {
    const request = this.#open.get(id);
    // A callback's exception may have ended it already.
    if (!request) return;
    fillBuffers(request, filled);
    const { mirror, reply } = request;
    const isBare = reply.results.length === 0 || (code !== ERR.Okay && results.length === 0);
    const misfit = isBare ? undefined : findMisfit(reply.results, results, this.#isOfClass);
    this.#open.delete(id);
    if (misfit) return refuse(request, ERR.WrongType, misfit);
    const outcome = isBare ? reply.outcome(code) : [code, ...results.slice(0, reply.results.length)];
    if (code !== ERR.Okay) return fail(request, code, reason, outcome);
    // The reason of a call that has failed meanwhile stays, as its caller may not have read it yet.
    if (mirror.reasonCount === request.reasonCount) mirror.resetReason();
    request.resolve(outcome);
  }

  /** Rejects a request, and returns whether it was open. */
  raise(id: number, error: unknown): boolean {
    this.#open.get(id)?.reject(error);
    return this.#open.delete(id);
  }

  end(reason: string): void {
    for (const request of this.#open.values()) fail(request, ERR.Disconnected, reason);
    this.#open.clear();
    this.callbacks.byToken.clear();
  }

  #send(mirror: Mirror, reply: Reply, write: Write): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const request = { mirror, reply, reasonCount: mirror.reasonCount, buffers: [] as Uint8Array[], resolve, reject };
      const [{ reason }, absence] = [this.channel, mirror.findAbsence()];
      if (reason !== undefined) return fail(request, ERR.Disconnected, reason);
      if (absence) return refuse(request, ERR.NoMatchingObject, absence);
      const id = ++this.#lastId;
      this.#open.set(id, request);
      try {
        request.buffers = this.post(write, id).buffers;
      } catch (error) {
        this.#open.delete(id);
        if (!(error instanceof ActionError)) throw error;
        refuse(request, error.code, reasonOf(error));
      }
    });
  }
}
