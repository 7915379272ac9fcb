// A client's callbacks, as handlers get them. The client keeps each one until the garbage collector has taken it here.
import { ERR } from '../../../generated/errors.js';
import type { Handler } from '../../core/definitions/descriptor.js';
import { ActionError } from '../../core/errors.js';
import type { Type } from '../../core/values/reader.js';
import type { Slot } from '../../core/values/slots.js';
import { listCallbackSlots } from '../wire/slots.js';

/** What the callbacks need of their connection. */
export interface CallbackHost {
  /** Sends a call of a callback at once. It throws an `ActionError` for an argument that cannot be sent. */
  call(token: number, id: number, params: readonly Slot[], values: readonly unknown[]): void;
  forget(token: number, count: number): void;
}

/** A callback that has arrived, before a parameter has said what its type is. */
export class Arrival {
  readonly token: number;
  /** Its function for each type, so that one function of the client is one function here. */
  readonly functions = new Map<string, Handler>();

  constructor(token: number) {
    this.token = token;
  }
}

interface Held {
  readonly token: number;
  readonly arrival: WeakRef<Arrival>;
  count: number;
}

/** A call of an async callback that waits for its answer. */
export interface OpenCall {
  readonly results: readonly Slot[];
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export class Callbacks {
  readonly #host: CallbackHost;
  readonly #held = new Map<number, Held>();
  readonly #open = new Map<number, OpenCall>();
  readonly #collected = new FinalizationRegistry<Held>((held) => {
    if (this.#held.get(held.token) === held) this.#held.delete(held.token);
    this.#host.forget(held.token, held.count);
  });
  #lastId = 0;
  #endReason: string | undefined;

  constructor(host: CallbackHost) {
    this.#host = host;
  }

  receive(token: number): Arrival {
    let arrival = this.#held.get(token)?.arrival.deref();
    if (!arrival) {
      arrival = new Arrival(token);
      const held = { token, arrival: new WeakRef(arrival), count: 0 };
      this.#held.set(token, held);
      this.#collected.register(arrival, held);
    }
    this.#held.get(token)!.count++;
    return arrival;
  }

  /** Returns the function for a callback that has arrived where `type`, which has a signature, is expected. */
  findFunction(arrival: Arrival, { name, signature }: Type): Handler {
    if (!arrival.functions.has(name)) {
      const { params, results } = listCallbackSlots(signature!);
      // The function refers to `arrival`, and so keeps it from being collected.
      arrival.functions.set(name, (...values) =>
        signature!.async
          ? this.#callAsync(results, (id) => this.#host.call(arrival.token, id, params, values))
          : this.#host.call(arrival.token, 0, params, values),
      );
    }
    return arrival.functions.get(name)!;
  }

  /** Returns the call that an answer is for, and forgets it. */
  takeOpenCall(id: number): OpenCall | undefined {
    const call = this.#open.get(id);
    this.#open.delete(id);
    return call;
  }

  end(reason: string): void {
    this.#endReason = reason;
    for (const call of this.#open.values()) call.reject(new ActionError(ERR.Disconnected, reason));
    this.#open.clear();
    this.#held.clear();
  }

  #callAsync(results: readonly Slot[], send: (id: number) => void): Promise<unknown> {
    const id = ++this.#lastId;
    const answer = new Promise((resolve, reject) => {
      if (this.#endReason !== undefined) throw new ActionError(ERR.Disconnected, this.#endReason);
      this.#open.set(id, { results, resolve, reject });
      send(id);
    });
    // This also marks the promise as handled: a client must not end the program by failing a call that nobody awaits.
    answer.catch(() => this.#open.delete(id));
    return answer;
  }
}
