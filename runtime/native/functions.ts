// Typed callbacks. C++ holds one by a number, and says when it no longer does.
import { ActionError } from '../core/errors.js';
import { shared } from '../core/shared.js';
import { describeIssue, Reader, type Type } from '../core/values/reader.js';
import { type Codec, unfit } from './codecs.js';

export interface Signature {
  readonly params: readonly Codec[];
  readonly result?: Codec;
}

interface Held {
  readonly run: (...values: unknown[]) => unknown;
  readonly signature: () => Signature;
}

/** Ids run from 1 to this, and then start again. 0 stands for null. */
const LAST_ID = 0xffff_fffe;

export const functions = /* @__PURE__ */ shared('nativeFunctions', { held: new Map<number, Held>(), lastId: 0 });

/**
 * Returns the codec of a callback. `signature` is a function because it may mention a struct that holds this callback.
 */
export const callback = (signature: () => Signature): Codec => ({
  put(message, value) {
    if (value === null) return message.putCount(0);
    if (typeof value !== 'function') unfit('a function', value);
    functions.lastId = (functions.lastId % LAST_ID) + 1;
    functions.held.set(functions.lastId, { run: value as Held['run'], signature });
    message.putCount(functions.lastId);
  },
  take: (message) => functions.held.get(message.takeCount())?.run ?? null,
});

/**
 * Returns the codec for the result of the callback `name`. It checks the result and fills it in, as nothing else has.
 */
export const returned = (name: string, type: Type, codec: Codec): Codec => ({
  ...codec,
  put(message, value) {
    const reader = new Reader();
    const canonical = reader.read(type, value);
    const [issue] = reader.issues;
    if (issue)
      throw new ActionError(
        issue.code,
        `The callback ${name}: ${describeIssue({ ...issue, path: ['result', ...issue.path] })}`,
      );
    codec.put(message, canonical);
  },
});
