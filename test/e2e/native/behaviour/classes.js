import { ActionObject, ERR, loadAddon } from 'actiongen/runtime';
import { CounterNative, CursorNative, DoublerNative, OnTopNative, PlainMixin, StoreNative } from './generated/index.js';

export const addon = loadAddon(import.meta.url);

export class Counter extends CounterNative(ActionObject, addon) {
  static module = import.meta.url;
}
export class Doubler extends DoublerNative(Counter, addon) {}

export class Plain extends PlainMixin(ActionObject) {
  onActivate() {
    this._count++;
    this.anything?.();
    return ERR.Okay;
  }
}
export class OnTop extends OnTopNative(Plain, addon) {}

export class Store extends StoreNative(ActionObject, addon) {}
export class Cursor extends CursorNative(ActionObject, addon) {}
