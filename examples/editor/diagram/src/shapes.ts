import { readReceipt, writeReceipt } from 'actiongen/classes/receipts';
import { AC, type ActionObject, DATA, ERR, subscribeAction } from 'actiongen/runtime';
import { BoxMixin, EllipseMixin, ShapeMixin, TextMixin } from '../generated/index.js';
import { Item } from './items.js';
import { type Dimension, limitValue } from './limits.js';

export class Shape extends ShapeMixin(Item) {
  /** Returns the shape's outline as an SVG path. It is all that a new kind of shape has to supply. */
  protected trace(): string {
    return `M0 0 H${this.width} V${this.height} H0 Z`;
  }

  protected override onInit(): ERR {
    this._outline = this.trace();
    subscribeAction(this, AC.SetField, () => (this._outline = this.trace()));
    // A drop only says where the item is. The REQUEST makes its source feed a RECEIPT to this shape.
    subscribeAction(this, AC.DragDrop, (_, __, { source, item }) => {
      if (source.acDataFeed(this, DATA.REQUEST, { item, preference: [DATA.TEXT] }) === ERR.Okay) source.free();
    });
    return ERR.Okay;
  }

  protected onMove(deltaX: number, deltaY: number): ERR {
    return this.#setWithinLimits({ x: this.x + deltaX, y: this.y + deltaY });
  }

  protected onRedimension(x: number, y: number, _: number, width: number, height: number): ERR {
    return this.#setWithinLimits({ x, y, width: width || this.width, height: height || this.height });
  }

  protected onDataFeed(_: ActionObject | null, datatype: DATA, buffer: unknown): ERR {
    if (typeof buffer !== 'string') return ERR.NoSupport;
    const [item] = datatype === DATA.RECEIPT ? readReceipt(buffer)[1].items : [{ datatype, text: buffer }];
    return item?.datatype === DATA.TEXT ? this.acSetField('label', item.text) : ERR.NoSupport;
  }

  #setWithinLimits(values: Partial<Record<Dimension, number>>): ERR {
    for (const [field, value] of Object.entries(values) as [Dimension, number][])
      this[field] = limitValue(field, value);
    return ERR.Okay;
  }
}

export class Box extends BoxMixin(Shape) {
  protected override trace(): string {
    const { width, height } = this;
    const r = Math.min(this.radius, width / 2, height / 2);
    const turnTo = (x: number, y: number): string => `A${r} ${r} 0 0 1 ${x} ${y}`;
    return `M${r} 0 H${width - r} ${turnTo(width, r)} V${height - r} ${turnTo(width - r, height)} H${r} ${turnTo(0, height - r)} V${r} ${turnTo(r, 0)} Z`;
  }
}

export class Ellipse extends EllipseMixin(Shape) {
  protected override _fill = '#dcfce7';

  protected override trace(): string {
    const [rx, ry] = [this.width / 2, this.height / 2];
    return `M0 ${ry} A${rx} ${ry} 0 0 1 ${this.width} ${ry} A${rx} ${ry} 0 0 1 0 ${ry} Z`;
  }
}

export class Text extends TextMixin(Shape) {
  protected override _label = 'Text';
  protected override _height = 32;

  protected override trace(): string {
    return '';
  }

  /** Gives its label to the shape that it has been dropped on. */
  protected override onDataFeed(sender: ActionObject | null, datatype: DATA): ERR {
    if (datatype !== DATA.REQUEST || !sender) return ERR.NoAction;
    const receipt = writeReceipt({ id: this.uid, items: [{ datatype: DATA.TEXT, text: this.label }] });
    return sender.acDataFeed(this, DATA.RECEIPT, receipt);
  }
}
