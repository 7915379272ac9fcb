import { ActionObject, ERR } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';

const IDL = `
structs:
  Point: { fields: { X: double, Tags: { type: 'string[]', default: [a] } } }
  Tree: { fields: { Branches: 'Tree[]' } }
classes:
  Cart:
    fields:
      Items: int32[]
      Origin: Point?
      Grid: Point[][]
      Tree: Tree
      Either: string | int32[]
      Seen: { type: 'int32[]', virtual: true }
      Data: bytes
      Extra: any
      Id: { type: int32, access: init }
`;
const project = await new Project({ 'actiongen.yaml': 'copyValues: true', 'idl/a.yaml': IDL }).built();
class Cart extends (await project.load()).CartMixin(ActionObject) {}

const point = { x: 1, tags: ['t'] };
const VALUES = {
  items: [1],
  origin: point,
  grid: [[point]],
  tree: { branches: [{ branches: [] }] },
  either: [2],
  seen: [3],
};
const partsOf = (value) => (typeof value === 'object' ? [value, ...Object.values(value).flatMap(partsOf)] : []);

test.each([
  ['create', () => Cart.create(VALUES)],
  ['an assignment', () => Object.assign(Cart.create(), VALUES)],
  ['SetField', (cart = Cart.create()) => (Object.entries(VALUES).forEach((entry) => cart.acSetField(...entry)), cart)],
])('%s stores a copy that shares no list or struct', (_, make) => {
  const cart = make();
  const stored = Object.fromEntries(Object.keys(VALUES).map((key) => [key, cart[key]]));
  expect(stored).toEqual(VALUES);
  expect(partsOf(stored).filter((part) => partsOf(VALUES).includes(part))).toEqual([]);
});

test('bytes and what is in an `any` stay shared', () => {
  const given = { data: new Uint8Array(1), extra: [1] };
  const cart = Cart.create(given);
  expect(cart.data).toBe(given.data);
  expect(cart.extra).toBe(given.extra);
});

test('a copy gets its defaults', () => {
  expect(Cart.create({ origin: { x: 1 } }).origin).toEqual({ x: 1, tags: ['a'] });
});

test('a copy is checked', () => {
  const cart = Cart.create();
  expect(cart.acSetField('items', [0.5])).toBe(ERR.Args);
});

test('without the key a list is stored as itself', async () => {
  const { CartMixin } = await (await new Project({ 'idl/a.yaml': IDL }).built()).load();
  expect(class extends CartMixin(ActionObject) {}.create({ items: VALUES.items }).items).toBe(VALUES.items);
});
