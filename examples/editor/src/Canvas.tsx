import { AC, checkAction } from 'actiongen/runtime';
import {
  type DragEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { type Area, findBounds, isConnector, isShape, type Item, type Point, type Shape } from './geometry.js';
import { type Gesture, startLasso, startMove, startResize } from './gestures.js';
import { useFields } from './hooks.js';
import { itemsByElement, ItemView } from './ItemView.js';
import type { RemoteEditor } from './session.js';

/** The type under which the toolbar drags the name of a kind of shape. */
export const KIND_TYPE = 'application/x-shape';
/** The room beyond the last item. */
const MARGIN = 240;
const HANDLE = 10;

function Frame({ item, isAlone }: { item: Item; isAlone: boolean }): ReactNode {
  useFields(isConnector(item) ? [item.from, item.to] : [item], true);
  const { x, y, width, height } = findBounds([item]);
  const corners = isAlone && checkAction(item, AC.Redimension) ? ['nw', 'ne', 'sw', 'se'] : [];
  return (
    <>
      <rect className="frame" x={x - 3} y={y - 3} width={width + 6} height={height + 6} />
      {corners.map((corner) => (
        <rect
          key={corner}
          className="handle"
          data-corner={corner}
          x={x + (corner[1] === 'e' ? width : 0) - HANDLE / 2}
          y={y + (corner[0] === 's' ? height : 0) - HANDLE / 2}
          width={HANDLE}
          height={HANDLE}
        />
      ))}
    </>
  );
}

/** Lists the items that show an element, from the innermost to the diagram. */
function listItemsAround(element: Element | null): Item[] {
  const item = element && itemsByElement.get(element);
  return element ? [...(item ? [item] : []), ...listItemsAround(element.parentElement)] : [];
}

const listShapesAt = ({ clientX, clientY }: MouseEvent): Shape[] =>
  document
    .elementsFromPoint(clientX, clientY)
    .flatMap((element) => listItemsAround(element).slice(0, 1).filter(isShape));

interface Props {
  readonly editor: RemoteEditor;
  /** Stands in for Shift, which a touch screen lacks. */
  readonly selectsSeveral: boolean;
  edit(): void;
  add(kind: string, at: Point, label?: string): void;
  feed(shape: Shape, text: string): void;
  open(file: File): void;
}

export function Canvas({ editor, selectsSeveral, edit, add, feed, open }: Props): ReactNode {
  const { diagram, selection, saved } = editor;
  const svg = useRef<SVGSVGElement>(null);
  const drag = useRef<{ from: Point; gesture: Gesture }>(null);
  const [lasso, setLasso] = useState<Area>();
  const bounds = useMemo(() => findBounds([diagram!]), [diagram, saved]);

  // What the keyboard selects may be out of sight.
  useEffect(() => {
    if (!drag.current && selection.length === 1)
      svg.current!.querySelector('.frame')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [selection]);

  useEffect(() => {
    const life = new AbortController();
    // A finger scrolls only from the background. React's own listeners for touches cannot prevent that.
    function holdStill(event: TouchEvent): void {
      if (event.target !== svg.current) event.preventDefault();
    }
    function cancelDrag(event: KeyboardEvent): void {
      if (event.key !== 'Escape' || !drag.current) return;
      drag.current.gesture.move(0, 0);
      endDrag();
    }
    svg.current!.addEventListener('touchstart', holdStill, { passive: false, signal: life.signal });
    document.addEventListener('keydown', cancelDrag, life);
    return () => life.abort();
  }, []);

  function locate({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = svg.current!.getBoundingClientRect();
    return { x: Math.round(clientX - left), y: Math.round(clientY - top) };
  }

  function chooseGesture(event: PointerEvent): Gesture {
    const target = event.target as SVGElement;
    const isAdding = event.shiftKey || selectsSeveral;
    const { corner } = target.dataset;
    if (corner) return startResize(selection[0] as Shape, corner);
    const item = listItemsAround(target).at(-2);
    if (!item) return startLasso(editor, locate(event), isAdding ? selection : [], setLasso);
    const others = selection.filter((each) => each !== item);
    const isSelected = others.length < selection.length;
    const alone = isSelected ? selection : [item];
    const toggled = isSelected ? others : [...others, item];
    void editor.$set({ selection: isAdding ? toggled : alone });
    return startMove(editor, isAdding ? toggled : alone);
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || drag.current) return;
    svg.current!.setPointerCapture(event.pointerId);
    drag.current = { from: locate(event), gesture: chooseGesture(event) };
    void editor.$set({ dragging: true });
  }

  function follow(event: PointerEvent): void {
    const { x, y } = locate(event);
    drag.current?.gesture.move(x - drag.current.from.x, y - drag.current.from.y);
  }

  function release(event: PointerEvent): void {
    if (event.type === 'pointerup') drag.current?.gesture.drop?.(listShapesAt(event));
    endDrag();
  }

  function endDrag(): void {
    drag.current = null;
    setLasso(undefined);
    void editor.$set({ dragging: false });
  }

  function takeDrop(event: DragEvent): void {
    event.preventDefault();
    const { dataTransfer } = event;
    const [file, kind, text] = [dataTransfer.files[0], dataTransfer.getData(KIND_TYPE), dataTransfer.getData('text')];
    const [shape] = listShapesAt(event);
    if (file) open(file);
    else if (text && shape) feed(shape, text);
    else if (kind || text) add(kind || 'Text', locate(event), text);
  }

  return (
    <div className="canvas" tabIndex={0} role="application" aria-label="Diagram" aria-describedby="keys">
      <svg
        ref={svg}
        width={bounds.x + bounds.width + MARGIN}
        height={bounds.y + bounds.height + MARGIN}
        onPointerDown={press}
        onPointerMove={follow}
        onPointerUp={release}
        onPointerCancel={release}
        onDoubleClick={edit}
        onDragOver={(event) => event.preventDefault()}
        onDrop={takeDrop}
      >
        <marker id="arrow" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="6" markerHeight="6" orient="auto">
          <path d="M0 0 L10 5 L0 10 Z" fill="context-stroke" />
        </marker>
        <ItemView item={diagram!} />
        {selection.map((item) => (
          <Frame key={item.uid} item={item} isAlone={selection.length === 1} />
        ))}
        {lasso && <rect className="lasso" {...lasso} />}
      </svg>
    </div>
  );
}
