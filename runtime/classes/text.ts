import {
  AC,
  acDataFeed,
  ActionError,
  ActionObject,
  checkAction,
  CLIPMODE,
  DATA,
  ERR,
  getClass,
  isRestoring,
} from 'actiongen/runtime';
import { TextMixin } from '../../generated/classes/index.js';
import { Clipboard } from './clipboard.js';
import { encodeFile } from './support/encodings.js';
import { type FeedBuffer, writeWhole } from './support/feeds.js';
import { writeReceipt } from './support/receipts.js';
import { catchRefusal, runHandlerBody } from './support/refusal.js';
import { register } from './support/register.js';
import { plainTextOf, readTextFile } from './text/feeds.js';
import { type Edit, findEditBetween, History } from './text/history.js';
import { Rope } from './text/rope.js';
import { Utf8Stream } from './text/utf8-stream.js';

export class Text extends TextMixin(ActionObject) {
  readonly #rope = new Rope();
  #history = new History();
  readonly #written = new Utf8Stream();

  protected get _text(): string {
    return this.#rope.toString();
  }

  protected set _text(text: string) {
    this.#written.reset();
    this.#replace(0, this.#rope.length, text);
  }

  protected get _lines(): string[] {
    return this.#rope.length > 0 ? this._text.split(/\r\n?|\n/) : [];
  }

  protected get _line(): number {
    return this.#rope.lineAt(this._selectionStart);
  }

  protected get _selection(): string {
    return this.#rope.slice(this._selectionStart, this._selectionEnd);
  }

  protected onInit(): ERR {
    return runHandlerBody(this, () => {
      const isNew = !isRestoring(this);
      if (isNew && this._path) this._text = readTextFile(this._path);
      this.#history = new History();
      return isNew
        ? this.onSelect(0, 0)
        : this.onSelect(Math.max(this._selectionStart, 0), Math.max(this._selectionEnd, 0));
    });
  }

  protected onSelect(start: number, end: number): ERR {
    const { length } = this.#rope;
    const splitsPair = (index: number): boolean => /[\udc00-\udfff]/.test(this.#rope.slice(index, index + 1));
    const from = Math.min(start, end, length);
    const to = Math.min(Math.max(start, end), length);
    this._selectionStart = splitsPair(from) ? from - 1 : from;
    this._selectionEnd = splitsPair(to) ? to + 1 : to;
    this.$changed('line', 'selection');
    return ERR.Okay;
  }

  protected onNext(): ERR {
    return this.#selectLine(this._line + 1);
  }

  protected onPrev(): ERR {
    return this.#selectLine(this._line - 1);
  }

  protected onClear(): ERR {
    this._text = '';
    return ERR.Okay;
  }

  // See release-1.0.ts.
  protected onWrite<Args extends [buffer: Uint8Array, length: number], Result extends ERR | [ERR, number]>(
    ...args: Args
  ): NoInfer<Result>;
  protected onWrite<Args extends [buffer: Uint8Array, length: number], Result extends ERR | [ERR, number]>(
    ...args: Args
  ): NoInfer<Result>;
  protected onWrite(buffer: Uint8Array, length: number): ERR | [ERR, number] {
    return (
      runHandlerBody(this, () => this.#append(this.#written.decode(buffer.subarray(0, length)))) || [ERR.Okay, length]
    );
  }

  protected onDataFeed(sender: ActionObject | null, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
    if (datatype === DATA.REQUEST) return this.#answer(sender, buffer);
    // A sub-class that has a Write of its own is without the action.
    return runHandlerBody(this, () =>
      datatype === DATA.RAW && ArrayBuffer.isView(buffer) && checkAction(this, AC.Write)
        ? writeWhole(this, buffer.subarray(0, size))
        : this.#append(plainTextOf(datatype, buffer, size)),
    );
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
    return this.#applyAll(this.#history.undo(steps));
  }

  protected onRedo(steps: number): ERR {
    return this.#applyAll(this.#history.redo(steps));
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    if (classID !== 0 && classID !== getClass(this).id) return this.$fail(ERR.NoSupport, 'a Text saves only as text');
    return runHandlerBody(this, () => {
      this.$demandWhole();
      writeWhole(dest, encodeFile(this._text));
    });
  }

  protected override $save(): unknown {
    const refusal = catchRefusal(() => this.$demandWhole());
    if (refusal) throw new ActionError(refusal.code, refusal.message);
    return undefined;
  }

  /** @internal Refuses if the bytes written so far end within a character. See `finishCopy`. */
  $demandWhole(): void {
    this.#written.demandWhole();
  }

  #selectLine(line: number): ERR {
    return line < 0 || line > this.#rope.lastLine ? ERR.NothingDone : this.onSelect(...this.#rope.rangeOf(line));
  }

  #copy(clipboard: Clipboard, cut: boolean): ERR {
    const [start, end] = this._selection ? [this._selectionStart, this._selectionEnd] : this.#rope.rangeOf(this._line);
    const error = start === end ? ERR.NothingDone : clipboard.addText(this.#rope.slice(start, end));
    if (!error && cut) this.#replace(start, end, '');
    return error;
  }

  #paste(clipboard: Clipboard): ERR {
    const [error, , , text] = clipboard.getFiles(DATA.TEXT);
    if (!error) this.#replace(this._selectionStart, this._selectionEnd, text);
    return error;
  }

  #answer(sender: ActionObject | null, request: FeedBuffer): ERR {
    if (!sender) return this.$fail(ERR.NullArgs, 'a REQUEST needs a sender to answer');
    if (typeof request === 'string' || ArrayBuffer.isView(request))
      return this.$fail(ERR.Args, 'expected a request, got text or bytes');
    const wanted = request.preference.filter((datatype) => datatype !== DATA.NIL);
    if (wanted.length > 0 && !wanted.includes(DATA.TEXT))
      return this.$fail(ERR.NoSupport, 'a Text can give only DATA.TEXT');
    const receipt = writeReceipt({
      id: this.uid,
      items: [{ datatype: DATA.TEXT, text: this._selection || this._text }],
    });
    // A sender that only subscribes to DataFeed has heard it too.
    const error = acDataFeed(sender, this, DATA.RECEIPT, receipt);
    return error === ERR.NoAction ? ERR.Okay : error;
  }

  /** Adds text at the end, and leaves the selection as it is. */
  #append(text: string): void {
    const start = this._selectionStart;
    const end = this._selectionEnd;
    this.#replace(this.#rope.length, this.#rope.length, text);
    this._selectionStart = start;
    this._selectionEnd = end;
  }

  #replace(start: number, end: number, text: string): void {
    // UTF-8 cannot hold half a surrogate pair, so it would not survive saving.
    const edit = findEditBetween(start, this.#rope.slice(start, end), text.replace(/\p{Surrogate}/gu, '\ufffd'));
    this.#applyAll([edit]);
    this.#history.add(edit);
  }

  #applyAll(edits: readonly Edit[]): ERR {
    for (const { start, removed, inserted, kept } of edits) {
      this.#rope.replace(start, start + removed.length, inserted);
      this._selectionStart = this._selectionEnd = start + inserted.length + kept;
      if (removed || inserted) this.$changed('text', 'lines', 'line', 'selection');
    }
    return edits.length > 0 ? ERR.Okay : ERR.NothingDone;
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Text = register('Text', Text);
