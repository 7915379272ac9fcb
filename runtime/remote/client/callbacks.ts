// The functions that a client has lent to the server.
import type { Handler } from '../../core/definitions/descriptor.js';
import type { Type } from '../../core/values/reader.js';
import { type CallbackSlots, listCallbackSlots } from '../wire/slots.js';
import type { ClientEncoder } from './encoder.js';

/** A request, as the callbacks that it has sent see it. */
export interface Lender {
  isOpen: boolean;
  readonly reject: (error: unknown) => void;
}

export interface Lent extends CallbackSlots {
  readonly callback: Handler;
  /** How often it has been sent, less what the server has let go of. */
  count: number;
  /** The latest request that has sent it. */
  request: Lender | undefined;
}

export class LentCallbacks {
  readonly byToken = new Map<number, Lent>();
  /** The token of each function, by the name of the type that it was sent as. */
  readonly #tokens = new WeakMap<Handler, Map<string, number>>();
  #lastToken = 0;

  readonly findToken = (callback: Handler, { name }: Type): number => {
    const tokens = this.#tokens.get(callback) ?? new Map<string, number>();
    if (!tokens.has(name)) this.#tokens.set(callback, tokens.set(name, ++this.#lastToken));
    return tokens.get(name)!;
  };

  /** Lends the callbacks that an encoder has written for a request. */
  commit({ callbacks }: ClientEncoder, request: Lender | undefined): void {
    if (!callbacks) return;
    for (const [token, callback, { signature }] of callbacks) {
      const lent = this.byToken.get(token) ?? { callback, count: 0, request, ...listCallbackSlots(signature!) };
      lent.count++;
      lent.request = request;
      this.byToken.set(token, lent);
    }
  }

  forget(token: number, count: number): void {
    const lent = this.byToken.get(token);
    if (!lent) return;
    lent.count -= count;
    if (lent.count <= 0) this.byToken.delete(token);
  }
}
