// How a client writes the objects and callbacks in values.
import { ERR } from '../../../generated/errors.js';
import type { Handler } from '../../core/definitions/descriptor.js';
import { coreOf, mirrorOf } from '../../core/objects/core.js';
import { Encoder } from '../wire/encoder.js';
import type { Outline } from '../wire/outline.js';
import { type Notice, TAG, type ToServer } from '../wire/protocol.js';
import type { Loan, Loans } from './loans.js';
import type { Mirror } from './mirror.js';

/** Writes values for the server, and lists the callbacks in them. Those are lent only if the notice is sent. */
export class ClientEncoder extends Encoder<ToServer> {
  loans: Loan[] | undefined;
  readonly #mirrors: ReadonlyMap<number, Mirror>;
  readonly #lent: Loans;

  constructor(notice: Notice<ToServer>, mirrors: ReadonlyMap<number, Mirror>, lent: Loans) {
    super(notice);
    this.#mirrors = mirrors;
    this.#lent = lent;
  }

  protected override refer(value: object, { callback: type }: Outline): [string, number] | undefined {
    if (typeof value === 'function' && type) {
      const loan = this.#lent.prepare(value as Handler, type);
      (this.loans ??= []).push(loan);
      return [TAG.callback, loan.token];
    }
    if (coreOf(value)) this.refuse(ERR.NoSupport, 'a local object cannot be sent to the server');
    const mirror = mirrorOf(value) as Mirror | undefined;
    if (!mirror) return undefined;
    const absence = mirror.findAbsence();
    if (absence) this.refuse(ERR.NoMatchingObject, absence);
    if (this.#mirrors.get(mirror.handle) !== mirror) this.refuse(ERR.NoSupport, 'the object is of another connection');
    return [TAG.object, mirror.handle];
  }
}
