// The classes of box.yaml as one would write them without actiongen, with the same checks.
import { EventEmitter } from 'node:events';

const [SEARCH, ARGS, NO_ACTION] = [16, 20, 27];
const isInt = (n) => typeof n === 'number' && (n | 0) === n;
const isPoint = (p) => typeof p === 'object' && p !== null && Number.isFinite(p.x) && Number.isFinite(p.y);
const isMove = (x, y, z) => Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z);

function isPoints(points) {
  if (!Array.isArray(points)) return false;
  for (let i = 0; i < points.length; i++) if (!isPoint(points[i])) return false;
  return true;
}

const living = new Map();
let lastUid = 0;

class Box {
  uid = ++lastUid;
  ready = true;
  x = 0;
  y = 0;
  _width = 0;
  _outline = [];
  reason = '';

  static create({ width }) {
    const made = new this();
    living.set(made.uid, made);
    made.width = width;
    return made;
  }
  free() {
    this.ready = false;
    living.delete(this.uid);
    return 0;
  }
  get width() {
    return this._width;
  }
  set width(n) {
    if (!this.ready || !isInt(n) || n < 0) throw new RangeError();
    this._width = n;
  }
  set half(n) {
    if (!this.ready || !Number.isFinite(n)) throw new RangeError();
    this.x = n * 2;
  }
  set outline(points) {
    if (!this.ready || !isPoints(points)) throw new RangeError();
    this._outline = points.map(({ x, y }) => ({ x, y }));
  }
  move(x, y, z) {
    return this.ready && isMove(x, y, z) ? this.onMove(x, y, z) : ARGS;
  }
  acMove(x, y, z) {
    return this.move(x, y, z);
  }
  onMove(x) {
    this.x += x;
    return 0;
  }
  write(buffer, length = buffer.length) {
    if (!this.ready || !(buffer instanceof Uint8Array) || !isInt(length) || length < 0 || length > buffer.length)
      return [ARGS, 0];
    this.x += buffer[0];
    return [0, length];
  }
  find(n) {
    if (!this.ready || !isInt(n)) return this.refuseArgument('Find', 'n', 'int32', n);
    this.x += n;
    return SEARCH;
  }
  refuseArgument(call, name, expected, value) {
    this.reason = `Box.${call}: ${name}: expected ${expected}, got ${value}`;
    return ARGS;
  }
  refuse(n) {
    this.reason = '';
    if (!this.ready || !isInt(n)) return ARGS;
    this.x += n;
    this.reason = 'not here';
    return SEARCH;
  }
  twice(n) {
    if (!this.ready || !Number.isFinite(n)) return ARGS;
    this.move(n, 0, 0);
    return this.move(n, 0, 0);
  }
  sum(n) {
    return this.ready && isInt(n) ? [0, (this.x += n)] : [ARGS, 0];
  }
  count(n) {
    if (!this.ready || !isInt(n)) return [ARGS, 0];
    this.x += n;
    return [SEARCH, 0];
  }
  pick(n) {
    if (!this.ready || (n !== 1 && n !== 5 && n !== 90)) return ARGS;
    this.x += n;
    return 0;
  }
  attach(other) {
    if (!this.ready || !(other instanceof Box) || !other.ready) return ARGS;
    this.x += other.width + 1;
    return 0;
  }
  trace(points) {
    if (!this.ready || !isPoints(points)) return ARGS;
    this.x += points[0].x;
    return 0;
  }
  label(text) {
    if (!this.ready || !(typeof text === 'string' || isInt(text) || isPoint(text))) return ARGS;
    this.x += typeof text === 'number' ? text : 1;
    return 0;
  }
  pad(margin) {
    if (!this.ready || typeof margin !== 'object' || margin === null) return ARGS;
    const { top, bottom = 0 } = margin;
    if (!Number.isFinite(top) || !Number.isFinite(bottom)) return ARGS;
    this.x += top + bottom;
    return 0;
  }
  async onLoad(n) {
    this.x += n;
    return 0;
  }
  async load(n) {
    if (!this.ready || !isInt(n)) return ARGS;
    return await this.onLoad(n);
  }
}

class Panel extends Box {
  onMove(x, y, z) {
    this.y += 1;
    return super.onMove(x, y, z);
  }
}
class Dialog extends Panel {
  onMove(x, y, z) {
    this.y += 2;
    return super.onMove(x, y, z);
  }
}
class Lazy extends Box {
  tryMove() {
    this.y += 1;
    return NO_ACTION;
  }
  onMove(x, y, z) {
    const error = this.tryMove(x, y, z);
    return error === NO_ACTION ? super.onMove(x, y, z) : error;
  }
}
class Handle extends Box {
  static create(fields) {
    const made = super.create(fields);
    made.y = 1;
    return made;
  }
  free() {
    this.y = 0;
    return super.free();
  }
}
class Observed extends Box {
  events = new EventEmitter();
  get width() {
    return this._width;
  }
  set width(value) {
    super.width = value;
    this.events.emit('SetField', this, 0, { name: 'Width', value });
  }
}

export const define = () => ({
  Box,
  Dialog,
  Handle,
  Lazy,
  Observed,
  acMove: (box, x, y, z) => box.move(x, y, z),
  moveWith: (box, { deltaX, deltaY, deltaZ }) => box.move(deltaX, deltaY, deltaZ),
  subscribe: (box, name, listener) => box.events?.on(name, listener),
});
