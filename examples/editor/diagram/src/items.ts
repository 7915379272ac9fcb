// Items and groups: who owns what, and in which order.
import { isRestoring } from 'actiongen/state';
import { AC, ActionObject, checkAction, ERR, getOwner, subscribeAction } from 'actiongen/runtime';
import { ConnectorMixin, DiagramMixin, GroupMixin, ItemMixin, type ShapeObject } from '../generated/index.js';
import { limitChange } from './limits.js';

export class Item extends ItemMixin(ActionObject) {
  #group: Group | undefined;

  protected onInit(): ERR {
    const isInPlace = this instanceof Diagram ? !this.#group : !!this.#group;
    return isInPlace
      ? ERR.Okay
      : this.$fail(ERR.UnsupportedOwner, 'an item belongs in a group or a diagram, and a diagram in neither');
  }

  protected onNewOwner(owner: ActionObject): ERR {
    this.#group?.remove(this);
    this.#group = owner instanceof Group ? owner : undefined;
    return isRestoring(this) ? this.#placeAt(this.z) : this.onMoveToFront();
  }

  protected onFree(): ERR {
    this.#group?.remove(this);
    return ERR.Okay;
  }

  protected onMoveToFront(): ERR {
    return this.#placeAt((this.#group?.items.findLast((each) => each !== this)?.z ?? 0) + 1);
  }

  protected onMoveToBack(): ERR {
    return this.#placeAt((this.#group?.items.find((each) => each !== this)?.z ?? 0) - 1);
  }

  #placeAt(z: number): ERR {
    this._z = z;
    this.#group?.insert(this);
    return ERR.Okay;
  }
}

const listLeaves = (item: ActionObject): ActionObject[] =>
  item instanceof Group ? item.items.flatMap(listLeaves) : [item];

/** Moves items as one, and no further than the edges of the diagram. */
export function moveTogether(items: readonly ActionObject[], deltaX: number, deltaY: number): ERR {
  const shapes = items.flatMap(listLeaves).filter((item): item is ShapeObject => checkAction(item, AC.Move));
  const dx = shapes.reduce((most, { x }) => limitChange('x', x, most), deltaX);
  const dy = shapes.reduce((most, { y }) => limitChange('y', y, most), deltaY);
  for (const shape of shapes) shape.move(dx, dy);
  return ERR.Okay;
}

export class Group extends GroupMixin(Item) {
  /** Puts an item at the place in `items` that its Z gives it. */
  insert(item: Item): void {
    this.remove(item);
    this._items.splice(this._items.findLastIndex(({ z }) => z <= item.z) + 1, 0, item);
  }

  remove(item: Item): void {
    const index = this._items.lastIndexOf(item);
    if (index >= 0) this._items.splice(index, 1);
    this.$changed('items');
  }

  protected onMove(deltaX: number, deltaY: number): ERR {
    return moveTogether(this.items, deltaX, deltaY);
  }
}

export class Diagram extends DiagramMixin(Group) {}

export class Connector extends ConnectorMixin(Item) {
  readonly #life = new AbortController();

  protected override onInit(): ERR {
    const { from, to } = this;
    if (!from || !to || from === to) return this.$fail(ERR.InvalidValue, 'a connector needs two shapes');
    for (const end of [from, to]) subscribeAction(end, AC.Free, () => this.free(), this.#life);
    return ERR.Okay;
  }

  protected override onFree(): ERR {
    this.#life.abort();
    return ERR.Okay;
  }
}

/** Whether `item` is one of `groups`, or lies inside one. */
export const isAmong = (item: ActionObject | null, groups: readonly ActionObject[]): boolean =>
  !!item && (groups.includes(item) || isAmong(getOwner(item), groups));
