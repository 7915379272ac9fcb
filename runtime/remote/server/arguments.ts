// Reads what a client sends, so that it names only the objects that it holds.
import { ERR } from '../../../generated/errors.js';
import { listTypesIn, Reader, type Type } from '../../core/values/reader.js';
import type { Slot } from '../../core/values/slots.js';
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

/** Returns a reader for a client's values, which turns its callbacks into functions and refuses UIDs. */
export function createReader(objects: HandedObjects, callbacks: Callbacks, detach: boolean): Reader {
  const reader = new Reader(detach);
  reader.readReference = (type: Type, value: unknown): unknown => {
    if (type.kind === 'function' && value instanceof Arrival) {
      if (type.signature) return reader.convert(value, callbacks.findFunction(value, type));
      return reader.fail(ERR.NoSupport, 'a callback that is async or returns nothing', value);
    }
    if (type.kind === 'object' && typeof value === 'number')
      return reader.fail(ERR.NoMatchingObject, 'a remote object, and not a UID', value);
    const before = reader.issues.length;
    const result = type.read(value, reader);
    if (reader.issues.length > before) return result;
    if (type.kind === 'uid' && result !== 0 && !objects.find(result as number))
      return reader.fail(ERR.NoMatchingObject, 'the UID of an object that has been handed over', value);
    // What a handler writes into a buffer goes back, so it gets the buffer itself and no copy.
    return type.kind === 'bytes' ? value : result;
  };
  return reader;
}
