import { Clipboard } from 'actiongen/classes/clipboard';
import {
  ActionError,
  ActionObject,
  CLIPMODE,
  DATA,
  ERR,
  errorReason,
  getClass,
  getOwner,
  setOwner,
} from 'actiongen/runtime';
import { type Change, flushChanges, observe, restore, snapshot, type SnapshotOptions } from 'actiongen/state';
import { EditorMixin } from '../generated/index.js';
import { History } from './history.js';
import { Connector, Diagram, Group, isAmong, Item, moveTogether } from './items.js';
import { Shape } from './shapes.js';

/** How far a pasted item lies from its original. */
const PASTE_OFFSET = 24;

/** Lists the classes of items that these modules export. */
export const findClasses = (...modules: object[]): (typeof Item)[] =>
  modules.flatMap(Object.values).filter((each): each is typeof Item => each?.prototype instanceof Item);

export class Editor extends EditorMixin(ActionObject) {
  readonly #classes: (typeof Item)[];
  readonly #clipboard = Clipboard.create({}, { owner: this });
  #history = new History();

  /** `classes` are those that a diagram may have, a plugin's too. */
  constructor(classes: (typeof Item)[]) {
    super();
    this.#classes = classes;
  }

  get #diagram(): Diagram {
    return this._diagram as Diagram;
  }

  get #selectedPlaces(): Set<number> {
    return new Set(this.selection.map(({ z }) => z));
  }

  protected onInit(): ERR {
    this._kinds = this.#classes
      .filter(({ prototype }) => prototype instanceof Shape)
      .map((each) => getClass(each).name);
    this.#show(Diagram.create());
    observe(this, (changes) => this.#noteChanges(changes), { deep: true });
    return ERR.Okay;
  }

  protected onSetField(name: string, value: unknown): ERR {
    const error = name === 'Selection' ? this.#checkItems(value as Item[]) : ERR.Okay;
    // NoAction has the value stored as usual.
    return error || ERR.NoAction;
  }

  protected onAdd(kind: string, x: number, y: number, label: string): ERR | [ERR, Shape] {
    const Kind = this.#classes.find(
      (each) => getClass(each).name === kind && this.kinds.includes(kind),
    ) as typeof Shape;
    if (!Kind) return this.$fail(ERR.MissingClass, `the kinds of shape are ${this.kinds.join(', ')}`);
    return this.#attempt(() => this.#select(Kind.create({ x, y, ...(label && { label }) }, { owner: this.#diagram })));
  }

  protected onConnect(from: Shape, to: Shape): ERR | [ERR, Connector] {
    return this.#attempt(() => this.#select(Connector.create({ from, to }, { owner: this.#diagram })));
  }

  protected onGroup(items: Item[]): ERR {
    const error = this.#checkItems(items);
    if (error) return error;
    const group = this.#select(Group.create({}, { owner: this.#diagram }));
    for (const item of items.toSorted((a, b) => a.z - b.z)) setOwner(item, group);
    return ERR.Okay;
  }

  protected onUngroup(group: Group): ERR {
    if (group === this.#diagram) return this.$fail(ERR.Args, 'the diagram cannot be taken apart');
    return this.#spill(group, getOwner(group)!);
  }

  protected onMove(deltaX: number, deltaY: number): ERR {
    return moveTogether(this.selection, deltaX, deltaY);
  }

  protected onSave(): [ERR, string] {
    return [ERR.Okay, this.#write()];
  }

  protected onClipboard(mode: CLIPMODE): ERR {
    return mode === CLIPMODE.PASTE ? this.#paste() : this.#copy(mode === CLIPMODE.CUT);
  }

  protected onOpen(text: string, undoable: boolean): ERR {
    const outcome = this.#attempt(() => this.#read(text));
    if (!Array.isArray(outcome)) return outcome;
    if (!undoable) this.#history = new History();
    this.#show(outcome[1]);
    return ERR.Okay;
  }

  protected onUndo(steps: number): ERR {
    return this.#travel(-steps);
  }

  protected onRedo(steps: number): ERR {
    return this.#travel(steps);
  }

  /** Gives the result of `work`, or the code and the reason of its ActionError. */
  #attempt<T>(work: () => T): ERR | [ERR, T] {
    try {
      return [ERR.Okay, work()];
    } catch (error) {
      if (!(error instanceof ActionError)) throw error;
      return this.$fail(error.code, errorReason(error));
    }
  }

  #checkItems(items: readonly Item[]): ERR {
    if (new Set(items).size < items.length) return this.$fail(ERR.Args, 'an item is listed twice');
    if (items.some((item) => getOwner(item) !== this.#diagram))
      return this.$fail(ERR.UnsupportedOwner, 'each item has to lie on the diagram itself');
    return ERR.Okay;
  }

  #select<T extends Item>(item: T): T {
    this._selection = [item];
    return item;
  }

  /** Gives the items of a group to another owner, selects them, and frees the group. */
  #spill(group: Group, owner: ActionObject): ERR {
    this._selection = [...group.items];
    for (const item of this._selection) setOwner(item, owner);
    return group.free();
  }

  #write(options?: SnapshotOptions): string {
    return JSON.stringify(snapshot(this.#diagram, options));
  }

  #read(text: string): Diagram {
    let data: unknown;
    try {
      data = JSON.parse(text);
    } catch (error) {
      throw new ActionError(ERR.InvalidData, (error as Error).message);
    }
    // Any other root fails its Init, for want of a group.
    return restore(data, { classes: this.#classes }) as Diagram;
  }

  #copy(cuts: boolean): ERR {
    const { selection } = this;
    const isCopied = (item: ActionObject | null): boolean =>
      item instanceof Connector ? isCopied(item.from) && isCopied(item.to) : isAmong(item, selection);
    const copied = selection.filter(isCopied);
    if (copied.length === 0) return this.$fail(ERR.NoData, 'a connector is copied only with both of its shapes');
    this._canPaste = true;
    this.#clipboard.addText(this.#write({ skip: (item) => item !== this.#diagram && !isCopied(item) }));
    if (cuts) for (const item of copied) item.free();
    return ERR.Okay;
  }

  #paste(): ERR {
    const [error, , , text] = this.#clipboard.getFiles(DATA.TEXT);
    const outcome = error || this.#attempt(() => this.#read(text));
    if (!Array.isArray(outcome)) return outcome;
    const [, pasted] = outcome;
    pasted.move(PASTE_OFFSET, PASTE_OFFSET);
    // The next paste then lies a little further still.
    this.#clipboard.addText(JSON.stringify(snapshot(pasted)));
    return this.#spill(pasted, this.#diagram);
  }

  #travel(steps: number): ERR {
    flushChanges();
    if (this.#history.peek(Math.sign(steps)) === undefined) return ERR.NothingDone;
    const { text, selected } = this.#history.go(steps);
    this.#show(this.#read(text));
    // The items have been made anew, so the selected ones are found by their places.
    this._selection = this.#diagram.items.filter(({ z }) => selected.has(z));
    return ERR.Okay;
  }

  #show(diagram: Diagram): void {
    this._diagram?.free();
    setOwner((this._diagram = diagram), this);
    this.#record();
  }

  /** Records an edit, or the end of a drag. A selection made between edits is kept with the present step, for Undo. */
  #noteChanges(changes: Change[]): void {
    const isEdited = changes.some(({ object }) => object !== this);
    if (!isEdited) this.#history.peek(0)!.selected = this.#selectedPlaces;
    if (isEdited || changes.some((change) => 'field' in change && change.field === 'dragging')) this.#record();
  }

  /** Makes the diagram as it is now a step of the history. */
  #record(): void {
    this._selection = this.selection.filter((item) => getOwner(item) === this.#diagram);
    if (this.dragging) return;
    this._saved = this.#write();
    this.#history.record({ text: this.saved, selected: this.#selectedPlaces });
    this._canUndo = this.#history.peek(-1) !== undefined;
    this._canRedo = this.#history.peek(1) !== undefined;
  }
}
