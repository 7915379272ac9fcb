const MOST_EDITS = 1000;

/** One change of a text: at `start`, `removed` gave way to `inserted`. */
export interface Edit {
  readonly start: number;
  readonly removed: string;
  readonly inserted: string;
  /** How many characters at the end of the replaced text stayed the same. The caret goes after them. */
  readonly kept: number;
}

/** Copies a string, as a slice would keep the whole of the string that it came from alive. */
const copyString = (text: string): string => ` ${text}`.slice(1);

/** Returns the edit that turns `old` into `text`. It holds only what differs. */
export function findEditBetween(start: number, old: string, text: string): Edit {
  const shortest = Math.min(old.length, text.length);
  let same = 0;
  let kept = 0;
  while (same < shortest && old.charCodeAt(same) === text.charCodeAt(same)) same++;
  while (same + kept < shortest && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  const [removed, inserted] = [old, text].map((each) => copyString(each.slice(same, each.length - kept)));
  return { start: start + same, removed: removed!, inserted: inserted!, kept };
}

function moveReversed(from: Edit[], to: Edit[], steps: number): Edit[] {
  const reversals = from
    .splice(-steps)
    .reverse()
    .map((edit) => ({ ...edit, removed: edit.inserted, inserted: edit.removed }));
  to.push(...reversals);
  return reversals;
}

/** The edits that can be undone and redone. `undo` and `redo` return the edits to make. */
export class History {
  readonly #done: Edit[] = [];
  readonly #undone: Edit[] = [];

  add(edit: Edit): void {
    if (!edit.removed && !edit.inserted) return;
    this.#undone.length = 0;
    this.#done.push(edit);
    if (this.#done.length > MOST_EDITS) this.#done.shift();
  }

  undo(steps: number): Edit[] {
    return moveReversed(this.#done, this.#undone, steps);
  }

  redo(steps: number): Edit[] {
    return moveReversed(this.#undone, this.#done, steps);
  }
}
