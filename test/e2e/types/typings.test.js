// What the compiler makes of structs. Each claim is a project, and each compiler takes them all in one run.
import { beforeAll, describe, expect, test } from 'vitest';
import { withPackages } from '../../support/packages.js';
import { Project } from '../../support/project.js';
import { numbered } from '../../support/unions.js';

const IDL = `
types:
  Digits: { schema: digits, from: ./digits.js }
  Moment: { class: Date }
  Json: string | double | bool | Json?[] | Record<Json?>
  Tree: Size | Tree[]
  Orders: Order[]
  Wide: ${numbered((index) => `W${index}`, 20).join(' | ')}
flags:
  Bits: { values: [X], bits: 64 }
structs:
  Mask: { fields: { Bits: Bits, All: 'Bits[]' } }
  Size: { fields: { Width: { type: double, default: 1 } } }
  Box: { fields: { Size: Size, Parts: 'Box[]', ByName: Record<Size>, Lid: Size?, Made: Moment } }
  Order: { fields: { Count: Digits, Id: int64, Shop: Shop, Size: { type: Size, default: {} } } }
  Bag: { fields: { Tags: 'string[]' } }
  Spot: { fields: { X: double, Y: { type: double, default: 0 } } }
  Route: { fields: { Stops: 'Spot[]', Name: string? } }
  Blob: { fields: { Data: bytes } }
  Empty: {}
${numbered((index) => `  W${index}: { fields: { Kind: { const: w${index} }, Rest: 'Wide[]', Size: Size } }`, 20).join('\n')}
actions:
  Pack: { params: { Box: { type: Box, default: {} } }, shortcuts: { PackNew: { Box: { Parts: [{}] } } } }
classes:
  Shop:
    actions: [Pack]
    methods:
      Plant: { params: { Tree: Tree, Wide: Wide } }
      Log: { params: { Data: Json, Sums: 'Record<double>?' } }
`;

const NESTED = `structs:
  Size: { fields: { Width: { type: double, default: 1 } } }
  Crate: { fields: { Size: Size, Id: int64 } }`;

const PRELUDE = `
import { ActionObject, ERR, type OutputOf, subscribeAction } from 'actiongen/runtime';
import { fromJson, toJson } from 'actiongen/json';
import * as g from './generated/index.js';
type InputOf<T extends { '~standard': { types?: { input: unknown } | undefined } }> = NonNullable<T['~standard']['types']>['input'];
`;

const withUse = (use, files) => ({
  'idl/a.yaml': IDL,
  'digits.ts': "import * as z from 'zod';\nexport const digits = z.string().transform(Number);",
  'use.ts': PRELUDE + use,
  ...files,
});

/** A struct, a method and a field that each have `count` slots of one kind. */
function manySlots(count, slot) {
  const slots = Object.fromEntries(numbered((index) => [`F${index}`, slot], count));
  const idl = {
    structs: { Small: { fields: { A: 'int32', B: 'string', C: 'double?' } }, Large: { fields: slots } },
    classes: { Holder: { fields: { Large: 'Large' }, methods: { Put: { params: slots } } } },
  };
  return { 'idl/a.yaml': JSON.stringify(idl) };
}

const CLAIMS = {
  "a validator's input has a schema's input, a number for an int64 and a UID for an object": withUse(`
    export const order: InputOf<typeof g.Order> = { count: '3', id: 1, shop: 7 };
    export const orders: InputOf<typeof g.Orders> = [order];
    // @ts-expect-error that is the schema's output
    export const wrong: InputOf<typeof g.Order> = { count: 3, id: 1 };`),
  "a validator's input has a number for 64-bit flags": withUse(`
    export const mask: InputOf<typeof g.Mask> = { bits: 1, all: [1, g.Bits.X] };
    export const bits = ({ bits }: OutputOf<typeof g.Mask>): bigint => bits;`),
  "a validator's output has every default, at any depth": withUse(`
    export const order = ({ count, id, size }: OutputOf<typeof g.Order>): [number, bigint, number] => [count!, id, size.width];
    export const orders = (all: OutputOf<typeof g.Orders>): number[] => all.map(({ size }) => size.width);
    export const read: number = fromJson(g.Box, {}).size.width;`),
  'toJson takes a struct as a field holds it': withUse(`
    export const write = (order: g.Order, orders: g.Orders) => [toJson(g.Order, order), toJson(g.Orders, orders)];`),
  'a subscriber gets every default, at any depth': withUse(`
    export const watch = (shop: g.ShopObject): unknown =>
      subscribeAction(shop, g.AC.Pack, (_object, _error, { box }) => {
        const date: Date | null = box.made;
        return [date, box.parts[0]!.size.width + box.byName['a']!.width + (box.lid ? box.lid.width : 0)];
      });`),
  'a handler gets every default, through a recursive or a wide union too': withUse(`
    const sum = (tree: OutputOf<typeof g.Tree>): number => (Array.isArray(tree) ? tree.map(sum).length : tree.width);
    export abstract class Shop extends g.ShopMixin(ActionObject) {
      protected override onPack = (box: OutputOf<typeof g.Box>): ERR => (box.size.width > 0 ? ERR.Okay : ERR.Args);
      protected override onPlant = (tree: g.Tree$Filled, wide: g.Wide$Filled): ERR =>
        sum(tree) > wide.rest[0]!.size.width ? ERR.Okay : ERR.Args;
    }`),
  'a handler may still ask for less, and a starting value may still be changed': withUse(`
    export abstract class Shop extends g.ShopMixin(ActionObject) {
      protected override onPack = (box: Required<g.Box>): ERR => ((box.size = {}), ERR.Okay);
      protected override onPlant = (_tree: g.Tree, _wide: g.Wide): ERR => ERR.Okay;
    }
    g.Box.zero().size = {};
    export const bag = (input: InputOf<typeof g.Bag>): g.Bag => input;`),
  'with structTypes, a struct can be given as JSON or as a Record that it fits': withUse(
    `export function log(shop: g.ShopObject, spot: g.Spot, route: g.Route, empty: g.Empty, blob: g.Blob): Record<string, unknown> {
      shop.log([spot, route, empty], spot);
      // @ts-expect-error bytes are no JSON
      shop.log(blob);
      // @ts-expect-error its values are no numbers
      shop.log('', route);
      return route;
    }`,
    { 'actiongen.yaml': 'structTypes: true' },
  ),
  'without structTypes, a program can add to the interface of a struct': withUse(`
    declare module './generated/a.js' { interface Spot { note?: string } }
    export const spot: g.Spot = { x: 1, note: 'home' };`),
  'a sub-class may pass a struct on to a native handler as `Required` has it': {
    'idl/a.yaml': `${NESTED}\nclasses: { Van: { native: true, methods: { Load: { params: { Crate: Crate } } } } }`,
    'use.ts': `import { ActionObject, type ERR } from 'actiongen/runtime';
      import { type Crate, VanNative } from './generated/index.js';
      export class Van extends VanNative(ActionObject, {}) {
        protected override onLoad(crate: Required<Crate>): ERR { return super.onLoad(crate); }
      }`,
  },
  '400 limited fields compile': manySlots(400, { type: 'int32', min: 0, max: 9 }),
  '160 small structs compile': manySlots(160, 'Small'),
};

const all = new Project();
beforeAll(async () => {
  for (const [index, files] of Object.values(CLAIMS).entries()) await all.below(`p${index}`).writeAll(files).built();
}, 200_000);

describe.each(['oldest', 'current'])('with the %s TypeScript', (compiler) => {
  let errors;
  beforeAll(() => {
    const options = { noEmit: true, skipLibCheck: true, noUnusedLocals: false, erasableSyntaxOnly: undefined };
    errors = all
      .compile(options, compiler)
      .split(/\n(?! )/)
      .filter(Boolean);
  }, 200_000);

  test.each(Object.keys(CLAIMS).map((claim, index) => [claim, index]))('%s', (_, index) => {
    // A crash of the compiler names no project, and so fails each.
    expect(errors.filter((error) => error.startsWith(`p${index}/`) || !/^p\d+\//.test(error))).toEqual([]);
  });
});

test("another package's struct has the same types, without an import that an earlier release lacks", async () => {
  const packages = new (withPackages(Project, 'js'))();
  await packages.publish('crates', NESTED);
  const idl =
    'structs: { Load: { fields: { Crate: Crate } } }\nclasses: { Van: { methods: { Put: { params: { Crate: Crate } } } } }';
  const app = await packages.publish('app', idl, { uses: ['crates'] });
  const index = 'crates/generated/index.d.ts';
  packages.write(index, packages.read(index).replace(/type Crate\$(?:Filled|Input),?/g, ''));
  app.write(
    'use.ts',
    `import type { Load$Filled, Load$Input } from './generated/index.js';
    export const given: Load$Input = { crate: { id: 1, size: {} } };
    export const widthOf = (load: Load$Filled): number => load.crate.size.width;`,
  );
  expect(app.compile({ noEmit: true }, 'current')).toBe('');
});
