// How an object leads to its core, without showing it to `toEqual`, a spread or `Object.keys`.
//
// A property that is not enumerable would do, but defining one takes longer than all the rest of `create`. So a
// generated class keeps the core in a private field, behind its own `$core` getter. A proxy cannot read that field, so
// from the first time that one is seen, every object has the property as well.
import type { ActionObject } from '../authoring/action-object.js';
import { findLevel, type Level } from '../definitions/levels.js';
import { shared } from '../shared.js';
import { Core, living } from './core.js';

const state = shared('attach', { lastUid: 0, hasSeenProxy: false });

function defineCore(core: Core): void {
  // It is configurable because a proxy may not wrap the value of a property that is not.
  Reflect.defineProperty(core.object, '$core', { value: core, configurable: true });
}

/** Returns the UID that the next object will get. */
export const peekNextUid = (): number => state.lastUid + 1;

/** Gives a new object its core. */
export function attachCore(object: ActionObject, level: Level, args: readonly unknown[]): Core {
  const core = new Core(++state.lastUid, object, level, args);
  living.add(core);
  if (state.hasSeenProxy || !level.definition.keepsCore) defineCore(core);
  return core;
}

/** Finds the core of an object that lacks the private field: a proxy, as a rule. */
export function findCoreBehindProxy(proxy: ActionObject): Core | undefined {
  if (Object.hasOwn(proxy, '$core')) return proxy['$core'] as Core;
  const level = !Object.hasOwn(proxy, 'constructor') && findLevel(proxy.constructor);
  if (!level) return undefined;
  if (!state.hasSeenProxy) {
    state.hasSeenProxy = true;
    living.after(0).forEach(defineCore);
    return findCoreBehindProxy(proxy);
  }
  // Its object was freed before any proxy was seen, and all that is left to know is that.
  const core = new Core(0, proxy, level, []);
  core.retire();
  return core;
}
