import { memo, type ReactNode } from 'react';
import { findExit, isConnector, isGroup, isShape, type Item } from './geometry.js';
import { useFields } from './hooks.js';

/** The item that each element on the canvas shows. */
export const itemsByElement = new WeakMap<Element, Item>();

/** The usual width of a letter, as a share of its height. */
const LETTER_WIDTH = 0.54;

/** Breaks text into lines of at most `length` characters, between words where it can. */
const wrap = (text: string, length: number): string[] =>
  text.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{1,${length}}`, 'gu')) ?? [];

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
  const { width, height, outline, ink, label, fontSize } = item;
  const lines = wrap(label, Math.ceil(width / (LETTER_WIDTH * fontSize)));
  return (
    <>
      {outline ? (
        <path d={outline} fill={item.fill} stroke={ink} />
      ) : (
        <rect width={width} height={height} className="reach" />
      )}
      {lines.map((line, index) => (
        <text
          key={index}
          x={width / 2}
          y={height / 2 + 1.25 * fontSize * (index - (lines.length - 1) / 2)}
          fill={ink}
          fontSize={fontSize}
        >
          {line}
        </text>
      ))}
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
