const MOST_EDITS = 1000;

/** At `start`, `removed` gave way to `inserted`. */
export interface Edit {
  readonly start: number;
  readonly removed: string;
  readonly inserted: string;
  /** How much of what was replaced, after those, stayed the same. The caret goes after it. */
  readonly kept: number;
}

/** A slice keeps the whole of its string alive, and this copy does not. */
const detached = (text: string): string => ` ${text}`.slice(1);

/** An edit that holds only what differs. */
export function editBetween(start: number, old: string, text: string): Edit {
  const shortest = Math.min(old.length, text.length);
  let [same, kept] = [0, 0];
  while (same < shortest && old.charCodeAt(same) === text.charCodeAt(same)) same++;
  while (same + kept < shortest && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  const [removed, inserted] = [old, text].map((each) => detached(each.slice(same, each.length - kept)));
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

/** `undo` and `redo` give the edits to make. */
export class History {
  readonly #done: Edit[] = [];
  readonly #undone: Edit[] = [];

  add(edit: Edit): void {
    if (!edit.removed && !edit.inserted) return;
    this.#undone.length = 0;
    if (this.#done.push(edit) > MOST_EDITS) this.#done.shift();
  }

  undo(steps: number): Edit[] {
    return moveReversed(this.#done, this.#undone, steps);
  }

  redo(steps: number): Edit[] {
    return moveReversed(this.#undone, this.#done, steps);
  }
}
