// Walks over a tree of Surfaces, by their public fields. None recurses, as a tree may be of any depth.
import type { SurfaceObject } from '../../../generated/classes/index.js';

/** Lists a surface and those that it lies on, nearest first. */
export function ancestryOf(surface: SurfaceObject): SurfaceObject[] {
  const chain = [];
  for (let each: SurfaceObject | null = surface; each; each = each.parent) chain.push(each);
  return chain;
}

/** Returns where the first of `chain` lies, in the coordinates in which the last has its X and Y. */
export function offsetOf(chain: readonly SurfaceObject[]): { x: number; y: number } {
  return chain.reduce((total, { x, y }) => ({ x: total.x + x, y: total.y + y }), { x: 0, y: 0 });
}

/** The key of the method by which a Pointer keeps a Surface in front, also one from another copy of this release. */
export const STICK_TO_FRONT: unique symbol = Symbol.for('actiongen.stickToFront');

export const takesInput = (surface: SurfaceObject): boolean =>
  ancestryOf(surface).every(({ visible, enabled }) => visible && enabled);

/** Returns the visible surface in front at a point, among `roots` (back to front) and all that lie on them. */
export function findSurfaceAt(
  roots: readonly SurfaceObject[],
  x: number,
  y: number,
  ignored: SurfaceObject | null,
): SurfaceObject | null {
  const isHit = (each: SurfaceObject): boolean =>
    each.visible &&
    each !== ignored &&
    x >= each.x &&
    y >= each.y &&
    x < each.x + each.width &&
    y < each.y + each.height;
  let found = null;
  for (let hit = roots.findLast(isHit); hit; hit = hit.children.findLast(isHit)) {
    found = hit;
    x -= hit.x;
    y -= hit.y;
  }
  return found;
}
