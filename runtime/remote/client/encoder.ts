// How a client writes the objects and callbacks in values.
import { ERR } from '../../../generated/errors.js';
import type { Handler } from '../../core/definitions/descriptor.js';
import { coreOf, mirrorOf } from '../../core/objects/core.js';
import type { Type } from '../../core/values/reader.js';
import { Encoder } from '../wire/encoder.js';
import type { Outline } from '../wire/outline.js';
import { type Notice, TAG, type ToServer } from '../wire/protocol.js';
import type { Mirror } from './mirror.js';

/** Writes values for the server, and lists the callbacks in them. Those are lent only if the notice is sent. */
export class ClientEncoder extends Encoder<ToServer> {
  callbacks: [token: number, callback: Handler, type: Type][] | undefined;
  readonly #mirrors: ReadonlyMap<number, Mirror>;
  readonly #findToken: (callback: Handler, type: Type) => number;

  constructor(notice: Notice<ToServer>, mirrors: ReadonlyMap<number, Mirror>, findToken: (callback: Handler, type: Type) => number) {
    super(notice);
    this.#mirrors = mirrors;
    this.#findToken = findToken;
  }

  protected override refer(value: object, { callback: type }: Outline): [string, number] | undefined {
    if (typeof value === 'function' && type) {
      const token = this.#findToken(value as Handler, type);
      (this.callbacks ??= []).push([token, value as Handler, type]);
      return [TAG.callback, token];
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
