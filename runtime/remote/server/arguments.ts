// Reads what a client sends, so that it names only the objects that it holds.
import { ERR } from '../../../generated/errors.js';
import { listTypesIn, Reader, type Type } from '../../core/values/reader.js';
import type { Slot } from '../../core/values/slots.js';
import { Decoder } from '../wire/decoder.js';
import { Arrival, type Callbacks } from './callbacks.js';
import type { HandedObjects } from './handed.js';

const referring = /* @__PURE__ */ new WeakMap<Slot, boolean>();

/** Whether a slot can hold an object, a UID or a callback. Only those need a check beyond the call's own. */
export function canRefer(slot: Slot): boolean {
  let answer = referring.get(slot);
  if (answer === undefined) {
    answer = listTypesIn(slot.rules.type).some(({ kind }) => ['object', 'uid', 'function'].includes(kind));
    referring.set(slot, answer);
  }
  return answer;
}

export class ServerDecoder extends Decoder {
  /** Whether a value has named an object that the client does not hold. It may have been freed meanwhile. */
  lacksObject = false;
  readonly #objects: HandedObjects;
  readonly #callbacks: Callbacks;

  constructor(objects: HandedObjects, callbacks: Callbacks) {
    super();
    this.#objects = objects;
    this.#callbacks = callbacks;
  }

  /** Returns a reader for the decoded values, which turns callbacks into functions and refuses UIDs. */
  createReader(detach: boolean): Reader {
    const reader = new Reader(detach);
    reader.readReference = (type, value) => this.#readReference(type, value, reader);
    return reader;
  }

  protected override resolve(tag: unknown, id: number): unknown {
    if (tag === 'callback') return this.#callbacks.receive(id);
    if (tag !== 'object') return undefined;
    const handed = this.#objects.find(id);
    this.lacksObject ||= !handed;
    return handed?.core.object ?? null;
  }

  #readReference(type: Type, value: unknown, reader: Reader): unknown {
    if (type.kind === 'function' && value instanceof Arrival) {
      if (type.signature) return reader.convert(value, this.#callbacks.findFunction(value, type));
      return reader.fail(ERR.NoSupport, 'a callback that is async or returns nothing', value);
    }
    if (type.kind === 'object' && typeof value === 'number')
      return reader.fail(ERR.NoMatchingObject, 'a remote object, and not a UID', value);
    const before = reader.issues.length;
    const result = type.read(value, reader);
    if (reader.issues.length > before) return result;
    if (type.kind === 'uid' && result !== 0 && !this.#objects.find(result as number))
      return reader.fail(ERR.NoMatchingObject, 'the UID of an object that has been handed over', value);
    // What a handler writes into a buffer goes back, so it gets the buffer itself and no copy.
    return type.kind === 'bytes' ? value : result;
  }
}
