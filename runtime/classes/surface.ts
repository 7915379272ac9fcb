import {
  AC,
  ActionError,
  ActionObject,
  ERR,
  getOwner,
  listChildren,
  listObjects,
  MTF,
  subscribeAction,
} from 'actiongen/runtime';
import { SurfaceMixin, type SurfaceObject } from '../../generated/classes/index.js';
import {
  createBlankImage,
  boundsOf,
  type Box,
  toBox,
  checkSize,
  findDrawArea,
  describeBadSize,
} from './images/pixels.js';
import { saveImage } from './picture.js';
import { runHandlerBody } from './support/refusal.js';
import { register } from './support/register.js';
import { Layer } from './surface/layers.js';
import { ancestryOf, offsetOf, STICK_TO_FRONT, takesInput } from './surface/tree.js';

/** The storage of the fields that decide what is drawn. */
const DRAWN = ['_x', '_y', '_width', '_height', '_colour', '_image', '_target', '_visible'];
/** Added to the order of a Surface that sticks to the front. */
const STUCK = 2 ** 50;

/** Calls `onChange` after each assignment to these properties, be it by a setter or by a sub-class. */
function observe(object: object, keys: readonly string[], onChange: () => void): void {
  for (const key of keys) {
    let value: unknown = Reflect.get(object, key);
    const set = (given: unknown): void => {
      if (value === given) return;
      value = given;
      onChange();
    };
    Object.defineProperty(object, key, { get: () => value, set });
  }
}

/** The extremes of the stacking order so far. A surface goes to the front or back by taking the next number. */
let back = 0;
let front = 0;
let focused: Surface | undefined;

export class Surface extends SurfaceMixin(ActionObject) {
  readonly #layer = new Layer(this);
  /** The Surface that this one was last put on. */
  #below: Surface | undefined;
  /** How many Pointers are dragging this Surface. */
  #drags = 0;
  /** Set while a Redimension draws this Surface. That Draw covers only what has changed, and these areas. */
  #redrawing: Box[] | undefined;

  constructor() {
    super();
    observe(this, DRAWN, () => this.#layer.touch());
    // These are subscriptions because a sub-class may replace a handler.
    subscribeAction(this as Surface, AC.NewOwner, (_, __, { owner }) =>
      this.#lieOn(owner instanceof Surface ? owner : undefined),
    );
    subscribeAction(this as Surface, AC.Free, () => {
      this.#lieOn(undefined);
      this.#layer.leaveScreen();
    });
  }

  /** Lists the Surfaces that lie on no other, from back to front. */
  static roots(): SurfaceObject[] {
    return Surface.#stacked(listObjects()).filter(({ parent }) => !parent);
  }

  static #stacked(objects: readonly ActionObject[]): Surface[] {
    return objects
      .filter((each): each is Surface => each instanceof Surface && each.initialised())
      .sort((a, b) => a.#layer.order - b.#layer.order);
  }

  protected get _parent(): SurfaceObject | null {
    const owner = getOwner(this);
    return owner instanceof Surface ? owner : null;
  }

  protected get _children(): SurfaceObject[] {
    return Surface.#stacked(listChildren(this));
  }

  /** Saves its place in the stacking order. */
  protected override $save(): unknown {
    return this.#layer.order - (this.#drags > 0 ? STUCK : 0);
  }

  protected override $restore(order: unknown): void {
    if (typeof order !== 'number' || !Number.isInteger(order) || Math.abs(order) >= STUCK / 2)
      throw new ActionError(ERR.InvalidData, 'expected a place in the stacking order');
    [back, front] = [Math.min(back, order), Math.max(front, order)];
    this.#setOrder(order);
  }

  protected onNewObject(): ERR {
    return this.onMoveToFront();
  }

  protected onFree(): ERR {
    if (focused === this) this.#takeFocusAway();
    return ERR.Okay;
  }

  protected onShow(): ERR {
    this._visible = true;
    return ERR.Okay;
  }

  protected onHide(): ERR {
    this._visible = false;
    return this.#reviewFocus();
  }

  protected onEnable(): ERR {
    this._enabled = true;
    return ERR.Okay;
  }

  protected onDisable(): ERR {
    this._enabled = false;
    return this.#reviewFocus();
  }

  protected onFocus(): ERR {
    if (focused === this) return ERR.Okay;
    if (!takesInput(this)) return ERR.InvalidState;
    this.#takeFocusAway();
    // A subscriber to LostFocus may have given the focus to another, or hidden this one.
    if (focused || !takesInput(this)) return ERR.InvalidState;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    focused = this;
    this._hasFocus = true;
    return ERR.Okay;
  }

  protected onLostFocus(): ERR {
    this._hasFocus = false;
    return ERR.Okay;
  }

  protected onMove(deltaX: number, deltaY: number): ERR {
    this._x += deltaX;
    this._y += deltaY;
    return ERR.Okay;
  }

  protected onMoveToPoint(x: number, y: number, _z: number, flags: MTF): ERR {
    if (flags & MTF.X) this._x = x;
    if (flags & MTF.Y) this._y = y;
    return ERR.Okay;
  }

  protected onMoveToBack(): ERR {
    if (this.#drags === 0) this.#setOrder(--back);
    return ERR.Okay;
  }

  protected onMoveToFront(): ERR {
    this.#setOrder(++front);
    return ERR.Okay;
  }

  protected onResize(width: number, height: number): ERR {
    if (width < 0 || height < 0) return this.$fail(ERR.InvalidDimension, `a size cannot be ${width} by ${height}`);
    this._width = width || this._width;
    this._height = height || this._height;
    return ERR.Okay;
  }

  protected onRedimension(x: number, y: number, _z: number, width: number, height: number): ERR {
    const before = toBox(this._x, this._y, this._width, this._height);
    const error = this.onResize(width, height);
    if (error) return error;
    this._x = x;
    this._y = y;
    const root = ancestryOf(this).find(({ target }) => target) as Surface | undefined;
    if (!root) return ERR.Okay;
    this.#layer.touch();
    root.#redrawing = root === this ? [before] : [];
    try {
      // It goes through Draw, which subscribers hear and a sub-class may override.
      root.draw();
    } finally {
      root.#redrawing = undefined;
    }
    return ERR.Okay;
  }

  protected onDraw(x: number, y: number, width: number, height: number): ERR {
    const chain = ancestryOf(this);
    const depth = chain.findIndex(({ target }) => target);
    const root = chain[depth] as Surface | undefined;
    if (!root?.target) return this.$fail(ERR.FieldNotSet, 'neither it nor a Surface that it lies on has a Target');
    const offset = offsetOf(chain.slice(0, depth + 1));
    const area = findDrawArea(toBox(offset.x, offset.y, this._width, this._height), x, y, width, height);
    root.#layer.redraw(root.target, this.#redrawing ? [...this.#redrawing, ...this.#layer.takeDamage()] : [area]);
    root.target['$changed']('pixels');
    return ERR.Okay;
  }

  protected onNewChild(child: ActionObject): ERR {
    if (child instanceof Surface) child.#setOrder(++front);
    return ERR.Okay;
  }

  protected onNewOwner(): ERR {
    return this.#reviewFocus();
  }

  protected onSaveImage(dest: ActionObject, classID: number): ERR {
    const width = Math.round(this._width);
    const height = Math.round(this._height);
    const error = checkSize(width, height);
    if (error) return this.$fail(error, describeBadSize(width, height));
    const image = createBlankImage(width, height);
    this.#layer.paint(image, 0, 0, boundsOf(image));
    return runHandlerBody(this, () => saveImage(image, dest, classID));
  }

  /** @internal */
  [STICK_TO_FRONT](sticks: boolean): void {
    this.#drags += sticks ? 1 : -1;
    this.#setOrder(++front);
  }

  #lieOn(parent: Surface | undefined): void {
    this.#layer.moveTo(parent ? parent.#layer : undefined);
    if (parent === this.#below) return;
    for (const each of [this.#below, parent]) each?.$changed('children');
    this.$changed('parent');
    this.#below = parent;
  }

  #setOrder(order: number): void {
    this.#layer.order = order + (this.#drags > 0 ? STUCK : 0);
    this.#layer.touch();
    (this._parent as Surface | null)?.$changed('children');
  }

  #reviewFocus(): ERR {
    if (focused && !takesInput(focused)) this.#takeFocusAway();
    return ERR.Okay;
  }

  #takeFocusAway(): void {
    const loser = focused;
    focused = undefined;
    if (loser) this.$send(AC.LostFocus, loser);
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Surface = register('Surface', Surface);
