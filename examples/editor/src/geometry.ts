import type { ConnectorObject, GroupObject, ItemObject, ShapeObject } from '@editor/diagram';
import { ConnectorMixin, GroupMixin, ShapeMixin } from '@editor/diagram';
import { isRemote, type Remote } from 'actiongen/remote';

export type Item = Remote<ItemObject>;
export type Shape = Remote<ShapeObject>;
export type Point = Pick<Shape, 'x' | 'y'>;
export type Area = Pick<Shape, 'x' | 'y' | 'width' | 'height'>;

export const isShape = (item: Item): item is Shape => isRemote(item, ShapeMixin);
export const isGroup = (item: Item): item is Remote<GroupObject> => isRemote(item, GroupMixin);
export const isConnector = (item: Item): item is Remote<ConnectorObject> => isRemote(item, ConnectorMixin);

export function spanPoints(points: readonly Point[]): Area {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = points.length > 0 ? [Math.min(...xs), Math.min(...ys)] : [0, 0];
  return { x, y, width: Math.max(x, ...xs) - x, height: Math.max(y, ...ys) - y };
}

const centreOf = ({ x, y, width, height }: Area): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Returns the point at which a line towards `other` leaves a shape's rectangle. */
export function findExit(shape: Area, other: Area): Point {
  const [from, to] = [centreOf(shape), centreOf(other)];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.min(1, (shape.width / 2 + 4) / Math.abs(dx), (shape.height / 2 + 4) / Math.abs(dy));
  return { x: from.x + dx * share, y: from.y + dy * share };
}

function listCorners(item: Item): Point[] {
  if (isGroup(item)) return item.items.flatMap(listCorners);
  if (isConnector(item)) return [findExit(item.from!, item.to!), findExit(item.to!, item.from!)];
  return isShape(item) ? [item, { x: item.x + item.width, y: item.y + item.height }] : [];
}

export const findBounds = (items: readonly Item[]): Area => spanPoints(items.flatMap(listCorners));

export const contains = (outer: Area, { x, y, width, height }: Area): boolean =>
  x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
