// Carries out what a client asks of the objects that it holds.
import { ERR } from '../../../generated/errors.js';
import { checkState, checkValues, refuse } from '../../core/calls/admission.js';
import { dispatch } from '../../core/calls/dispatch.js';
import { findField, getField } from '../../core/calls/fields.js';
import { addSubscriber } from '../../core/calls/subscriptions.js';
import { BUILTIN } from '../../core/definitions/actions.js';
import { type Call, codeOf } from '../../core/definitions/descriptor.js';
import { ActionError, attempt, reasonOf } from '../../core/errors.js';
import type { Core } from '../../core/objects/core.js';
import { describeIssue, show } from '../../core/values/reader.js';
import { readSlots, type Slot, toValues } from '../../core/values/slots.js';
import { type Allow, isAllowed } from '../../json/calls.js';
import type { Channel } from '../wire/channel.js';
import type { Payload } from '../wire/decoder.js';
import { encodeException } from '../wire/exceptions.js';
import { demand, type Notice, type ToClient, type ToServer } from '../wire/protocol.js';
import { findNamedCall, findSetField, listParams } from '../wire/slots.js';
import { canRefer, createReader } from './arguments.js';
import { Callbacks } from './callbacks.js';
import type { Handed, HandedObjects } from './handed.js';

const NONE: never[] = [];
const NOT_HELD = 'the object has been freed or released';

export class Requests {
  readonly callbacks: Callbacks;
  readonly #channel: Channel<ToServer, ToClient>;
  readonly #objects: HandedObjects;
  readonly #allow: Allow | undefined;

  constructor(channel: Channel<ToServer, ToClient>, objects: HandedObjects, allow: Allow | undefined) {
    this.#channel = channel;
    this.#objects = objects;
    this.#allow = allow;
    this.callbacks = new Callbacks({
      call: (token, id, params, values) => {
        this.post(['callback', token, id], params, values);
        // A handler that reports its progress may not return for a long time.
        channel.flush();
      },
      forget: (token, count) => channel.post(['forget', token, count]),
    });
  }

  /** Posts a notice that holds values, and hands over the objects among them. It throws if they cannot be sent. */
  post(notice: Notice<ToClient>, slots: readonly Slot[], values: readonly unknown[]): void {
    if (this.#channel.reason !== undefined) return;
    const encoder = this.#objects.createEncoder(notice).addSlots(slots, values);
    this.#channel.post(encoder);
    this.#objects.commit(encoder);
  }

  call(id: number, handle: number, name: string, isMethod: boolean, payload: Payload): void {
    this.#serve(id, handle, (handed) => {
      const { core } = handed;
      const call = findNamedCall(core, name, isMethod);
      if (!call) {
        const code = isMethod ? ERR.IllegalActionID : ERR.NoAction;
        return this.#fail(id, code, `${core.level.name} has no action or method ${show(name)}`);
      }
      const returnBuffers = payload.buffers && this.#watchBuffers(id, payload.buffers);
      const outcome = this.#dispatch(core, call, payload.values, payload);
      const answer = (settled: unknown): void => {
        returnBuffers?.();
        this.#answer(id, handed, call.results, settled);
      };
      if (outcome instanceof Promise) outcome.then(answer).catch((error) => this.#raise(id, error));
      else answer(outcome);
    });
  }

  set(id: number, handle: number, payload: Payload): void {
    this.#serve(id, handle, (handed) => {
      let code: unknown = ERR.Okay;
      for (let index = 0; index < payload.values.length && code === ERR.Okay; index += 2)
        code = this.#dispatch(handed.core, BUILTIN.SetField, payload.values.slice(index, index + 2), payload);
      this.#answer(id, handed, NONE, code);
    });
  }

  get(id: number, handle: number, name: string): void {
    this.#serve(id, handle, (handed) => {
      const outcome = getField(handed.core.object, name);
      this.#answer(id, handed, outcome[0] === ERR.Okay ? findField(handed.core, name)!.slots : NONE, outcome);
    });
  }

  subscribe(handle: number, name: string, isMethod: boolean, isOn: boolean): void {
    const handed = this.#objects.find(handle);
    const call = handed && findNamedCall(handed.core, name, isMethod);
    if (!call) return;
    const { core } = handed;
    const subscriptions = (handed.subscriptions ??= new Map<Call, () => void>());
    subscriptions.get(call)?.();
    subscriptions.delete(call);
    if (!isOn || !attempt([], () => isAllowed(call, core.object, this.#allow))) return;
    const listener = (_: unknown, code: ERR, args: object): void =>
      void attempt([], () => this.#tell(core, call, code, toValues(call.params, args)));
    subscriptions.set(call, addSubscriber(core, call, listener));
  }

  /** Settles a call of an async callback with what the client has returned. */
  settleCallback(id: number, { values, lacksObject }: Payload): void {
    const call = this.callbacks.takeOpenCall(id);
    demand(call, 'the answer to an open call');
    if (lacksObject) return call.reject(new ActionError(ERR.NoMatchingObject, `result: ${NOT_HELD}`));
    const reader = createReader(this.#objects, this.callbacks, false);
    const thrown: unknown[] = [];
    attempt(thrown, () => readSlots(call.results, values, reader));
    const [issue] = reader.issues;
    if (issue) thrown.push(new ActionError(issue.code, `the callback's ${describeIssue(issue)}`));
    if (thrown.length > 0) call.reject(thrown[0]);
    else call.resolve(call.results.length > 0 ? values[0] : undefined);
  }

  /** Returns the function that sends back each buffer that has changed since now. */
  #watchBuffers(id: number, buffers: readonly Uint8Array[]): () => void {
    const before = buffers.map((buffer) => buffer.slice());
    return () => {
      for (const [position, buffer] of buffers.entries()) {
        if (buffer.some((byte, at) => byte !== before[position]![at]))
          this.#channel.post(this.#objects.createEncoder(['filled', id, position]).add('buffer', buffer));
      }
    };
  }

  /** Runs the work of a request, which sends the answer. An exception is the answer too. */
  #serve(id: number, handle: number, work: (handed: Handed) => void): void {
    const handed = this.#objects.find(handle);
    try {
      if (handed) work(handed);
      else this.#fail(id, ERR.NoMatchingObject, NOT_HELD);
    } catch (error) {
      this.#raise(id, error);
    }
  }

  /** Makes a call if the client may, and returns its outcome or a bare code. */
  #dispatch(core: Core, call: Call, values: unknown[], { lacksObject }: Payload): unknown {
    if (!isAllowed(call, core.object, this.#allow))
      return refuse(ERR.NoPermission, core, call.name, 'it is not allowed from outside').code;
    if (lacksObject)
      return refuse(ERR.NoMatchingObject, core, call.name, 'an argument has been freed or released').code;
    const params = listParams(core, call, values);
    // An override of the method would see any further ones.
    if (values.length > params.length) values.length = params.length;
    const violation =
      params.some(canRefer) &&
      (checkState(call, core) ??
        checkValues(core, call.name, params, values, createReader(this.#objects, this.callbacks, true)));
    return violation ? violation.code : dispatch(call, core.object, values);
  }

  #answer(id: number, handed: Handed, slots: readonly Slot[], outcome: unknown): void {
    const code = codeOf(outcome);
    // An override of a method is free to return anything.
    if (!Number.isSafeInteger(code)) throw new TypeError(`expected an ERR code from the call, got ${show(code)}`);
    const reason = code === ERR.Okay ? '' : (handed.core.reason ?? '');
    const results = Array.isArray(outcome) ? outcome.slice(1) : NONE;
    // Nothing shows a write that C++ makes to a field.
    if (handed.core.nativeInstances) this.#objects.refresh(handed);
    try {
      this.post(['answer', id, code, reason], slots, results);
    } catch (error) {
      if (!(error instanceof ActionError)) throw error;
      this.#fail(id, error.code, `the call was made, but its result cannot be sent. ${reasonOf(error)}`);
    }
  }

  #fail(id: number, code: ERR, reason: string): void {
    this.#channel.post(['answer', id, code, reason]);
  }

  #raise(id: number, error: unknown): void {
    this.#channel.post(encodeException(id, error));
  }

  /** Tells a subscriber of a call. An argument that cannot be sent is heard as null. */
  #tell(core: Core, call: Call, code: ERR, values: unknown[]): void {
    if (findSetField(core, call, values)?.access === 'write') return;
    const params = listParams(core, call, values);
    const canSend = (value: unknown, index: number): unknown =>
      attempt([], () => this.#objects.createEncoder(['root']).addSlots([params[index]!], [value]));
    const sendable = values.map((value, index) => (canSend(value, index) ? value : null));
    this.post(['heard', core.uid, call.name, call.id < 0, code], params, sendable);
  }
}
