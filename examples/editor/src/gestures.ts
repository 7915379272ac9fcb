// What a drag does, from the press of the pointer to its release.
import { limitChange } from '@editor/diagram';
import { DATA } from 'actiongen/runtime';
import { type Area, contains, findBounds, isShape, type Item, type Point, type Shape, spanPoints } from './geometry.js';
import type { RemoteEditor } from './session.js';

export interface Gesture {
  /** Takes how far the pointer is from where it was pressed. */
  move(dx: number, dy: number): void;
  /** Takes the shapes that lie under the pointer, from front to back. */
  drop?(under: Shape[]): void;
}

/** `items` are those that have just been selected. */
export function startMove(editor: RemoteEditor, items: readonly Item[]): Gesture {
  const start = findBounds(items);
  let [x, y] = [0, 0];
  return {
    // The fields lag a moment behind the calls, so this counts for itself how far the items have gone.
    move(dx, dy) {
      const [toX, toY] = [limitChange('x', start.x, dx), limitChange('y', start.y, dy)];
      void editor.move(toX - x, toY - y);
      [x, y] = [toX, toY];
    },
    drop(under) {
      const [item, ...others] = items;
      const target = under.find((shape) => shape !== item);
      // Only a source with something to give answers the target's request.
      if (target && others.length === 0 && (x || y) && isShape(item!)) void target.acDragDrop(item, 0, DATA.TEXT);
    },
  };
}

/** `corner` is one of nw, ne, sw and se. */
export function startResize(shape: Shape, corner: string): Gesture {
  const { x, y, width, height } = shape;
  return {
    move(dx, dy) {
      const [isWest, isNorth] = [corner[1] === 'w', corner[0] === 'n'];
      const wider = limitChange('width', width, isWest ? -limitChange('x', x, dx) : dx);
      const taller = limitChange('height', height, isNorth ? -limitChange('y', y, dy) : dy);
      void shape.redimension(isWest ? x - wider : x, isNorth ? y - taller : y, 0, width + wider, height + taller, 0);
    },
  };
}

/** Selects the items inside a rectangle, beside those that are `kept`. */
export function startLasso(editor: RemoteEditor, from: Point, kept: Item[], show: (area?: Area) => void): Gesture {
  let area = spanPoints([from]);
  return {
    move: (dx, dy) => show((area = spanPoints([from, { x: from.x + dx, y: from.y + dy }]))),
    drop() {
      const inside = editor.diagram!.items.filter((item) => contains(area, findBounds([item])));
      void editor.$set({ selection: [...new Set([...kept, ...inside])] });
    },
  };
}
