import { ERR } from '../../../generated/errors.js';
import { runHandlers } from '../calls/handlers.js';
import type { AbortSignalLike } from '../calls/subscriptions.js';
import { announce, type Core, liveCore, type ObjectRef, type Invocation, whyMissing } from '../objects/core.js';

/** A longer delay makes `setTimeout` fire at once. */
const LONGEST_DELAY = 0x7fff_ffff;

/** Wakes whoever waits for the object. With nobody waiting, the signal is kept for the next wait. */
export function wake(core: Core): void {
  const { waiters } = core;
  core.waiters = undefined;
  core.signalled = !waiters?.size;
  if (waiters) for (const waiter of waiters) waiter();
}

export function signal(invocation: Invocation): ERR {
  const { call, core } = invocation;
  return core.run(() => {
    const answer = runHandlers(core.level, invocation) as ERR;
    const error = answer === ERR.NoAction ? ERR.Okay : answer;
    if (error === ERR.Okay) wake(core);
    announce(call, core, error);
    return error;
  });
}

export interface WaitOptions {
  /** In milliseconds. Without it the wait has no end. */
  readonly timeout?: number | undefined;
  /** Aborting it ends the wait with `ERR.Cancelled`. */
  readonly signal?: AbortSignalLike | undefined;
}

/** Resolves to Okay once every object has been signalled or freed, or to TimeOut. A signal sent earlier counts, once. */
export function waitForObjects(
  objects: Iterable<ObjectRef>,
  { timeout = Infinity, signal: abort }: WaitOptions = {},
): Promise<ERR> {
  return new Promise((resolve) => {
    const refs = [...objects];
    const invalid = refs.map(whyMissing).find((code) => code !== ERR.NoMatchingObject);
    if (invalid || !(timeout >= 0)) return resolve(invalid ?? ERR.Args);
    if (abort?.aborted) return resolve(ERR.Cancelled);

    const cores = [...new Set(refs.flatMap((ref) => liveCore(ref) ?? []))];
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
    const waiter = (): void => void (--remaining === 0 && end(ERR.Okay));
    const timer = timeout === Infinity ? undefined : setTimeout(end, Math.min(timeout, LONGEST_DELAY), ERR.TimeOut);
    abort?.addEventListener('abort', cancel);
    for (const core of awaited) (core.waiters ??= new Set()).add(waiter);
  });
}
