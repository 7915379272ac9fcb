// A program on the definitions of test/compatibility/format-1, and what it prints.
import { join } from 'node:path';

export const FORMAT_1 = join(import.meta.dirname, '../compatibility/format-1');

export const PROGRAM = `
import { ActionObject, ERR, subscribeAction } from 'actiongen/runtime';
import { AC, acScalePlain, ShapeMixin, type Size, SquareMixin, Unit, Wide } from './generated/index.js';

class Shape extends ShapeMixin(ActionObject) {
  protected get _area(): number { return 4; }
  protected onInit(): ERR { return ERR.Okay; }
  protected onScale({ width, unit }: Required<Size>, style: number): ERR | [ERR, number] { return [ERR.Okay, width * unit + style]; }
  protected onTake(): ERR { return ERR.Retry; }
  protected async onLoad(): Promise<ERR> { return ERR.Okay; }
}
class Square extends SquareMixin(Shape) {
  protected onScale(): ERR { return ERR.NoAction; }
}
const square = Square.create({ name: 'a' });
const heard: number[] = [];
subscribeAction(square, AC.Scale, (_square, _error, { style }) => heard.push(style));
const take = (a: number) => square.take(a, 1, 1, 1, 1, 1, 1n, true, new Uint8Array(), square, 1, 1, () => {}, 1, Wide.TOP, [Unit.MM], 'q');
console.log(JSON.stringify([square.scale({ width: 2 }), acScalePlain(square, { width: 2, unit: Unit.MM }), heard, take(1), take(128), await square.load(), square.area]));
`;

export const OUTPUT = '[[0,35],[0,2],[3,0],7,43,0,4]\n';
