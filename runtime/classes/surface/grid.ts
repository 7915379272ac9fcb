// Finds the rectangles that meet an area without looking at the rest. Each is filed under its top left corner, in a
// grid whose cells are at least as large as it is.
import { encloseBoxes, type Box } from '../images/pixels.js';

export interface Placed {
  readonly box: Box;
  /** The place in the stacking order. Higher is further in front. */
  readonly order: number;
}

interface Cell<T> {
  /** A box around all the cell's items. */
  reach: Box;
  /**
   * The items, from back to front. Those that are `removed` stay here until they are many, as taking one out moves all
   * the rest.
   */
  items: T[];
  readonly removed: Set<T>;
}

interface SizeGroup<T> {
  readonly width: number;
  readonly height: number;
  readonly cells: Map<string, Cell<T>>;
}

const toCellSize = (length: number): number => 2 ** Math.ceil(Math.log2(Math.max(1, length)));
const meets = (a: Box, b: Box): boolean => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function findInsertionIndex(cell: readonly Placed[], order: number): number {
  let low = 0;
  let high = cell.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cell[middle]!.order < order) low = middle + 1;
    else high = middle;
  }
  return low;
}

function listCellsNear<T>(
  { width, height, cells }: SizeGroup<T>,
  { left, top, right, bottom }: Box,
): Iterable<Cell<T>> {
  const column = Math.floor(left / width) - 1;
  const row = Math.floor(top / height) - 1;
  const columns = Math.floor(right / width) - column + 1;
  const rows = Math.floor(bottom / height) - row + 1;
  if (!(columns * rows < cells.size)) return cells.values();
  const near: Cell<T>[] = [];
  for (let index = 0; index < columns * rows; index++) {
    const cell = cells.get(`${column + (index % columns)} ${row + Math.floor(index / columns)}`);
    if (cell) near.push(cell);
  }
  return near;
}

export class Grid<T extends Placed> {
  readonly #groups = new Map<string, SizeGroup<T>>();

  #locate({ left, top, right, bottom }: Box): [name: string, group: SizeGroup<T>, cell: string] {
    const width = toCellSize(right - left);
    const height = toCellSize(bottom - top);
    const name = `${width} ${height}`;
    if (!this.#groups.has(name)) this.#groups.set(name, { width, height, cells: new Map() });
    return [name, this.#groups.get(name)!, `${Math.floor(left / width)} ${Math.floor(top / height)}`];
  }

  add(item: T): void {
    const [, { cells }, key] = this.#locate(item.box);
    const cell = cells.get(key) ?? { reach: item.box, items: [], removed: new Set() };
    cell.reach = encloseBoxes(cell.reach, item.box);
    cell.items.splice(findInsertionIndex(cell.items, item.order), 0, item);
    cells.set(key, cell);
  }

  remove(item: T): void {
    const [name, { cells }, key] = this.#locate(item.box);
    const cell = cells.get(key)!;
    const { items, removed } = cell;
    removed.add(item);
    while (removed.delete(items.at(-1)!)) items.pop();
    if (removed.size * 2 > items.length) {
      cell.items = items.filter((each) => !removed.has(each));
      removed.clear();
    }
    if (cell.items.length === 0) cells.delete(key);
    if (cells.size === 0) this.#groups.delete(name);
  }

  /**
   * Returns the items that meet `area`, from back to front. It leaves out all that lie behind an item for which
   * `hidesAll` holds.
   */
  find(area: Box, hidesAll: (item: T) => boolean): T[] {
    const found: T[] = [];
    let hidingOrder = -Infinity;
    for (const group of this.#groups.values()) {
      for (const { reach, items, removed } of listCellsNear(group, area)) {
        if (!meets(reach, area)) continue;
        for (let index = items.length - 1; index >= 0 && items[index]!.order > hidingOrder; index--) {
          const item = items[index]!;
          if (!meets(item.box, area) || removed.has(item)) continue;
          found.push(item);
          if (hidesAll(item)) hidingOrder = item.order;
        }
      }
    }
    return found.filter(({ order }) => order >= hidingOrder).sort((a, b) => a.order - b.order);
  }
}
