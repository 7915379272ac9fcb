// The class that the benchmarks of calls use, and the same by hand.
import { ActionObject, ERR } from 'actiongen/runtime';
import { importFrom, project } from './measure.js';

export const pointIdl = (name) => `  ${name}:\n    actions: [Move]\n    fields: { X: double, Y: double }\n`;

const { PointMixin } = await importFrom(await project('point', `classes:\n${pointIdl('Point')}`), 'generated/index.js');

export class Point extends PointMixin(ActionObject) {
  onMove(x) {
    this._x += x;
    return ERR.Okay;
  }
}

export class ByHand {
  x = 0;
  ready = true;

  move(x, y, z) {
    if (!this.ready) return 103;
    if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z)) return 20;
    this.x += x;
    return 0;
  }
}

/** Arguments and receivers vary, so that the compiler cannot fold a loop away. */
export const STEPS = Float64Array.from({ length: 1024 }, (_, index) => index / 2);
export const many = (make) => Array.from({ length: 64 }, make);
