import type { Remote } from 'actiongen/remote';
import { type ERR, errorReason, getClass } from 'actiongen/runtime';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Canvas, KIND_TYPE } from './Canvas.js';
import { listCommands, pressKey } from './commands.js';
import { isShape, type Item, type Point } from './geometry.js';
import { useFields } from './hooks.js';
import { Inspector } from './Inspector.js';
import type { RemoteEditor } from './session.js';

const KEYS = {
  'N, P': 'next or previous item; with Shift, add it',
  Arrows: 'move; with Ctrl, resize; with Shift, finely',
  Enter: 'edit the fields, and Esc to come back',
};

const describeItem = (item: Item): string => `${getClass(item).name} ${isShape(item) ? item.label : ''}`.trim();

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

function edit(): void {
  const input = document.querySelector<HTMLInputElement>('.inspector :is(input, select)');
  input?.focus();
  input?.select?.();
}

export function App({ editor, say }: { editor: RemoteEditor; say: (message: string) => void }): ReactNode {
  useFields([editor]);
  const { diagram, selection } = editor;
  const [selectsSeveral, setSelectsSeveral] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  const findCanvas = (): HTMLElement => document.querySelector('.canvas')!;

  useEffect(() => {
    const life = new AbortController();
    function takeKey(event: KeyboardEvent): void {
      const target = event.target as HTMLElement;
      if (target.matches('input, select')) {
        if (event.key === 'Escape') findCanvas().focus();
      } else if (event.key === 'Enter' && [findCanvas(), document.body].includes(target)) {
        edit();
      } else if (pressKey(editor, event)) {
        event.preventDefault();
      }
    }
    document.addEventListener('keydown', takeKey, life);
    // All that is done while an arrow key is held, or a colour picker is open, is one step of Undo.
    const endStep = (): unknown => editor.$set({ dragging: false });
    const isPicker = ({ target }: Event): boolean => (target as Element).matches('[type=color]');
    const beforeReact = { capture: true, signal: life.signal };
    document.addEventListener('input', (event) => isPicker(event) && editor.$set({ dragging: true }), beforeReact);
    for (const type of ['change', 'focusout'])
      document.addEventListener(type, (event) => isPicker(event) && endStep(), life);
    document.addEventListener('keyup', ({ key }) => key.startsWith('Arrow') && endStep(), life);
    window.addEventListener('blur', endStep, life);
    return () => life.abort();
  }, [editor]);

  const report = (what: string, object: Remote) => (error: ERR) => say(error ? `${what}: ${errorReason(object)}` : '');

  async function add(kind: string, at?: Point, label?: string): Promise<void> {
    const { scrollLeft, scrollTop } = findCanvas();
    // Shapes that are added one after another do not hide each other.
    const step = 20 * (1 + (diagram!.items.length % 8));
    const { x, y } = at ?? { x: Math.round(scrollLeft) + step, y: Math.round(scrollTop) + step };
    report(`The ${kind} cannot be added`, editor)((await editor.add(kind, x, y, label))[0]);
    findCanvas().focus();
  }

  async function open(file: File): Promise<void> {
    report(
      `${file.name} cannot be opened, and your diagram is as it was`,
      editor,
    )(await editor.open(await file.text()));
  }

  return (
    <>
      <header>
        <div role="group" aria-label="Add">
          {editor.kinds.map((kind) => (
            <button
              key={kind}
              className="kind"
              title="Click, or drag onto the diagram"
              draggable
              onDragStart={({ dataTransfer }) => dataTransfer.setData(KIND_TYPE, kind)}
              onClick={() => add(kind)}
            >
              {kind}
            </button>
          ))}
        </div>
        {listCommands(editor).map((commands, index) => (
          <div key={index} role="group">
            {commands.map(({ label, keys, isEnabled, run }) => (
              <button
                key={label}
                title={keys}
                aria-keyshortcuts={keys}
                disabled={!isEnabled}
                onClick={() => (run(), findCanvas().focus())}
              >
                {label}
              </button>
            ))}
          </div>
        ))}
        <div role="group" aria-label="File">
          <button onClick={() => picker.current!.click()}>Open</button>
          <button
            onClick={() =>
              editor.save().then(([error, text]) => download(`${diagram!.title}.json`, error ? editor.saved : text))
            }
          >
            Save
          </button>
          <input
            ref={picker}
            type="file"
            accept=".json"
            hidden
            onChange={({ target }) => target.files![0] && open(target.files![0]).finally(() => (target.value = ''))}
          />
        </div>
      </header>
      <Canvas
        editor={editor}
        selectsSeveral={selectsSeveral}
        edit={edit}
        add={add}
        open={open}
        feed={(shape, text) => shape.dataText(text).then(report('The text does not fit', shape))}
      />
      <aside>
        <label className="several">
          <input
            type="checkbox"
            checked={selectsSeveral}
            onChange={({ target }) => setSelectsSeveral(target.checked)}
          />{' '}
          Select several
        </label>
        <p className="selected" aria-live="polite">
          {selection.length === 1
            ? `Selected: ${describeItem(selection[0]!)}`
            : `${selection.length || 'No'} items selected`}
        </p>
        {selection.length < 2 && <Inspector object={selection[0] ?? diagram!} />}
        <dl id="keys">
          {Object.entries(KEYS).map(([keys, meaning]) => (
            <div key={keys}>
              <dt>{keys}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </aside>
    </>
  );
}
