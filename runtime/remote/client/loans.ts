// The functions that a client has lent to the server.
import type { Handler } from '../../core/definitions/descriptor.js';
import type { Type } from '../../core/values/reader.js';
import { type CallbackSlots, listCallbackSlots } from '../wire/slots.js';

/** A request, as the callbacks that it has sent see it. */
export interface Lender {
  isOpen: boolean;
  readonly reject: (error: unknown) => void;
}

/** A function as a callback of one type. */
export interface Loan extends CallbackSlots {
  readonly token: number;
  readonly callback: Handler;
  readonly typeName: string;
  /** How often it has been sent, less what the server has let go of. */
  count: number;
  /** The latest request that has sent it. */
  request?: Lender | undefined;
}

export class Loans {
  readonly #byToken = new Map<number, Loan>();
  readonly #byCallback = new Map<Handler, Loan[]>();
  #lastToken = 0;

  find(token: number): Loan | undefined {
    return this.#byToken.get(token);
  }

  /** Returns the loan of a function. A new one counts only from `commit`. */
  prepare(callback: Handler, { name, signature }: Type): Loan {
    const known = this.#byCallback.get(callback)?.find(({ typeName }) => typeName === name);
    return known ?? { token: ++this.#lastToken, callback, typeName: name, count: 0, ...listCallbackSlots(signature!) };
  }

  /** Takes note that a loan has been sent. */
  commit(loan: Loan, request: Lender | undefined): void {
    loan.request = request;
    if (loan.count++ > 0) return;
    this.#byToken.set(loan.token, loan);
    this.#byCallback.set(loan.callback, [...(this.#byCallback.get(loan.callback) ?? []), loan]);
  }

  forget(token: number, count: number): void {
    const loan = this.#byToken.get(token);
    if (!loan || (loan.count -= count) > 0) return;
    this.#byToken.delete(token);
    const others = this.#byCallback.get(loan.callback)!.filter((each) => each !== loan);
    if (others.length > 0) this.#byCallback.set(loan.callback, others);
    else this.#byCallback.delete(loan.callback);
  }

  forgetAll(): void {
    this.#byToken.clear();
    this.#byCallback.clear();
  }
}
