import { AC, ActionObject, ERR, getOwner, listChildren, listObjects, MTF } from 'actiongen/runtime';
import { SurfaceMixin, type SurfaceObject } from '../generated/classes/index.js';
import { blankImage, boundsOf, box, checkSize, drawArea, erase } from './images/pixels.js';
import { Picture } from './picture.js';
import { ancestry, offsetOf, paintTree, takesInput } from './support/surface-tree.js';
import { register } from './support/register.js';

/** The extremes of the stacking order so far. A surface goes to the front or back by taking the next number. */
let [back, front] = [0, 0];
let focused: Surface | undefined;

export class Surface extends SurfaceMixin(ActionObject) {
  #order = 0;

  /** The Surfaces that lie on no other, from back to front. */
  static roots(): SurfaceObject[] {
    return Surface.#stacked(listObjects()).filter(({ parent }) => !parent);
  }

  static #stacked(objects: readonly ActionObject[]): Surface[] {
    return objects
      .filter((each): each is Surface => each instanceof Surface && each.initialised())
      .sort((a, b) => a.#order - b.#order);
  }

  protected get _parent(): SurfaceObject | null {
    const owner = getOwner(this);
    return owner instanceof Surface ? owner : null;
  }

  protected get _children(): SurfaceObject[] {
    return Surface.#stacked(listChildren(this));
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
    this.#order = --back;
    return ERR.Okay;
  }

  protected onMoveToFront(): ERR {
    this.#order = ++front;
    return ERR.Okay;
  }

  protected onResize(width: number, height: number): ERR {
    if (width < 0 || height < 0) return ERR.InvalidDimension;
    this._width = width || this._width;
    this._height = height || this._height;
    return ERR.Okay;
  }

  protected onRedimension(x: number, y: number, _z: number, width: number, height: number): ERR {
    const before = box(this._x, this._y, this._width, this._height);
    const error = this.onResize(width, height);
    if (error) return error;
    if (this._target) erase(this._target, before);
    [this._x, this._y] = [x, y];
    // The surface with the target covers both where this one was and where it is.
    ancestry(this)
      .find(({ target }) => target)
      ?.draw();
    return ERR.Okay;
  }

  protected onDraw(x: number, y: number, width: number, height: number): ERR {
    const chain = ancestry(this);
    const depth = chain.findIndex(({ target }) => target);
    const root = chain[depth];
    if (!root?.target) return ERR.FieldNotSet;
    const offset = offsetOf(chain.slice(0, depth + 1));
    const area = drawArea(box(offset.x, offset.y, this._width, this._height), x, y, width, height);
    erase(root.target, area);
    if (root.visible) paintTree(root.target, root, root.x, root.y, area);
    return ERR.Okay;
  }

  protected onNewChild(child: ActionObject): ERR {
    if (child instanceof Surface) child.#order = ++front;
    return ERR.Okay;
  }

  protected onNewOwner(): ERR {
    return this.#reviewFocus();
  }

  protected onSaveImage(dest: ActionObject, classID: number): ERR {
    const [width, height] = [Math.round(this._width), Math.round(this._height)];
    const error = checkSize(width, height);
    if (error) return error;
    const image = blankImage(width, height);
    paintTree(image, this, 0, 0, boundsOf(image));
    return Picture.save(image, dest, classID);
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
