import { acDataFeed, ActionObject, CLIPMODE, DATA, ERR, getClass } from 'actiongen/runtime';
import { TextMixin } from '../generated/classes/index.js';
import { Clipboard } from './clipboard.js';
import { type FeedBuffer, readTextFile, writeAll } from './support/feeds.js';
import { writeReceipt } from './support/receipts.js';
import { plainTextOf } from './support/text-feeds.js';
import { register } from './support/register.js';

const MOST_UNDO = 1000;

/** At `start`, `removed` gave way to `inserted`. */
interface Edit {
  readonly start: number;
  readonly removed: string;
  readonly inserted: string;
}

export class Text extends TextMixin(ActionObject) {
  #text = '';
  readonly #done: Edit[] = [];
  readonly #undone: Edit[] = [];

  protected get _text(): string {
    return this.#text;
  }

  protected set _text(text: string) {
    this.#replace(0, this.#text.length, text);
  }

  protected get _lines(): string[] {
    return this.#text ? this.#text.split(/\r?\n/) : [];
  }

  protected get _line(): number {
    return this.#text.slice(0, this._selectionStart).split('\n').length - 1;
  }

  protected get _selection(): string {
    return this.#text.slice(this._selectionStart, this._selectionEnd);
  }

  protected onInit(): ERR {
    const [error, text] = this._path ? readTextFile(this._path) : [ERR.Okay, this.#text];
    if (error) return error;
    this._text = text;
    this.#done.length = 0;
    return this.onSelect(0, 0);
  }

  protected onSelect(start: number, end: number): ERR {
    const splitsPair = (index: number): boolean => (this.#text.codePointAt(index - 1) ?? 0) > 0xffff;
    const [from, to] = [Math.min(start, end, this.#text.length), Math.min(Math.max(start, end), this.#text.length)];
    this._selectionStart = splitsPair(from) ? from - 1 : from;
    this._selectionEnd = splitsPair(to) ? to + 1 : to;
    return ERR.Okay;
  }

  protected onNext(): ERR {
    const end = this.#text.indexOf('\n', this._selectionStart);
    return end < 0 ? ERR.NothingDone : this.onSelect(...this.#lineAround(end + 1));
  }

  protected onPrev(): ERR {
    const [start] = this.#lineAround(this._selectionStart);
    return start === 0 ? ERR.NothingDone : this.onSelect(...this.#lineAround(start - 1));
  }

  protected onClear(): ERR {
    this._text = '';
    return ERR.Okay;
  }

  protected onDataFeed(sender: ActionObject | null, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
    if (datatype === DATA.REQUEST) return this.#answer(sender, buffer);
    const [error, text] = plainTextOf(datatype, buffer, size);
    if (error) return error;
    const selection = [this._selectionStart, this._selectionEnd] as const;
    this.#replace(this.#text.length, this.#text.length, text);
    [this._selectionStart, this._selectionEnd] = selection;
    return ERR.Okay;
  }

  protected onClipboard(mode: CLIPMODE): ERR {
    const clipboard = Clipboard.create();
    try {
      return mode === CLIPMODE.PASTE ? this.#paste(clipboard) : this.#copy(clipboard, mode === CLIPMODE.CUT);
    } finally {
      clipboard.free();
    }
  }

  protected onUndo(steps: number): ERR {
    return this.#travel(this.#done, this.#undone, steps);
  }

  protected onRedo(steps: number): ERR {
    return this.#travel(this.#undone, this.#done, steps);
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    if (classID !== 0 && classID !== getClass(this).id) return ERR.NoSupport;
    // Loading drops one byte-order mark, so text that starts with that character needs another.
    return writeAll(dest, new TextEncoder().encode(this.#text.replace(/^\ufeff/, '$&$&')));
  }

  /** The range of the line that holds `index`, without its end. */
  #lineAround(index: number): [start: number, end: number] {
    const start = index > 0 ? this.#text.lastIndexOf('\n', index - 1) + 1 : 0;
    const end = this.#text.indexOf('\n', index);
    return [start, end < 0 ? this.#text.length : Math.max(start, this.#text[end - 1] === '\r' ? end - 1 : end)];
  }

  #copy(clipboard: Clipboard, cut: boolean): ERR {
    const [start, end] = this._selection
      ? [this._selectionStart, this._selectionEnd]
      : this.#lineAround(this._selectionStart);
    const error = start === end ? ERR.NothingDone : clipboard.addText(this.#text.slice(start, end));
    if (!error && cut) this.#replace(start, end, '');
    return error;
  }

  #paste(clipboard: Clipboard): ERR {
    const [error, , , text] = clipboard.getFiles(DATA.TEXT);
    if (!error) this.#replace(this._selectionStart, this._selectionEnd, text);
    return error;
  }

  #answer(sender: ActionObject | null, request: FeedBuffer): ERR {
    if (!sender) return ERR.NullArgs;
    if (typeof request === 'string' || ArrayBuffer.isView(request)) return ERR.Args;
    const wanted = request.preference.filter((datatype) => datatype !== DATA.NIL);
    if (wanted.length > 0 && !wanted.includes(DATA.TEXT)) return ERR.NoSupport;
    const receipt = writeReceipt({
      id: this.uid,
      items: [{ datatype: DATA.TEXT, text: this._selection || this.#text }],
    });
    // A sender that only subscribes to DataFeed has heard it too.
    const error = acDataFeed(sender, this, DATA.RECEIPT, receipt);
    return error === ERR.NoAction ? ERR.Okay : error;
  }

  #replace(start: number, end: number, text: string): void {
    // UTF-8 cannot hold half a surrogate pair, so it would not survive saving.
    const edit = {
      start,
      removed: start < end ? this.#text.slice(start, end) : '',
      inserted: text.replace(/\p{Surrogate}/gu, '\ufffd'),
    };
    this.#apply(edit);
    if (edit.removed === edit.inserted) return;
    this.#undone.length = 0;
    if (this.#done.push(edit) > MOST_UNDO) this.#done.shift();
  }

  #apply({ start, removed, inserted }: Edit): void {
    // Slicing would flatten the string, and make a run of appends quadratic.
    const isAppend = start === this.#text.length;
    this.#text = isAppend
      ? this.#text + inserted
      : this.#text.slice(0, start) + inserted + this.#text.slice(start + removed.length);
    this._selectionStart = this._selectionEnd = start + inserted.length;
  }

  /** Reverses the latest edits of one history, and records the reversals in the other. */
  #travel(from: Edit[], to: Edit[], steps: number): ERR {
    if (from.length === 0) return ERR.NothingDone;
    for (const { start, removed, inserted } of from.splice(-steps).reverse()) {
      const reversal = { start, removed: inserted, inserted: removed };
      this.#apply(reversal);
      to.push(reversal);
    }
    return ERR.Okay;
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Text = register('Text', Text);
