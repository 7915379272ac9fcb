// A small scene, for the tests of actiongen/state.
import { ActionObject, ERR } from 'actiongen/runtime';
import { flushChanges, observe, snapshot } from 'actiongen/state';
import { generate } from './in-process.js';

export const g = await generate(`
enums: { Dash: { values: [SOLID, DOTTED] } }
flags: { Look: { values: [BOLD, WIDE] } }
structs: { Pen: { fields: { Width: { type: double, default: 1 }, Dash: { type: Dash, default: SOLID }, Look: { type: Look, default: 0 } } } }
classes:
  Box:
    actions: [Move]
    fields:
      X: { type: double, access: read, max: 100 }
      Label: string
      Key: { type: string, access: write }
      Pen: Pen
      Next: Box
      Friends: 'Box[]'
      ByName: Record<Box>
      Stamp: int64
      Hover: { type: int32, transient: true }
  Gauge:
    actions: [Init, NewChild]
    fields:
      Name: { type: string, min: 1 }
      Count: { type: int32, access: read }
      Half: { type: double, virtual: true }
      Either: string | Box
      Handle: uid | int32
  Cursor: { transient: true }
  Caret: { extends: Cursor, transient: false }
`);

export class Box extends g.BoxMixin(ActionObject) {
  onMove(deltaX) {
    this._x += deltaX;
    return ERR.Okay;
  }
  befriend(other) {
    this._friends.push(other);
    this.$changed('friends');
  }
}

export class Gauge extends g.GaugeMixin(ActionObject) {
  #whole = 0;
  get _half() {
    return this.#whole / 2;
  }
  set _half(half) {
    this.#whole = Math.round(half * 2);
  }
  onInit() {
    return ERR.Okay;
  }
  onNewChild() {
    this._count++;
    return ERR.Okay;
  }
}

export class Cursor extends g.CursorMixin(ActionObject) {}

export const classes = [Box, Gauge];
export const save = (root, options) => JSON.parse(JSON.stringify(snapshot(root, options)));

/** Lists the changes that `work` causes. */
export function listen(object, work, options) {
  const heard = [];
  const stop = observe(object, (changes) => heard.push(...changes), options);
  work();
  flushChanges();
  stop();
  return heard;
}
