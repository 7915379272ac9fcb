// Async handlers fall back on NoAction as others do, unless they have called `super`. But their calls overlap, so when
// `super` is called after an `await`, something has to tell which call it belongs to.
import { ERR } from '../../../generated/errors.js';
import { codeOf, type Outcome } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import type { Core, Invocation } from '../objects/core.js';
import { shared } from '../shared.js';
import { findFallbackLevel, findHandler, toOutcome } from './handlers.js';

/** One run of an async handler that has a level below it. */
interface AsyncFrame {
  readonly invocation: Invocation;
  readonly below: Level;
  /** Whether the handler runs inside `state.context`, which then leads to this frame after an `await`. */
  readonly followed: boolean;
  hasCalledSuper?: boolean;
}

/** Node's `AsyncLocalStorage`. */
interface Context {
  run<T>(frame: AsyncFrame, work: () => T): T;
  getStore(): AsyncFrame | undefined;
  disable(): void;
}

/** The frames of each object that no context follows. */
const unfollowed = /* @__PURE__ */ shared('unfollowed', new WeakMap<Core, Set<AsyncFrame>>());
const followed = /* @__PURE__ */ shared('followed', new Set<AsyncFrame>());
/** The context, once it is loaded, and the frame whose handler has not yet come to its first `await`. */
const state = /* @__PURE__ */ shared<{ context?: Context | undefined; starting?: AsyncFrame | undefined }>('async', {});

function loadContext(): Context | undefined {
  const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks');
  return hooks && new hooks.AsyncLocalStorage<AsyncFrame>();
}

/** Whether `frame` is a run of the handler that `invocation` reaches in the level above `below`. */
const isRunOf = (frame: AsyncFrame | undefined, below: Level, { call, core }: Invocation): frame is AsyncFrame =>
  frame?.invocation.core === core && frame.below === below && frame.invocation.call.identity === call.identity;

function hasRunOf(frames: Iterable<AsyncFrame>, below: Level, invocation: Invocation): boolean {
  for (const frame of frames) if (isRunOf(frame, below, invocation)) return true;
  return false;
}

/** Returns the unfinished frame in whose context the running code is. */
function findCurrentFrame(): AsyncFrame | undefined {
  const frame = state.context?.getStore();
  return frame && followed.has(frame) ? frame : undefined;
}

/** Lists the unfinished runs of the handler that `invocation` reaches in the level above `below`. */
export const listAsyncFrames = (below: Level, invocation: Invocation): AsyncFrame[] =>
  [...followed, ...(unfollowed.get(invocation.core) ?? [])].filter((frame) => isRunOf(frame, below, invocation));

/** Finds the run of a handler that is passing `invocation` on to the level `below`. */
export function findAsyncFrame(below: Level, invocation: Invocation): AsyncFrame | undefined {
  const { core, values } = invocation;
  const fits = (frame: AsyncFrame | undefined): frame is AsyncFrame => isRunOf(frame, below, invocation);
  let frame = [state.starting, findCurrentFrame()].find(fits);
  if (!frame) {
    // With a context there is at most one of these. Without, as in a browser, the likeliest has the most arguments in
    // common.
    let most = -1;
    for (const each of unfollowed.get(core) ?? []) {
      const same = each.invocation.values.filter((value, index) => value === values[index]).length;
      const likeness = same * 2 + (each.hasCalledSuper ? 0 : 1);
      if (fits(each) && likeness > most) {
        frame = each;
        most = likeness;
      }
    }
  }
  return frame;
}

/** Notes that a handler has passed `invocation` on to the level `below`. */
export function noteAsyncSuper(below: Level, invocation: Invocation): void {
  const frame = findAsyncFrame(below, invocation);
  if (frame) frame.hasCalledSuper = true;
}

/** Calls the handler at `level`, and returns its result unchecked. */
export function startHandler(level: Level, { call, core, object, values }: Invocation): unknown {
  return level.supports(call) ? findHandler(level, call, core).apply(object, values) : ERR.NoAction;
}

/** Runs the handlers from `level` down until one answers. */
export async function runAsyncHandlers(level: Level, invocation: Invocation): Promise<Outcome> {
  const { call, core } = invocation;
  const below = findFallbackLevel(level, call, core);
  if (!below) return toOutcome(call, core, await startHandler(level, invocation));

  const others = unfollowed.get(core) ?? new Set();
  unfollowed.set(core, others);
  // A context slows every promise of the process, so it is on only while calls of one handler overlap or nest.
  const overlaps = isRunOf(findCurrentFrame(), below, invocation) || hasRunOf(others, below, invocation);
  if (overlaps) state.context ??= loadContext();
  const frame: AsyncFrame = { invocation, below, followed: overlaps && !!state.context };
  const frames = frame.followed ? followed : others;
  const start = (): unknown => {
    const outer = state.starting;
    state.starting = frame;
    try {
      return startHandler(level, invocation);
    } finally {
      state.starting = outer;
    }
  };

  let outcome: Outcome;
  frames.add(frame);
  try {
    outcome = toOutcome(call, core, await (frame.followed ? state.context!.run(frame, start) : start()));
  } finally {
    frames.delete(frame);
    if (frame.followed && followed.size === 0) state.context!.disable();
  }
  return codeOf(outcome) === ERR.NoAction && !frame.hasCalledSuper ? runAsyncHandlers(below, invocation) : outcome;
}
