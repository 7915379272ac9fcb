// A class that keeps every rule, for the broken ones to depart from.
import { feedBytes, KeyStore, Picture, seekPosition, writeAll, writeReceipt } from 'actiongen/classes';
import { AC, ActionObject, CLIPMODE, DATA, ERR, MTF } from 'actiongen/runtime';
import { generate } from '../../../support/in-process.js';

const CAPACITY = 200;
const UNLISTED = ['Init', 'Signal', 'SetField', 'DragDrop', 'Free', 'Next', 'Prev'];
const actions = Object.values(AC)
  .filter(({ name, internal }) => !internal && !UNLISTED.includes(name))
  .map(({ name }) => name);

const { ModelMixin, LopsidedMixin, CounterpartMixin } = await generate(`
x-quiet: &quiet { allow: [missing-action, missing-field, subscribe-instead] }
classes:
  Model:
    actions: [${actions}, FreeWarning, Free, Init]
    fields: { Position: double, Size: { type: double, virtual: true, access: read }, Name: { type: string, default: a }, Depth: { type: double, default: 9 },
      X: double, Y: double, Width: { type: double, default: 9 }, Height: { type: double, default: 9 },
      Visible: bool, Enabled: { type: bool, default: true }, Active: bool, HasFocus: bool, Parent: object, Children: 'object[]', Version: int32 }
  Lopsided: { <<: *quiet, actions: [Show, Lock, Disable, MoveToBack, Redo, Seek, Move, DragDrop] }
  Counterpart: { <<: *quiet, actions: [Hide, Unlock, MoveToFront] }
`);

/** A class whose every handler is Okay and does nothing. */
function inert(mixin) {
  class Inert extends mixin(ActionObject) {}
  for (const name of Object.keys(AC)) Inert.prototype[`on${name}`] = () => ERR.Okay;
  return Inert;
}
export const Lopsided = inert(LopsidedMixin);
export const Counterpart = inert(CounterpartMixin);

export class Model extends inert(ModelMixin) {
  data = [];
  done = [];
  undone = [];
  keys = new KeyStore();
  locks = 0;
  /** What lies outside it. */
  source = 0;
  stored = [];

  get _size() {
    return this.data.length;
  }
  set(fields) {
    return (Object.assign(this, fields), ERR.Okay);
  }

  onRead(buffer, length) {
    const bytes = this.data.slice(this._position, this._position + length);
    buffer.set(bytes);
    this._position += bytes.length;
    return [ERR.Okay, bytes.length];
  }

  onWrite(buffer, length) {
    const count = Math.min(length, CAPACITY - this._position);
    if (count === 0 && length > 0) return [ERR.LowCapacity, 0];
    this.done.push([...this.data]);
    this.data.splice(this._position, count, ...buffer.subarray(0, count));
    this._position += count;
    return [ERR.Okay, count];
  }

  onSeek(offset, origin) {
    return this.set({ _position: seekPosition(offset, origin, this._position, this.data.length) });
  }
  onClear() {
    this.done.push(this.data);
    return this.set({ data: [], _position: 0 });
  }
  onReset() {
    return this.set({ _position: 0 });
  }
  onRefresh() {
    return this.source < 0 ? ERR.FileNotFound : this.set({ _version: this.source });
  }
  onInit() {
    return this.width < 0 ? ERR.InvalidDimension : ERR.Okay;
  }
  onQuery() {
    return this.source < 0 ? ERR.FileNotFound : this.set({ _version: this.source });
  }
  onFlush() {
    return this.set({ stored: [...this.data] });
  }
  onSaveSettings() {
    return this.set({ stored: [...this.data] });
  }
  onFree() {
    return this.set({ stored: [...this.data] });
  }
  onFocus() {
    return this.set({ _hasFocus: true });
  }
  onClipboard(mode) {
    if (mode === CLIPMODE.CUT) return this.set({ clip: this.data, data: [], _position: 0 });
    return mode === CLIPMODE.PASTE ? this.set({ data: this.clip }) : ERR.Okay;
  }
  onDraw() {
    return this.set({ data: [1] });
  }
  onMoveToBack() {
    return this.reorder((others) => [this, ...others]);
  }
  onMoveToFront() {
    return this.reorder((others) => [...others, this]);
  }
  reorder(arrange) {
    return this.parent.set({ _children: arrange(this.parent.children.filter((each) => each !== this)) });
  }
  onGetKey(key, size) {
    return this.keys.get(key, size);
  }
  onSetKey(key, value) {
    return this.keys.set(key, value);
  }
  onUndo(steps) {
    return this.travel(this.done, this.undone, steps);
  }
  onRedo(steps) {
    return this.travel(this.undone, this.done, steps);
  }
  travel(from, to, steps) {
    if (from.length === 0) return ERR.NothingDone;
    for (const data of from.splice(-steps).reverse()) {
      to.push(this.data);
      this.set({ data, _position: 0 });
    }
    return ERR.Okay;
  }

  onDataFeed(sender, datatype, buffer, size) {
    if (datatype === DATA.REQUEST)
      return sender.acDataFeed(this, DATA.RECEIPT, writeReceipt({ id: this.uid, items: [] }));
    return writeAll(this, feedBytes(datatype, buffer, size)[1]);
  }

  onCopyData(dest) {
    return writeAll(dest, Uint8Array.from(this.data));
  }
  onSaveToObject(dest) {
    return writeAll(dest, Uint8Array.from(this.data));
  }
  onSaveImage(dest) {
    return Picture.save({ width: 1, height: 1, pixels: new Uint8Array(4) }, dest);
  }

  onShow() {
    return this.set({ _visible: true });
  }
  onHide() {
    return this.set({ _visible: false });
  }
  onEnable() {
    return this.set({ _enabled: true });
  }
  onDisable() {
    return this.set({ _enabled: false });
  }
  onActivate() {
    return this.set({ _active: true });
  }
  onDeactivate() {
    return this.set({ _active: false });
  }
  onLock() {
    return this.set({ locks: this.locks + 1 });
  }
  onUnlock() {
    return this.set({ locks: Math.max(0, this.locks - 1) });
  }
  onRename(name) {
    return this.locks > 0 ? ERR.Locked : this.set({ _name: name });
  }

  // It stops at the left and top, as a class may.
  onMove(x, y) {
    return this.set({ _x: Math.max(0, this._x + x), _y: Math.max(0, this._y + y) });
  }
  onMoveToPoint(x, y, _z, flags) {
    return this.set({ _x: flags & MTF.X ? x : this._x, _y: flags & MTF.Y ? y : this._y });
  }
  onResize(width, height) {
    return this.set({ _width: width || this._width, _height: height || this._height });
  }
  onRedimension(x, y, _z, width, height) {
    return this.set({ _x: x, _y: y, _width: width || this._width, _height: height || this._height });
  }
}
