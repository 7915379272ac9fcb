import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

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

test('callers see the values, and init fields, as readonly', () => {
  project.write(
    'use.ts',
    `import { CartMixin, type CartObject } from './generated/index.js';
    import { ActionObject } from 'actiongen/runtime';
    export class Cart extends CartMixin(ActionObject) {
      protected get _seen(): number[] { return this._items; }
      protected set _seen(seen: number[]) { this._items.push(...seen); }
    }
    export function use(cart: CartObject): unknown {
      cart.grid = cart.grid;
      cart.origin = cart.origin;
      cart.data[0] = 1;
      // @ts-expect-error
      cart.items.push(1);
      // @ts-expect-error
      cart.tree.branches[0]?.branches.pop();
      // @ts-expect-error
      cart.grid[0]![0]!.x = 1;
      // @ts-expect-error
      cart.id = 1;
      return Cart.create({ id: 1, tree: cart.tree });
    }`,
  );
  expect(project.compile({ noEmit: true })).toBe('');
});
