import { memo, type ReactNode } from 'react';
import { findExit, isConnector, isGroup, isShape, type Item } from './geometry.js';
import { useFields } from './hooks.js';

/** The item that each element on the canvas shows. */
export const itemsByElement = new WeakMap<Element, Item>();

function draw(item: Item): ReactNode {
  if (isGroup(item)) return item.items.map((each) => <ItemView key={each.uid} item={each} />);
  if (isConnector(item)) {
    const [from, to] = [findExit(item.from!, item.to!), findExit(item.to!, item.from!)];
    const path = `M${from.x} ${from.y} L${to.x} ${to.y}`;
    return (
      <>
        <path d={path} className="reach" />
        <path d={path} className={`connector ${item.line}`} stroke={item.ink} markerEnd="url(#arrow)" />
      </>
    );
  }
  if (!isShape(item)) return null;
  const { width, height, outline, ink, label } = item;
  return (
    <>
      {outline ? (
        <path d={outline} fill={item.fill} stroke={ink} />
      ) : (
        <rect width={width} height={height} className="reach" />
      )}
      {label && (
        <text x={width / 2} y={height / 2} fill={ink} fontSize={item.fontSize}>
          {label}
        </text>
      )}
    </>
  );
}

/** Each item watches its own fields, so a change draws that one again and no other. */
export const ItemView = memo(({ item }: { item: Item }): ReactNode => {
  useFields(isConnector(item) ? [item, item.from, item.to] : [item]);
  return (
    <g
      ref={(element) => void (element && itemsByElement.set(element, item))}
      transform={isShape(item) ? `translate(${item.x} ${item.y})` : undefined}
    >
      {draw(item)}
    </g>
  );
});
