import type { ActionObject } from '../authoring/action-object.js';
import { coreOf } from '../objects/core.js';
import { shared } from '../shared.js';

/** The UID of the object whose constructors `restore` is running. Its core can be marked only after those. */
export const underConstruction = /* @__PURE__ */ shared('underConstruction', { uid: 0 });

/**
 * Whether `restore` is making the object. Its Init then finds its fields and children there already, and must not make
 * them again.
 */
export function isRestoring(object: ActionObject): boolean {
  const core = coreOf(object);
  return !!core && (core.restoring || (core.constructing && core.uid === underConstruction.uid));
}
