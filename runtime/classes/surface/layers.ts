// Where each Surface lies, and what has changed since it was drawn. With that, redrawing after a change takes time in
// step with the change, and not with the number of Surfaces.
import type { BitmapObject, SurfaceObject } from '../../../generated/classes/index.js';
import {
  encloseBoxes,
  type Box,
  toBox,
  erase,
  type Image,
  intersect,
  isEmpty,
  overlay,
  paint,
} from '../images/pixels.js';
import { Grid, type Placed } from './grid.js';

const EVERYTHING: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
/** Past this many areas, one around them all is quicker to redraw. */
const MOST_AREAS = 16;

const shiftBox = ({ left, top, right, bottom }: Box, x: number, y: number, margin = 0): Box => ({
  left: left + x - margin,
  top: top + y - margin,
  right: right + x + margin,
  bottom: bottom + y + margin,
});

function roundOutwards({ left, top, right, bottom }: Box): Box {
  return { left: Math.floor(left), top: Math.floor(top), right: Math.ceil(right), bottom: Math.ceil(bottom) };
}

const limitAreas = (areas: Box[]): Box[] => (areas.length > MOST_AREAS ? [areas.reduce(encloseBoxes)] : areas);

/** The layers that lie on one Surface, or are drawn to one Bitmap. */
class Stack {
  readonly #grid = new Grid<Placed & { readonly layer: Layer }>();
  readonly #placed = new Map<Layer, Placed & { readonly layer: Layer }>();
  /** The layers that the grid does not have as they are now. */
  readonly #moved = new Set<Layer>();
  /** The areas to redraw, and the layers that have such areas of their own. */
  damage: Box[] = [EVERYTHING];
  readonly damaged = new Set<Layer>();

  touch(layer: Layer): void {
    this.#moved.add(layer);
  }

  remove(layer: Layer): void {
    const old = this.#placed.get(layer);
    if (old) {
      this.#grid.remove(old);
      this.damage = limitAreas([...this.damage, old.box]);
    }
    this.#placed.delete(layer);
    this.#moved.delete(layer);
    this.damaged.delete(layer);
  }

  update(): void {
    for (const layer of this.#moved) {
      this.remove(layer);
      const { x, y, width, height, visible } = layer.surface;
      const placed = { layer, order: layer.order, box: { left: x, top: y, right: x + width, bottom: y + height } };
      if (!visible || isEmpty(placed.box)) continue;
      this.#grid.add(placed);
      this.#placed.set(layer, placed);
      this.damage = limitAreas([...this.damage, placed.box]);
    }
  }

  /** Returns the layers that show within `clip`, from back to front, if the stack's origin is at `x`, `y`. */
  visibleIn(clip: Box, x: number, y: number, isMember: (layer: Layer) => boolean): Layer[] {
    this.update();
    const hidesAll = ({ layer }: { layer: Layer }): boolean => {
      const { surface } = layer;
      const { left, top, right, bottom } = toBox(x + surface.x, y + surface.y, surface.width, surface.height);
      const covers = left <= clip.left && top <= clip.top && right >= clip.right && bottom >= clip.bottom;
      return covers && (surface.colour & 0xff) === 0xff && isMember(layer);
    };
    // An edge is rounded when it is drawn, so whatever shows reaches the middle of a pixel.
    return this.#grid
      .find(shiftBox(clip, -x, -y, -0.25), hidesAll)
      .map(({ layer }) => layer)
      .filter(isMember);
  }
}

/** The Surfaces that have been drawn to each Bitmap. */
const screens = new WeakMap<BitmapObject, Stack>();

/** A Surface, as drawing sees it. */
export class Layer {
  readonly surface: SurfaceObject;
  order = 0;
  readonly #stack = new Stack();
  #parent: Layer | undefined;
  #screen: Stack | undefined;

  constructor(surface: SurfaceObject) {
    this.surface = surface;
  }

  /** Notes that the Surface's place or look has changed. */
  touch(): void {
    this.#stack.damage = [EVERYTHING];
    this.#screen?.touch(this);
    if (!this.#parent) return;
    this.#parent.#stack.touch(this);
    this.#parent.#noteDamage();
  }

  #noteDamage(): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let each: Layer = this; each.#parent && !each.#parent.#stack.damaged.has(each); each = each.#parent)
      each.#parent.#stack.damaged.add(each);
  }

  moveTo(parent: Layer | undefined): void {
    if (this.#parent) {
      this.#parent.#stack.remove(this);
      this.#parent.#noteDamage();
    }
    this.#parent = parent;
    this.touch();
  }

  leaveScreen(): void {
    this.#screen?.remove(this);
    this.#screen = undefined;
  }

  /** Returns the areas of the Surface's Target that are out of date. They count as redrawn from now on. */
  takeDamage(): Box[] {
    const areas: Box[] = [];
    const pending = [{ layer: this as Layer, x: 0, y: 0, clip: EVERYTHING }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { surface } = next.layer;
      const stack = next.layer.#stack;
      const x = next.x + surface.x;
      const y = next.y + surface.y;
      const clip = intersect(next.clip, toBox(x, y, surface.width, surface.height));
      stack.update();
      for (const area of stack.damage) areas.push(intersect(clip, roundOutwards(shiftBox(area, x, y))));
      for (const layer of stack.damaged) pending.push({ layer, x, y, clip });
      stack.damage = [];
      stack.damaged.clear();
    }
    return limitAreas(areas.filter((area) => !isEmpty(area)));
  }

  /** Paints the Surface with its top left at `x`, `y`, and then the visible Surfaces on it. */
  paint(dest: Image, x: number, y: number, clip: Box): void {
    const pending = [{ layer: this as Layer, x, y, clip }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { layer, x, y } = next;
      const { surface } = layer;
      const bounds = toBox(x, y, surface.width, surface.height);
      const clip = intersect(next.clip, bounds);
      if (isEmpty(clip)) continue;
      paint(dest, clip, surface.colour);
      if (surface.image) overlay(dest, surface.image, bounds.left, bounds.top, clip);
      // A Surface is not told when it is left with no owner.
      const isChild = (each: Layer): boolean => each.surface.parent === surface && each.surface.initialised();
      for (const child of layer.#stack.visibleIn(clip, x, y, isChild).reverse())
        pending.push({ layer: child, x: x + child.surface.x, y: y + child.surface.y, clip });
    }
  }

  /** Replaces areas of the Surface's Target with all the Surfaces that are drawn there. */
  redraw(target: BitmapObject, areas: readonly Box[]): void {
    const screen = screens.get(target) ?? new Stack();
    if (this.#screen !== screen) {
      this.leaveScreen();
      this.#screen = screen;
      screens.set(target, screen);
      screen.touch(this);
    }
    for (const area of areas.filter((each) => !isEmpty(each))) {
      erase(target, area);
      for (const root of screen.visibleIn(area, 0, 0, ({ surface }) => surface.target === target))
        root.paint(target, root.surface.x, root.surface.y, area);
    }
  }
}
