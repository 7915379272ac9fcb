// Values that occur twice, hold themselves, or are not quite plain.
import { ActionObject, ERR, errorReason, processMessages, queueAction } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { generate } from '../../../support/in-process.js';

const { Cell, DeskMixin, Tree } = await generate(`
types:
  Tree: Leaf | Row | Column
structs:
  Item: { fields: { Cents: int32, Note: string? } }
  Offer: { fields: { Cents: int32, Off: int64, Note: string? } }
  Cart: { fields: { Items: 'Item[]' } }
  Sale: { fields: { Items: 'Offer[]' } }
  Cell: { fields: { Near: 'Cell[]' } }
  Leaf: { fields: { Text: string } }
  Row: { fields: { Kids: 'Tree[]', Width: int32 } }
  Column: { fields: { Kids: 'Tree[]', Height: int32 } }
classes:
  Desk:
    methods:
      Swap: { params: { Plain: Cart, Either: Cart | Sale } }
      Stack: { params: { Carts: '(Cart | Sale)[]' } }
      Lay: { params: { Tree: Tree } }
      Run: { params: { Env: 'Record<string?>' } }
`);

class Desk extends DeskMixin(ActionObject) {}
let received;
for (const name of Object.keys(Desk.methods)) Desk.prototype[`on${name}`] = (...args) => ((received = args), ERR.Okay);
const desk = Desk.create();
const sale = () => ({ items: [{ cents: 100, off: 20n }] });

test('a union keeps the keys of an object that an earlier argument has dropped them from', () => {
  const both = sale();
  queueAction(Desk.methods.Swap, desk, { plain: both, either: both });
  processMessages();
  expect(received.map(({ items }) => items[0].off)).toEqual([undefined, 20n]);
});

test('a union keeps the keys of a part that two of its values share', () => {
  const { items } = sale();
  expect(desk.stack([{ items }, { items }])).toBe(ERR.Okay);
  expect(received[0].map((cart) => cart.items[0].off)).toEqual([20n, 20n]);
});

test.each([
  ['valid', { text: 'x' }, true],
  ['wrong at the bottom', { text: 5 }, false],
])('a recursive union without tags reads each level of a %s tree a few times', (_, leaf, isValid) => {
  let reads = 0;
  const column = (kid) => ({
    height: 1,
    width: isValid ? undefined : 1,
    get kids() {
      reads++;
      return [kid];
    },
  });
  let tree = leaf;
  for (let depth = 0; depth < 24; depth++) tree = column(tree);
  expect([desk.lay(tree) === ERR.Okay, Tree.validate(tree).length === 0]).toEqual([isValid, isValid]);
  expect(reads).toBeLessThan(24 * 20);
});

test('process.env is a Record', () => {
  expect([desk.run(process.env), errorReason(desk), received[0].PATH]).toEqual([ERR.Okay, '', process.env.PATH]);
});

test.each([
  [200, []],
  [300, [ERR.OutOfRange]],
])('a ring of %i cells, each two levels deep, gives the issues %j', (length, codes) => {
  const cells = Array.from({ length }, () => ({ near: [] }));
  cells.forEach((cell, index) => cell.near.push(cells[(index + 1) % length]));
  expect(Cell.validate(cells[0]).map(({ code }) => code)).toEqual(codes);
});
