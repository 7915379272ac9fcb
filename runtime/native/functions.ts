// Typed callbacks. C++ holds one by a number, as it does an exception, and says when it no longer does.
import { ActionError } from '../core/errors.js';
import { shared } from '../core/shared.js';
import { describeIssue, Reader, type Type } from '../core/values/reader.js';
import { type Codec, unfit } from './codecs.js';

export interface Signature {
  readonly params: readonly Codec[];
  readonly result?: Codec;
}

export interface HeldFunction {
  readonly run: (...values: unknown[]) => unknown;
  readonly getSignature: () => Signature;
}

/** Ids run from 1 to this, and then start again. 0 stands for null. */
const LAST_ID = 0xffff_fffe;

/** The functions and exceptions that C++ holds. */
export const held = /* @__PURE__ */ shared('nativeHeld', { byId: new Map<number, unknown>(), lastId: 0 });

/** Keeps a value for C++, and returns its id. */
export function hold(value: unknown): number {
  held.lastId = (held.lastId % LAST_ID) + 1;
  held.byId.set(held.lastId, value);
  return held.lastId;
}

/**
 * Returns the codec of a callback. `makeSignature` is a function because it may mention a struct that holds this callback.
 */
export function callback(makeSignature: () => Signature): Codec {
  let signature: Signature | undefined;
  const getSignature = (): Signature => (signature ??= makeSignature());
  return {
    put(message, run) {
      if (run === null) return message.putCount(0);
      if (typeof run !== 'function') unfit('a function', run);
      message.putCount(hold({ run, getSignature }));
    },
    take: (message) => (held.byId.get(message.takeCount()) as HeldFunction | undefined)?.run ?? null,
  };
}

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
