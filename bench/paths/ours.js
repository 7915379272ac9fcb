// The classes of box.yaml. by-hand.js has the same without actiongen.
import { AC, acMove, action, ActionObject, ERR, subscribeAction } from 'actiongen/runtime';

const { NoAction, Okay, Search } = ERR;

export function define({ BoxMixin, DialogMixin, HandleMixin, LazyMixin, PanelMixin }) {
  class Box extends BoxMixin(ActionObject) {
    get _half() {
      return this._x / 2;
    }
    set _half(half) {
      this._x = half * 2;
    }
    onMove(x) {
      this._x += x;
      return Okay;
    }
    onWrite(buffer, length) {
      this._x += buffer[0];
      return [Okay, length];
    }
    onShow() {
      return Okay;
    }
    onFind(n) {
      this._x += n;
      return Search;
    }
    onRefuse(n) {
      this._x += n;
      return this.$fail(Search, 'not here');
    }
    onTwice(n) {
      this.move(n, 0, 0);
      return this.move(n, 0, 0);
    }
    onSum(n) {
      return [Okay, (this._x += n)];
    }
    onCount(n) {
      this._x += n;
      return Search;
    }
    onPick(depth) {
      this._x += depth;
      return Okay;
    }
    onAttach(other) {
      this._x += other.width + 1;
      return Okay;
    }
    onTrace(points) {
      this._x += points[0].x;
      return Okay;
    }
    onLabel(text) {
      this._x += typeof text === 'number' ? text : 1;
      return Okay;
    }
    onPad(margin) {
      this._x += margin.top + margin.bottom;
      return Okay;
    }
    async onLoad(n) {
      this._x += n;
      return Okay;
    }
  }
  class Panel extends PanelMixin(Box) {
    onMove(x, y, z) {
      this._y += 1;
      return super.onMove(x, y, z);
    }
  }
  class Dialog extends DialogMixin(Panel) {
    onMove(x, y, z) {
      this._y += 2;
      return super.onMove(x, y, z);
    }
  }
  class Lazy extends LazyMixin(Box) {
    onMove() {
      this._y += 1;
      return NoAction;
    }
  }
  class Handle extends HandleMixin(Box) {
    onInit() {
      this._y = 1;
      return Okay;
    }
    onFree() {
      this._y = 0;
      return Okay;
    }
  }
  return {
    Handle,
    Box,
    Dialog,
    Lazy,
    acMove,
    moveWith: (box, args) => action(AC.Move, box, args),
    subscribe: (box, name, listener) => subscribeAction(box, AC[name], listener),
  };
}
