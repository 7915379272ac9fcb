import { ERR } from '../../../generated/errors.js';
import { runHandlers } from '../calls/handlers.js';
import type { AbortSignalLike } from '../calls/subscriptions.js';
import { announce, type Core, findLiveCore, type ObjectRef, type Invocation, missingCodeOf } from '../objects/core.js';

/** The longest delay of `setTimeout`, in milliseconds. A longer one makes it fire at once. */
const LONGEST_DELAY = 0x7fff_ffff;

/** Wakes whoever waits for the object. With nobody waiting, the signal is kept for the next wait. */
export function wakeWaiters(core: Core): void {
  const { waiters } = core;
  core.waiters = undefined;
  core.signalled = !waiters?.size;
  if (waiters) for (const waiter of waiters) waiter();
}

export function performSignal(invocation: Invocation): ERR {
  const { call, core } = invocation;
  return core.run(() => {
    core.isStopping = core.pending > 0;
    for (const each of core.nativeInstances ?? []) each.signal();
    const answer = runHandlers(core.level, invocation) as ERR;
    const error = answer === ERR.NoAction ? ERR.Okay : answer;
    if (error === ERR.Okay) wakeWaiters(core);
    announce(call, core, error);
    return error;
  });
}

export interface WaitOptions {
  /** The longest time to wait, in milliseconds. By default the wait has no end. */
  readonly timeout?: number | undefined;
  /** An `AbortSignal` that, once aborted, ends the wait with `ERR.Cancelled`. */
  readonly signal?: AbortSignalLike | undefined;
}

/**
 * Waits until every object has been signalled or freed, and resolves to Okay, or to TimeOut if `timeout` passes first.
 * A signal that was sent before the wait counts, once.
 */
export function waitForObjects(
  objects: Iterable<ObjectRef>,
  { timeout = Infinity, signal: abort }: WaitOptions = {},
): Promise<ERR> {
  return new Promise((resolve) => {
    const refs = [...objects];
    const invalid = refs.map(missingCodeOf).find((code) => code !== ERR.NoMatchingObject);
    if (invalid || !(timeout >= 0)) return resolve(invalid ?? ERR.Args);
    if (abort?.aborted) return resolve(ERR.Cancelled);

    const cores = [...new Set(refs.flatMap((ref) => findLiveCore(ref) ?? []))];
    const awaited = cores.filter((core) => !core.signalled);
    for (const core of cores) core.signalled = false;
    let remaining = awaited.length;
    if (remaining === 0) return resolve(ERR.Okay);

    const end = (error: ERR): void => {
      clearTimeout(timer);
      abort?.removeEventListener('abort', cancel);
      for (const core of awaited) core.waiters?.delete(waiter);
      resolve(error);
    };
    const cancel = (): void => end(ERR.Cancelled);
    const waiter = (): void => {
      remaining--;
      if (remaining === 0) end(ERR.Okay);
    };
    const timer = timeout === Infinity ? undefined : setTimeout(end, Math.min(timeout, LONGEST_DELAY), ERR.TimeOut);
    abort?.addEventListener('abort', cancel);
    for (const core of awaited) (core.waiters ??= new Set()).add(waiter);
  });
}
