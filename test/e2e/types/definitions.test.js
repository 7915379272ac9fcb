// The typings of named types, and how they load: across packages, with libraries of schemas, and in cycles.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';
import { DEFAULTS, OWN, OWN_TYPES, SCHEMA_LIBRARIES, usingLibrary } from '../../support/named-types.js';

test.each(['oldest', 'current', 'newest'])(
  'the typings say what each side has, for the %s compiler',
  async (compiler) => {
    const project = new Project({
      'src/own.ts': OWN,
      'idl/a.yaml': `${OWN_TYPES}
classes:
  Shop:
    fields: { Bill: Bill, Notes: Json, Table: Table }
    methods:
      Pay: { params: { Count: Count, Bill: Bill, Names: Names } }
      Call: { params: { Ask: Ask, Tell: Tell, Link: Link } }`,
      'main.ts': `
import { ActionObject, ERR } from 'actiongen/runtime';
import { type Ask, type Bill, type Count, MOST, type Names, ShopMixin, type Tell } from './generated/index.js';
import { Money } from './src/own.js';

class Shop extends ShopMixin(ActionObject) {
  protected onPay(count: Count, bill: Required<Bill>, names: Names): ERR {
    const numbers: number[] = [count, ...bill.counts, bill.sum!.shown, names.length];
    return numbers.length > MOST ? ERR.Okay : ERR.Failed;
  }
  protected onCall(ask: Ask, tell: Tell, link: URL): ERR {
    void ask(Money.of(), null).then(tell);
    return link.port ? ERR.Okay : ERR.Failed;
  }
}
const shop = Shop.create({ table: new Map([[1, 2]]) });
const notes = ['a', { b: ['c'] }] as const;
shop.pay('1', { sum: Money.of(), counts: ['2'] as const, notes }, ['a'] as const);
shop.call(async (money) => String(money.shown), () => {}, new URL('https://example.com'));
export const sum: Money | null | undefined = shop.bill.sum;
shop.notes = notes;
// @ts-expect-error -- A caller gives the schema's input.
shop.pay(1, { counts: [], notes }, []);
// @ts-expect-error -- Inside a struct too.
shop.pay('1', { counts: [2], notes }, []);
// @ts-expect-error -- A look-alike is no Money.
shop.pay('1', { sum: { shown: 1 }, counts: [], notes }, []);
// @ts-expect-error -- The callback has to give a promise.
shop.call(() => 'a', () => {}, new URL('https://example.com'));
// @ts-expect-error -- With copyValues, a field is readonly.
shop.bill.counts.push(1);
`,
    });
    await project.built({ copyValues: true });
    const older = compiler === 'oldest' ? { erasableSyntaxOnly: undefined } : {};
    expect(project.compile({ noEmit: true, skipLibCheck: true, ...older }, compiler)).toBe('');
  },
);

test("a package's types, constants and defaults work across `uses`", async () => {
  const library = new Project({
    'package.json':
      '{ "name": "lib", "type": "module", "exports": { ".": "./generated/index.js", "./own": "./src/own.js" } }',
    'src/own.ts': OWN,
    'idl/a.yaml': OWN_TYPES,
    'idl/b.yaml': `${DEFAULTS}\nactions: { Take: { params: { Counts: { type: Record<int32>, default: { $plain: MOST } } } } }`,
  });
  expect((await library.built()).compile({ skipLibCheck: true })).toBe('');
  const app = new Project({
    'actiongen.yaml': 'uses: [lib]',
    'idl/a.yaml': `
structs: { Dot: { fields: { Kind: { const: dot } } } }
classes:
  C:
    actions: [Take]
    methods: { M: { params: { Count: Count, Bill: Bill, Shape: Shape | Dot, Names: { type: Names, max: MOST }, Tell: Tell? } } }`,
    'main.ts': `
import { ActionObject, ERR, errorName } from 'actiongen/runtime';
import { Money } from 'lib/own';
import { CMixin } from './generated/index.js';
class C extends CMixin(ActionObject) {
  protected onTake(counts: object): ERR { console.log(counts); return ERR.Okay; }
  protected onM(count: number, bill: { counts: number[] }): ERR { console.log(count, bill.counts); return ERR.Okay; }
}
const c = C.create();
c.take();
for (const names of [[], ['a', 'b', 'c']])
  console.log(errorName(c.m('1', { sum: Money.of(), counts: ['2'], notes: '' }, { kind: 'dot' }, names)));`,
  });
  cpSync(library.dir, app.path('node_modules/lib'), { recursive: true, filter: (path) => !/(?<!\.d)\.ts$/.test(path) });
  expect((await app.built()).compile({ skipLibCheck: true })).toBe('');
  expect(app.node('main.js').text).toBe("{ '$plain': 2 }\n1 [ 2 ]\nOkay\nOutOfRange\n");
});

test("with each library of schemas, the typings take a schema's input and give its output", async () => {
  const all = new Project();
  for (const [name, ...parts] of SCHEMA_LIBRARIES)
    await all
      .below(name)
      .writeAll(usingLibrary(...parts))
      .built();
  expect(all.compile({ noEmit: true, skipLibCheck: true })).toBe('');
});

const CYCLE = {
  'idl/a.yaml': `enums: { Unit: { type: string, values: [EUR] } }
types: { Money: { class: Money, from: ./src/money.js }, Link: { class: URL, from: 'node:url' } }
classes: { Purse: { fields: { Money: Money, Link: Link } } }`,
  'src/money.js': "import { Unit } from '../generated/index.js';\nexport class Money { static unit = Unit.EUR; }",
};
const IMPORTS = ["import { PurseMixin } from './generated/index.js';", "import { Money } from './src/money.js';"];
const program = (imports) => `${imports.join('\n')}
import { ActionObject } from 'actiongen/runtime';
const purse = class extends PurseMixin(ActionObject) {}.create({ money: new Money(), link: new URL('https://example.com') });
console.log(purse.money.constructor.unit);`;

test.each([[IMPORTS], [IMPORTS.toReversed()]])(
  "a class's module may use the generated code as it loads: %j",
  async (imports) => {
    const project = await new Project(CYCLE).built({ emit: 'js' });
    expect(project.script(program(imports)).text).toBe('EUR\n');
  },
);

test('a program that never imports the index is told to', async () => {
  const project = await new Project({ ...CYCLE, 'src/money.js': 'export class Money {}' }).built({ emit: 'js' });
  expect(project.script(program([IMPORTS[0].replace('index', 'a'), IMPORTS[1]])).text).toContain(
    'Import the generated index.js',
  );
});

test('in CommonJS, a module that loads the generated code may replace its exports afterwards', async () => {
  const project = await new Project({
    'package.json': '{}',
    'idl/a.yaml': 'types: { Money: { class: Money, from: ./money.js }, Coin: { class: default, from: ./coin.js } }',
    'money.js': "require('./generated/index.js');\nmodule.exports = { Money: class {} };",
    'coin.js': 'module.exports = class {};',
    'main.js': `const [{ Money }, Coin, generated] = ['./money.js', './coin.js', './generated/index.js'].map((path) => require(path));
      console.log([generated.Money, generated.Coin].flatMap((type) => [new Money(), new Coin()].map((value) => type.validate(value).length)));`,
  }).built({ emit: 'cjs' });
  expect(project.node('main.js').text).toBe('[ 0, 1, 1, 0 ]\n');
});
