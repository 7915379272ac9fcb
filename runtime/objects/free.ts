import { ERR } from '../../generated/errors.js';
import { refuseTarget } from '../calls/admission.js';
import { runLevel } from '../calls/handlers.js';
import { post } from '../calls/queue.js';
import { standard } from '../calls/registry.js';
import { announce } from '../calls/subscriptions.js';
import { attempt, rethrow } from '../errors.js';
import type { ClassRecord } from './classes.js';
import { BUSY, type Core, liveCore, type ObjectRef, whyMissing } from './core.js';
import { detach } from './ownership.js';
import { wake } from './signals.js';

function freeLater(core: Core): void {
  post({ call: standard('Free'), core, values: [] });
}

/** Lets a Free that waited for async handlers go ahead, once the last has settled. */
export function resumeFree(core: Core): void {
  if (core.doomed && core.pending === 0) freeLater(core);
}

/** Whether Free has to wait. If so, arranges for it to happen later. */
function postpone(core: Core): boolean {
  if (core.phase === 'warning' || core.phase === 'free') return true;
  if (core.locks > 0) return (core.freeOnRelease = true);
  if (!core.running && core.pending === 0 && !(core.state & BUSY)) return false;
  core.doomed = true;
  resumeFree(core);
  return true;
}

/** Asks each level's FreeWarning. An exception counts as an objection. */
function objects(core: Core, thrown: unknown[]): boolean {
  const FreeWarning = standard('FreeWarning');
  let error: ERR = ERR.Okay;
  for (let level: ClassRecord | undefined = core.class; level && error === ERR.Okay; level = level.base) {
    const current = level;
    const answer = attempt(thrown, () => runLevel(current, FreeWarning, core)) ?? ERR.InUse;
    if (answer === ERR.InUse && !core.doomed) error = answer;
  }
  attempt(thrown, () => announce(FreeWarning, core, error));
  return error !== ERR.Okay;
}

/** Frees one object, but not its children. False if it lives on. */
function freeOne(core: Core, thrown: unknown[]): boolean {
  if (postpone(core)) return false;
  core.phase = 'warning';
  const objected = objects(core, thrown);
  core.phase = undefined;
  // Whoever was warned may have taken a lock or begun an async call.
  if (objected || postpone(core)) return false;
  const Free = standard('Free');
  core.phase = 'free';
  core.doomed = true;
  attempt(thrown, () => announce(Free, core, ERR.Okay));
  for (const level of [...core.class.levels].reverse()) attempt(thrown, () => runLevel(level, Free, core));
  core.retire();
  wake(core);
  return true;
}

export function free(root: Core): ERR {
  const thrown: unknown[] = [];
  const freed = freeOne(root, thrown);
  // A stack and not recursion, as a chain of owners may be of any length.
  const stack: Core[] = [];
  const release = (core: Core): void => {
    detach(core);
    if (core.freed && core.children)
      for (const child of [...core.children].sort((a, b) => a.uid - b.uid)) stack.push(child);
  };
  if (freed) release(root);
  for (let child = stack.pop(); child; child = stack.pop()) {
    // A handler may have freed this child in the meantime, or given it to another owner.
    if (!child.owner?.freed) continue;
    freeOne(child, thrown);
    release(child);
  }
  rethrow(thrown);
  return freed ? ERR.Okay : ERR.InUse;
}

/** Frees an object and then its children. `ERR.InUse` means that it lives on: it objected, or will go once it is no longer in use. */
export function freeResource(object: ObjectRef): ERR {
  const core = liveCore(object);
  return core ? free(core) : refuseTarget('Free', object).code;
}

/** Holds off Free until the matching `releaseObject`. Locks nest. This is not the Lock action. */
export function lockObject(object: ObjectRef): ERR {
  const core = liveCore(object);
  if (!core) return whyMissing(object);
  core.locks++;
  return ERR.Okay;
}

/** Undoes one `lockObject`. The last release carries out a Free that had to wait. */
export function releaseObject(object: ObjectRef): ERR {
  const core = liveCore(object);
  if (!core) return whyMissing(object);
  if (core.locks === 0) return ERR.NotLocked;
  if (--core.locks === 0 && core.freeOnRelease) {
    core.freeOnRelease = false;
    free(core);
  }
  return ERR.Okay;
}
