import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { perform } from '../calls/dispatch.js';
import { BUILTIN } from '../definitions/actions.js';
import {
  type Core,
  coreOf,
  failMissing,
  findLiveCore,
  resolveObject,
  type ObjectRef,
  missingCodeOf,
} from '../objects/core.js';
import { show } from '../values/reader.js';

const CYCLE = 'the object would own itself';

/** Gives an object another owner or none, and asks nobody. */
export function changeOwner(child: Core, owner: Core | undefined): void {
  const from = child.owner;
  if (from === owner) return;
  from?.children?.delete(child);
  child.owner = owner;
  if (owner) (owner.children ??= new Set()).add(child);
  (child.watcher ?? owner?.watcher)?.noteMove(child, from);
}

/**
 * Whether `owner` is `child` or lies below it. If it does, the way up from it has no more steps than `child` has
 * objects below it, so the search takes one step up for each of those, and costs the lesser of the two.
 */
export function wouldCycle(child: Core, owner: Core): boolean {
  if (child === owner) return true;
  let above = owner.owner;
  const holders = [child];
  for (const { children } of holders) {
    for (const each of children ?? []) {
      if (!above || above === child) return above === child;
      above = above.owner;
      holders.push(each);
    }
  }
  return false;
}

/**
 * Gives an object to an owner, which may refuse it or pass it on. Freeing the owner then frees the object too. An
 * `owner` of null leaves the object without one.
 */
export function setOwner(object: ObjectRef, owner: ObjectRef | null): ERR {
  const child = findLiveCore(object);
  if (!child) return failMissing(object);
  if (owner === null) {
    changeOwner(child, undefined);
    return ERR.Okay;
  }
  const parent = findLiveCore(owner);
  if (!parent) {
    const why = coreOf(owner) ? 'the owner has been freed' : `expected a living object, got ${show(owner)}`;
    return child.fail(missingCodeOf(owner), why);
  }
  if (child.owner === parent) return ERR.Okay;
  if (wouldCycle(child, parent)) return child.fail(ERR.Recursion, CYCLE);

  const answer = perform({
    call: BUILTIN.NewChild,
    core: parent,
    object: resolveObject(owner, parent),
    values: [child.object],
  }) as ERR;
  if (answer === ERR.OwnerPassThrough) return ERR.Okay;
  if (answer !== ERR.Okay && answer !== ERR.NoAction) return child.fail(answer, parent.explain('the owner refused'));
  // The handler may have changed what was checked above.
  if (child.freed || parent.freed) return child.fail(ERR.NoMatchingObject, 'it or the owner has been freed');
  if (wouldCycle(child, parent)) return child.fail(ERR.Recursion, CYCLE);

  changeOwner(child, parent);
  perform({ call: BUILTIN.NewOwner, core: child, object: resolveObject(object, child), values: [parent.object] });
  return ERR.Okay;
}

/** Returns the object's owner, or null if it has none. */
export function getOwner(object: ObjectRef): ActionObject | null {
  return findLiveCore(object)?.owner?.object ?? null;
}

/** Lists the objects that `object` owns, in the order in which it got them. */
export function listChildren(object: ObjectRef): ActionObject[] {
  return Array.from((coreOf(object) ?? findLiveCore(object))?.children ?? [], (child) => child.object);
}
