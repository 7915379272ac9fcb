// A program on the definitions of test/compatibility/format-2, and what it prints.
import { join } from 'node:path';

export const FORMAT_2 = join(import.meta.dirname, '../compatibility/format-2');

export const PROGRAM = `
import { ActionObject, ERR } from 'actiongen/runtime';
import { type Bill, LONGEST, type OnLine, type Shape, ShopMixin, Verb } from './generated/index.js';
import { Money } from './src/own.js';

const seen: unknown[] = [];
class Shop extends ShopMixin(ActionObject) {
  protected onSend(verb: Verb, path: string, shape: Shape, log: OnLine): ERR { return seen.push(verb, shape), log(path) ? ERR.Okay : ERR.Failed; }
  protected onSell(when: Date, count: number, bill: Bill): ERR { return seen.push(when.getTime() + count + bill.count! + bill.sum!.cents), ERR.Okay; }
}
const shop = Shop.create({ notes: { a: ['b', null] }, weights: { a: 0.5 } });
const codes = ['a-b', 'A', 'a'.repeat(LONGEST + 1)].map((path) => shop.send(Verb.PUT, path, { kind: 'square' }, () => true));
codes.push(shop.sell(new Date(1000), '1', { sum: new Money(), count: '20' }));
console.log(JSON.stringify([codes, seen, shop]));
`;

export const OUTPUT =
  '[[0,20,43,0],["put",{"kind":"square","side":1},1271],{"stock":{"$plain":"1","__proto__":"8"},"weights":{"a":0.5},"notes":{"a":["b",null]}}]\n';
