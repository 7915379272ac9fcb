import type { ActionObject } from '../authoring/action-object.js';
import { shared } from '../shared.js';

/** The UIDs of the objects that `restore` is making. */
export const restoring = /* @__PURE__ */ shared('restoring', new Set<number>());

/**
 * Whether `restore` is making the object. Its Init then finds its fields and children there already, and must not make
 * them again.
 */
export const isRestoring = (object: ActionObject): boolean => restoring.has(object.uid);
