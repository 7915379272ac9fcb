// Classes to serve, and connections to them within one thread.
import { connect, serve } from 'actiongen/remote';
import { ActionObject, ERR, getOwner } from 'actiongen/runtime';
import { generate, nextCycle } from './in-process.js';

export const IDL = `
enums:
  Tone: { values: [LIGHT, DARK] }
structs:
  Spot: { fields: { X: double, Y: { type: double, default: 2 }, Near: Box? } }
  Dot: { fields: { Kind: { const: dot }, Size: int32 } }
  Dash: { fields: { Kind: { const: dash }, Length: int32 } }
callbacks:
  Tick: { params: { Count: int32, Box: Box? } }
  Ask: { params: { Question: string }, returns: int32, async: true }
  Pick: { returns: bool }
classes:
  Page:
    actions: [SetField, LostFocus]
    fields:
      Zoom: { type: double, default: 1, min: 0.1 }
      Boxes: { type: 'Box[]', access: read }
      Chosen: Box?
      Target: uid
      Tone: Tone
      Spots: 'Spot[]'
      Extra: any?
      Listener: Tick?
      Secret: { type: string, access: write }
      Title: { type: string, virtual: true }
    methods:
      AddBox: { params: { Label: { type: string, max: 9 } }, results: { Box: Box } }
      Holds: { params: { Box: Box }, results: { Held: bool } }
      Drop: { params: { Box: Box } }
      Sum: { params: { Amounts: 'int32[]' }, results: { Total: int32 } }
      Echo: { params: { Value: any? }, results: { Value: any? } }
      Mirror: { params: { Spots: 'Spot[]', Marks: '(Dot | Dash)[]' }, results: { Spots: 'Spot[]', Marks: '(Dot | Dash)[]' } }
      Count: { params: { To: int32, Each: Tick } }
      Poll: { async: true, params: { Ask: Ask }, results: { Answer: int32 } }
      Filter: { params: { Pick: Pick } }
      Run: { async: true, results: { Value: any? } }
  Box:
    actions: [Move, Read, Seek]
    fields: { X: { type: double, access: read }, Label: string }
  Star:
    extends: Box
    fields: { Points: { type: int32, default: 5 } }
`;

export const generated = await generate(IDL);
export const { BoxMixin, PageMixin, StarMixin } = generated;

export class Box extends BoxMixin(ActionObject) {
  onMove(deltaX) {
    this._x += deltaX;
    return ERR.Okay;
  }
  onRead(buffer, length) {
    buffer.fill(7, 0, length);
    return [ERR.Okay, length];
  }
  onSeek(offset, position) {
    this._x = offset + 100 * position;
    return ERR.Okay;
  }
}

export class Star extends StarMixin(Box) {}

export class Page extends PageMixin(ActionObject) {
  /** What Run does. A test sets it. */
  work = () => new Promise(() => {});

  get _title() {
    return `${this._boxes.length} boxes`;
  }
  set _title(_) {}
  onSetField() {
    return ERR.NoAction;
  }
  onLostFocus() {
    return ERR.Okay;
  }
  onAddBox(label) {
    const box = (label === 'star' ? Star : Box).create({ label }, { owner: this });
    this._boxes = [...this._boxes, box];
    return [ERR.Okay, box];
  }
  onHolds(box) {
    return [ERR.Okay, getOwner(box) === this];
  }
  onDrop(box) {
    this._boxes = this._boxes.filter((each) => each !== box);
    return box.free();
  }
  onSum(amounts) {
    if (amounts.length === 0) return this.$fail(ERR.NoData, 'nothing to add');
    return [ERR.Okay, amounts.reduce((a, b) => a + b) | 0];
  }
  onEcho(value) {
    return [ERR.Okay, value];
  }
  onMirror(spots, marks) {
    return [ERR.Okay, spots, marks];
  }
  onCount(to, each) {
    for (let count = 1; count <= to; count++) each(count, this._chosen);
    return ERR.Okay;
  }
  async onPoll(ask) {
    return [ERR.Okay, await ask('how many?')];
  }
  onFilter() {
    return ERR.Okay;
  }
  async onRun() {
    return [ERR.Okay, await this.work()];
  }
  loseFocus(descriptor) {
    return this.$send(descriptor, this);
  }
}

/** Two ports that lead to each other. Each keeps what it has `sent`, and a test can `deliver` a message to one. */
export function makePorts() {
  const ports = [0, 1].map((index) => ({
    sent: [],
    /** Changes each message on its way out. */
    alter: (message) => message,
    deliver() {},
    send(message) {
      this.sent.push(message);
      const altered = this.alter(message);
      queueMicrotask(() => ports[1 - index].deliver(altered));
    },
    listen(onMessage, onClose) {
      Object.assign(this, { deliver: onMessage, end: onClose });
      return () => (this.deliver = () => {});
    },
  }));
  return ports;
}

/** Serves a new Page, and connects to it. `near` is the client's port. */
export async function link({ real = Page.create(), classes = [BoxMixin], ...options } = {}) {
  const [far, near] = makePorts();
  const server = serve(far, real, options);
  return { page: await connect(near, PageMixin, { classes }), real, server, near, far };
}

/** Waits until the ports are quiet. */
export const settle = nextCycle;
