// How a client writes and reads the objects and callbacks in values.
import { ERR } from '../../../generated/errors.js';
import type { Handler } from '../../core/definitions/descriptor.js';
import { coreOf, mirrorOf } from '../../core/objects/core.js';
import type { Type } from '../../core/values/reader.js';
import { Decoder } from '../wire/decoder.js';
import { Encoder } from '../wire/encoder.js';
import type { Outline } from '../wire/outline.js';
import type { Mirror } from './mirror.js';

/** Writes values for the server, and lists the callbacks in them. Those are lent only if the notice is sent. */
export class ClientEncoder extends Encoder {
  readonly callbacks: [token: number, callback: Handler, type: Type][] = [];
  readonly #mirrors: ReadonlyMap<number, Mirror>;
  readonly #findToken: (callback: Handler, type: Type) => number;

  constructor(mirrors: ReadonlyMap<number, Mirror>, findToken: (callback: Handler, type: Type) => number) {
    super();
    this.#mirrors = mirrors;
    this.#findToken = findToken;
  }

  protected override refer(value: object, { callback: type }: Outline): unknown {
    if (typeof value === 'function' && type) {
      const token = this.#findToken(value as Handler, type);
      this.callbacks.push([token, value as Handler, type]);
      return ['callback', token];
    }
    if (coreOf(value)) this.refuse(ERR.NoSupport, 'a local object cannot be sent to the server');
    const mirror = mirrorOf(value) as Mirror | undefined;
    if (!mirror) return undefined;
    const absence = mirror.findAbsence();
    if (absence) this.refuse(ERR.NoMatchingObject, absence);
    if (this.#mirrors.get(mirror.handle) !== mirror) this.refuse(ERR.NoSupport, 'the object is of another connection');
    return ['object', mirror.handle];
  }
}

export class ClientDecoder extends Decoder {
  readonly #mirrors: ReadonlyMap<number, Mirror>;

  constructor(mirrors: ReadonlyMap<number, Mirror>) {
    super();
    this.#mirrors = mirrors;
  }

  protected override resolve(tag: unknown, handle: number): unknown {
    const mirror = tag === 'object' ? this.#mirrors.get(handle) : undefined;
    if (!mirror) return undefined;
    // If this message has crossed a release, the server still holds the object for the client.
    mirror.isReleased = false;
    mirror.count++;
    return mirror.object;
  }
}
