import { acDragDrop, ActionError, ActionObject, type DATA, ERR, getObject, MTF } from 'actiongen/runtime';
import { PointerMixin, type SurfaceObject } from '../../generated/classes/index.js';
import { register } from './support/register.js';
import { Surface } from './surface.js';
import { ancestryOf, offsetOf, STICK_TO_FRONT, findSurfaceAt, takesInput } from './surface/tree.js';

interface Drag {
  readonly source: ActionObject;
  readonly item: number;
  readonly datatype: DATA;
  readonly surface: SurfaceObject | null;
}

const keepIfAlive = (surface: SurfaceObject | null | undefined): SurfaceObject | null =>
  surface && getObject(surface.uid) ? surface : null;

export class Pointer extends PointerMixin(ActionObject) {
  #drag: Drag | undefined;

  protected get _over(): SurfaceObject | null {
    const root = keepIfAlive(this._root);
    if (this._root && !root) return null;
    const offset = offsetOf(root ? ancestryOf(root).slice(1) : []);
    const roots = root ? [root] : Surface.roots();
    return findSurfaceAt(roots, this._x - offset.x, this._y - offset.y, this.#drag?.surface ?? null);
  }

  protected get _dragging(): boolean {
    return this.#drag !== undefined;
  }

  protected override $save(): unknown {
    if (this.#drag) throw new ActionError(ERR.InUse, 'a drag is under way');
    return undefined;
  }

  protected onFree(): ERR {
    this.onCancelDrag();
    return ERR.Okay;
  }

  protected onMove(deltaX: number, deltaY: number): ERR {
    return this.#moveTo(this._x + deltaX, this._y + deltaY);
  }

  protected onMoveToPoint(x: number, y: number, _z: number, flags: MTF): ERR {
    return this.#moveTo(flags & MTF.X ? x : this._x, flags & MTF.Y ? y : this._y);
  }

  protected onStartCursorDrag(source: ActionObject, item: number, datatype: DATA, surface: SurfaceObject | null): ERR {
    if (this.#drag) return ERR.InUse;
    this.#drag = { source, item, datatype, surface };
    this.$changed('dragging');
    surface?.moveToFront();
    if (surface instanceof Surface) surface[STICK_TO_FRONT](true);
    surface?.show();
    return ERR.Okay;
  }

  protected onDrop(): ERR {
    const drag = this.#drag;
    const target = this._over;
    this.onCancelDrag();
    if (!drag || !target || !takesInput(target)) return ERR.NothingDone;
    // A Surface has no DragDrop handler. It is the subscribers who take the drop.
    const error = acDragDrop(target, drag.source, drag.item, drag.datatype);
    return error === ERR.NoAction ? ERR.Okay : error;
  }

  protected onCancelDrag(): ERR {
    const drag = this.#drag;
    this.#drag = undefined;
    if (drag) this.$changed('dragging');
    const surface = keepIfAlive(drag?.surface);
    if (surface instanceof Surface) surface[STICK_TO_FRONT](false);
    surface?.hide();
    return drag ? ERR.Okay : ERR.NothingDone;
  }

  #moveTo(x: number, y: number): ERR {
    const deltaX = x - this._x;
    const deltaY = y - this._y;
    this._x = x;
    this._y = y;
    keepIfAlive(this.#drag?.surface)?.move(deltaX, deltaY);
    return ERR.Okay;
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Pointer = register('Pointer', Pointer);
