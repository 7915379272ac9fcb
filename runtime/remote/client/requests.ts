// Sends what a client asks of remote objects, and settles the promises for it.
import { ERR } from '../../../generated/errors.js';
import { findField } from '../../core/calls/fields.js';
import { type AbortSignalLike, addSubscriber } from '../../core/calls/subscriptions.js';
import { BUILTIN } from '../../core/definitions/actions.js';
import type { AnyDescriptor, Call, Handler } from '../../core/definitions/descriptor.js';
import { findCall, type Level } from '../../core/definitions/levels.js';
import { ActionError, reasonOf } from '../../core/errors.js';
import { copyBytes, copyChanges } from '../../core/values/bytes.js';
import { isBytes, show } from '../../core/values/reader.js';
import { isRecord } from '../../core/values/schema.js';
import type { Slot } from '../../core/values/slots.js';
import type { Channel } from '../wire/channel.js';
import { demand, type Notice, type ToClient, type ToServer } from '../wire/protocol.js';
import { listParams } from '../wire/slots.js';
import { type ClassTest, findMisfit } from './conformance.js';
import { type Lender, Loans } from './loans.js';
import type { Mirror } from './mirror.js';
import { OpenRequests } from './open-requests.js';
import { ClientEncoder } from './encoder.js';

/** A burst is sent in parts of this many calls, so that the server works on one while the client makes the next. */
const CALLS_AT_ONCE = 100;

/** What a request gives. A `Call` is one. */
interface Reply {
  readonly name: string;
  readonly results: readonly Slot[];
  /** Returns the result for a bare code. */
  outcome(code: ERR): unknown;
}

interface Request extends Lender {
  readonly mirror: Mirror;
  readonly reply: Reply;
  /** The mirror's `reasonCount` when the request was made. */
  readonly reasonCount: number;
  /** Each of the caller's buffers, and what it held at the call. */
  buffers: (readonly [target: Uint8Array, sent: Uint8Array])[] | undefined;
  readonly resolve: (outcome: unknown) => void;
}

/** Ends a request with a code that is not Okay. */
function fail({ mirror, reply, resolve }: Request, code: ERR, reason: string, outcome = reply.outcome(code)): void {
  // Many answers arrive at once. This microtask runs just before the caller's, so each caller reads its own reason.
  queueMicrotask(() => mirror.setReason(reason));
  resolve(outcome);
}

function refuse(request: Request, code: ERR, why: string): void {
  fail(request, code, `${request.mirror.level.name}.${request.reply.name}: ${why}`);
}

/** Returns a code with `count` results. A later server may have sent more. */
function toOutcome(code: ERR, results: readonly unknown[], count: number): unknown[] {
  const outcome = new Array<unknown>(count + 1);
  outcome[0] = code;
  for (let index = 0; index < count; index++) outcome[index + 1] = results[index];
  return outcome;
}

export class Requests {
  readonly channel: Channel<ToClient, ToServer>;
  readonly loans = new Loans();
  /** The classes that the client knows, starting with the root's. */
  readonly levels: readonly Level[];
  readonly #mirrors: ReadonlyMap<number, Mirror>;
  readonly #open = new OpenRequests<Request>();
  #sentCount = 0;

  constructor(channel: Channel<ToClient, ToServer>, mirrors: ReadonlyMap<number, Mirror>, levels: readonly Level[]) {
    this.channel = channel;
    this.#mirrors = mirrors;
    this.levels = levels;
  }

  /** Of a class that it has not listed, the client cannot tell which objects belong to it. */
  readonly isOfClass: ClassTest = ({ level }, name) =>
    !!level.find(name) || !this.levels.some((each) => each.name === name);

  call(mirror: Mirror, call: Call, values: unknown[]): Promise<unknown> {
    return this.#send(mirror, call, (id) =>
      this.createEncoder(['call', id, mirror.handle, call.name, call.id < 0]).addSlots(
        listParams(mirror, call, values),
        values,
      ),
    );
  }

  set(mirror: Mirror, fields: unknown): Promise<unknown> {
    return this.#send(mirror, BUILTIN.SetField, (id) => {
      if (!isRecord(fields)) throw new ActionError(ERR.Args, `expected an object of fields, got ${show(fields)}`);
      // As in `create`, a field that is undefined is left as it is.
      const given = Object.entries(fields).filter(([, value]) => value !== undefined);
      const encoder = this.createEncoder(['set', id, mirror.handle]);
      for (const values of given) encoder.addSlots(listParams(mirror, BUILTIN.SetField, values), values);
      return encoder;
    });
  }

  get(mirror: Mirror, name: unknown): Promise<unknown> {
    const results = (typeof name === 'string' && findField(mirror, name)?.slots) || [BUILTIN.SetField.params[1]!];
    return this.#send(mirror, { name: '$get', results, outcome: (code) => [code, null] }, (id) => {
      if (typeof name !== 'string') throw new ActionError(ERR.Args, `expected a field's name, got ${show(name)}`);
      return this.createEncoder(['get', id, mirror.handle, name]);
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

  createEncoder(notice: Notice<ToServer>): ClientEncoder {
    return new ClientEncoder(notice, this.#mirrors, this.loans);
  }

  /** Posts a notice that holds values, and lends the callbacks among them. It throws if the notice is too large. */
  post(encoder: ClientEncoder, request?: Request): void {
    this.channel.post(encoder);
    if (encoder.loans) for (const loan of encoder.loans) this.loans.commit(loan, request);
    if (++this.#sentCount % CALLS_AT_ONCE === 0) this.channel.flush();
  }

  /** Copies what a handler has written into the caller's buffer. */
  fill(id: number, position: number, bytes: unknown): void {
    demand(isBytes(bytes), 'bytes');
    const buffer = this.#open.find(id)?.buffers?.[position];
    if (buffer) copyChanges(buffer[1], bytes, buffer[0]);
  }

  answer(id: number, code: ERR, reason: string, results: unknown[]): void {
    const request = this.#close(id);
    const { mirror, reply } = request;
    const isBare = reply.results.length === 0 || (code !== ERR.Okay && results.length === 0);
    const misfit = isBare ? undefined : findMisfit(reply.results, results, this.isOfClass);
    if (misfit) return refuse(request, ERR.WrongType, misfit);
    const outcome = isBare ? reply.outcome(code) : toOutcome(code, results, reply.results.length);
    if (code !== ERR.Okay) return fail(request, code, reason, outcome);
    // The reason of a call that has failed meanwhile stays, as its caller may not have read it yet.
    if (mirror.reasonCount === request.reasonCount) mirror.resetReason();
    request.resolve(outcome);
  }

  raise(id: number, error: unknown): void {
    this.#close(id).reject(error);
  }

  end(reason: string): void {
    for (const request of this.#open.takeAll()) fail(request, ERR.Disconnected, reason);
    this.loans.forgetAll();
  }

  #close(id: number): Request {
    const request = this.#open.take(id);
    demand(request, 'the answer to an open call');
    request.isOpen = false;
    return request;
  }

  #send(mirror: Mirror, reply: Reply, write: (id: number) => ClientEncoder): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const request: Request = {
        mirror,
        reply,
        reasonCount: mirror.reasonCount,
        buffers: undefined,
        resolve,
        reject,
        isOpen: true,
      };
      const { reason } = this.channel;
      const absence = mirror.findAbsence();
      if (reason !== undefined) return fail(request, ERR.Disconnected, reason);
      if (absence) return refuse(request, ERR.NoMatchingObject, absence);
      const id = this.#open.add(request);
      try {
        const encoder = write(id);
        request.buffers = encoder.buffers?.map((buffer) => [buffer, copyBytes(buffer)]);
        this.post(encoder, request);
      } catch (error) {
        this.#open.take(id);
        if (!(error instanceof ActionError)) throw error;
        refuse(request, error.code, reasonOf(error));
      }
    });
  }
}
