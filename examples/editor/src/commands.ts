// What the toolbar and the keyboard can do. A command is enabled if the selection supports its action.
import { AC, checkAction, CLIPMODE } from 'actiongen/runtime';
import { isConnector, isGroup, isShape, type Item } from './geometry.js';
import type { RemoteEditor } from './session.js';

export interface Command {
  readonly label: string;
  /** As `aria-keyshortcuts` spells it. */
  readonly keys: string;
  readonly isEnabled: boolean;
  run(): unknown;
}

export function listCommands(editor: RemoteEditor): Command[][] {
  const { selection } = editor;
  const command = (label: string, keys: string, isEnabled: boolean, run: () => unknown): Command => ({
    label,
    keys,
    isEnabled,
    run,
  });
  const forEach = (
    label: string,
    keys: string,
    action: Parameters<typeof checkAction>[1],
    run: (item: Item) => unknown,
    items = selection,
  ): Command =>
    command(
      label,
      keys,
      items.some((item) => checkAction(item, action)),
      () => items.forEach(run),
    );
  const backToFront = selection.toSorted((a, b) => a.z - b.z);
  const canCopy = !selection.every(isConnector);
  const [from, to] = selection.filter(isShape);
  return [
    [
      command('Undo', 'Control+Z', editor.canUndo, () => editor.undo()),
      command('Redo', 'Control+Shift+Z', editor.canRedo, () => editor.redo()),
    ],
    [
      command('Cut', 'Control+X', canCopy, () => editor.clipboard(CLIPMODE.CUT)),
      command('Copy', 'Control+C', canCopy, () => editor.clipboard(CLIPMODE.COPY)),
      command('Paste', 'Control+V', editor.canPaste, () => editor.clipboard(CLIPMODE.PASTE)),
      forEach('Delete', 'Delete', AC.Free, (item) => item.free()),
    ],
    [
      command('Connect', 'C', selection.length === 2 && !!to, () => editor.connect(from!, to!)),
      command('Group', 'G', selection.length > 1, () => editor.group(selection)),
      command('Ungroup', 'Shift+G', selection.some(isGroup), () =>
        selection.filter(isGroup).map((each) => editor.ungroup(each)),
      ),
      forEach('To front', 'F', AC.MoveToFront, (item) => item.moveToFront(), backToFront),
      forEach('To back', 'B', AC.MoveToBack, (item) => item.moveToBack(), backToFront.toReversed()),
    ],
  ];
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Does what a key stands for, and returns whether it stands for anything. */
export function pressKey(editor: RemoteEditor, { key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): boolean {
  const { selection } = editor;
  const { items } = editor.diagram!;
  const name = key === 'Backspace' ? 'Delete' : key.length === 1 ? key.toUpperCase() : key;
  const keys = [(ctrlKey || metaKey) && 'Control', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
  const command = listCommands(editor)
    .flat()
    .find((each) => each.keys === keys);
  const select = (chosen: Item[]): unknown => editor.$set({ selection: chosen });

  if (command) {
    if (command.isEnabled) command.run();
  } else if (keys === 'Control+A' || keys === 'Escape') {
    select(keys === 'Escape' ? [] : items);
  } else if (/^(?:Shift\+)?[NP]$/.test(keys) && items.length > 0) {
    const at = items.indexOf(selection.at(-1)!);
    const next = items.at(name === 'N' ? (at + 1) % items.length : Math.max(at, 0) - 1)!;
    select(shiftKey ? [...selection.filter((each) => each !== next), next] : [next]);
  } else if (key in ARROWS && selection.length > 0) {
    const [dx, dy] = ARROWS[key]!.map((sign) => sign * (shiftKey ? 1 : 10)) as [number, number];
    // A key that is held is one step of Undo, which its release ends.
    void editor.$set({ dragging: true });
    if (!ctrlKey && !metaKey) void editor.move(dx, dy);
    else
      for (const each of selection.filter(isShape))
        void each.redimension(each.x, each.y, 0, each.width + dx, each.height + dy, 0);
  } else {
    return false;
  }
  return true;
}
