import { ERR } from '../../../generated/errors.js';
import { refuseTarget } from '../calls/admission.js';
import { runOwnHandler } from '../calls/handlers.js';
import { enqueueMessage } from '../calls/queue.js';
import { BUILTIN } from '../definitions/actions.js';
import { attempt, rethrow } from '../errors.js';
import { announce, BUSY, type Core, failMissing, IDLE, findLiveCore, type ObjectRef } from '../objects/core.js';
import { runFreeHandlers } from './free-handlers.js';
import { changeOwner } from './ownership.js';
import { wakeWaiters } from './signals.js';

/** Frees the object at the next cycle. */
export function freeLater(core: Core): void {
  enqueueMessage({ call: BUILTIN.Free, core, object: core.object, values: [], postponed: true });
}

/** Puts Free off until later if it has to wait, and returns whether it has to. */
function postponeFree(core: Core): boolean {
  if (core.phase === 'warning' || core.phase === 'free') return true;
  if (core.locks > 0) {
    core.freeOnRelease = true;
    return true;
  }
  if (core.frame === IDLE && core.pending === 0 && !(core.state & BUSY)) return false;
  core.mustFree = true;
  // Otherwise the last async call does this when it settles.
  if (core.pending === 0) freeLater(core);
  return true;
}

/** Asks each level's FreeWarning whether the object has to stay. An exception counts as a yes. */
function refusesFree(core: Core, thrown: unknown[]): boolean {
  const { FreeWarning } = BUILTIN;
  core.phase = 'warning';
  const refuses = core.level.chain.findLast(
    (level) =>
      (attempt(thrown, () => runOwnHandler(level, FreeWarning, core)) ?? ERR.InUse) === ERR.InUse && !core.mustFree,
  );
  attempt(thrown, () => announce(FreeWarning, core, refuses ? ERR.InUse : ERR.Okay));
  core.phase = undefined;
  // Whoever was warned may have taken a lock or begun an async call.
  return !!refuses || postponeFree(core);
}

const announceFree = (core: Core, thrown: unknown[]): void =>
  attempt(thrown, () => announce(BUILTIN.Free, core, ERR.Okay));

function destroyNative(core: Core, thrown: unknown[]): void {
  for (const each of [...core.nativeInstances!].reverse()) attempt(thrown, () => each.destroy(core));
}

/** Frees one object, but not its children. Returns false if it lives on. */
function freeOne(core: Core, thrown: unknown[]): boolean {
  if (postponeFree(core)) return false;
  if ((core.subscribed || core.level.supports(BUILTIN.FreeWarning)) && refusesFree(core, thrown)) return false;
  core.phase = 'free';
  core.mustFree = true;
  if (core.subscribed) announceFree(core, thrown);
  runFreeHandlers(core, thrown);
  if (core.nativeInstances) destroyNative(core, thrown);
  core.retire();
  wakeWaiters(core);
  changeOwner(core, undefined);
  return true;
}

/**
 * Frees all that `root` owned, newest first. It uses a stack and not recursion, as a chain of owners may be of any
 * length.
 */
function freeChildren(root: Core, thrown: unknown[]): void {
  const stack: Core[] = [];
  const pushChildren = ({ children = new Set() }: Core): void => {
    for (const child of [...children].sort((a, b) => a.uid - b.uid)) stack.push(child);
  };
  pushChildren(root);
  for (let child = stack.pop(); child; child = stack.pop()) {
    // A handler may have freed this child in the meantime, or given it to another owner.
    if (!child.owner?.freed) continue;
    if (freeOne(child, thrown)) pushChildren(child);
    else changeOwner(child, undefined);
  }
}

/**
 * Ends an object without running Free, as it was never fully constructed or only stood in for another. What it owns is
 * freed as usual.
 */
export function abandonObject(core: Core, thrown: unknown[] = []): void {
  if (core.nativeInstances) destroyNative(core, thrown);
  core.retire();
  changeOwner(core, undefined);
  freeChildren(core, thrown);
  rethrow(thrown);
}

export function free(core: Core): ERR {
  const thrown: unknown[] = [];
  const { reasonCount } = core;
  const freed = freeOne(core, thrown);
  if (freed && core.children) freeChildren(core, thrown);
  if (thrown.length > 0) rethrow(thrown);
  if (freed) return ERR.Okay;
  // FreeWarning may have said why, and a handler that frees its own object expects it to be put off.
  return core.reasonCount === reasonCount && core.frame === IDLE
    ? core.fail(ERR.InUse, 'the object is in use')
    : ERR.InUse;
}

/**
 * Frees an object and then its children. `ERR.InUse` means that the object lives on: either it objected, or it will be
 * freed once it is no longer in use.
 */
export function freeResource(object: ObjectRef): ERR {
  const core = findLiveCore(object);
  return core ? free(core) : refuseTarget('Free', object).code;
}

/** Holds off Free until the matching `releaseObject`. Locks nest. This is not the Lock action. */
export function lockObject(object: ObjectRef): ERR {
  const core = findLiveCore(object);
  if (!core) return failMissing(object);
  core.locks++;
  return ERR.Okay;
}

/** Undoes one `lockObject`. The last release carries out a Free that had to wait. */
export function releaseObject(object: ObjectRef): ERR {
  const core = findLiveCore(object);
  if (!core) return failMissing(object);
  if (core.locks === 0) return core.fail(ERR.NotLocked, 'the object is not locked');
  core.locks--;
  if (core.locks === 0 && core.freeOnRelease) {
    core.freeOnRelease = false;
    free(core);
  }
  return ERR.Okay;
}
