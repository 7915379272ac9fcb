import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const IDL = `
enums:
  Mode: { values: [FAST, SLOW] }
structs:
  Point: { fields: { X: double } }
classes:
  Dial:
    doc: Turns.
    actions: [Init, Activate, Show, Hide, CopyData]
    threaded: [Activate]
    fields:
      Mode: { type: Mode, virtual: true }
      Origin: { type: Point, virtual: true, access: read }
    methods:
      Snap: { async: true, params: { Default: Point, Done: function }, results: { Peer: Dial } }
  FineDial: { extends: Dial, actions: [Init, Show], threaded: [Show] }
  Gif: { extends: Picture, actions: [Init, Activate], threaded: [Activate] }
  Object: {}
`;
const project = (files) => new Project({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': IDL, ...files });

/** Whether `after` is `before` with nothing but insertions. */
function keepsEveryByte(before, after) {
  let matched = 0;
  for (const byte of after) if (byte === before[matched]) matched++;
  return matched === before.length;
}

test('it writes classes that compile and run, and then has nothing to add', () => {
  const fresh = project();
  expect(fresh.cli('scaffold').stdout).toBe(
    ['Dial', 'FineDial', 'Gif', 'Object'].map((name) => `created src/${name}.ts\n`).join(''),
  );
  expect(fresh.read('src/Dial.ts')).toContain('Makes an object visible.');
  expect(fresh.compile({}, 'current')).toBe('');
  expect(
    fresh.script("import { FineDial } from './src/FineDial.js'; console.log(FineDial.create().show());").text,
  ).toBe('27\n');
  expect(fresh.cli('scaffold').stdout).toBe('Every class has all of its handlers.\n');
});

test('it adds to classes wherever they are, and keeps what is there byte for byte', () => {
  const source = Buffer.from(
    [
      '// Größe, in Latin-1',
      "import { ActionObject, type ERR } from 'actiongen/runtime' // no semicolon",
      "import * as gen from '../../generated/index.js'",
      "import { DialMixin as Mixed } from '../../generated/index.js'",
      'export const Mode = 1, Base = Mixed(ActionObject)',
      'export default class Knob extends Base {',
      '\tprotected   onShow( ):ERR { return 0 }',
      '\tprotected get _mode() { return 1 as const }',
      '\tonSpin(): ERR { return this.onClick() }',
      '\tprivate onClick(): ERR { return 0 } }',
      'export class Thing extends gen.ObjectMixin(ActionObject) {}',
      '',
    ].join('\r\n'),
    'latin1',
  );
  const existing = project({ 'lib/ui/knob.ts': source, 'dist/lib/knob.js': 'class Knob extends DialMixin(Object) {}' });
  const { status, stdout, stderr } = existing.cli('scaffold');
  const after = readFileSync(existing.path('lib/ui/knob.ts'));
  expect([status, stdout]).toEqual([0, 'updated lib/ui/knob.ts\ncreated src/FineDial.ts\ncreated src/Gif.ts\n']);
  expect(stderr.match(/^\S+: warning.*/gm)).toEqual([
    'lib/ui/knob.ts:9:2: warning[orphaned-handler]: Dial has no action or method that calls onSpin',
  ]);
  const promoted = Buffer.from(source.toString('latin1').replace('type ERR', 'ERR'), 'latin1');
  expect(keepsEveryByte(promoted, after)).toBe(true);
  expect(after.toString()).not.toMatch(/[^\r]\n|\n {2}protected/);
  expect(existing.compile()).toBe('');
});

test('it follows constants, abstract classes and mixins of your own, and is not misled by look-alikes', () => {
  const imports = (up) =>
    `import { ActionObject } from 'actiongen/runtime';\nimport * as gen from '${up}generated/index.js';\n`;
  const twin = 'class Twin extends gen.AMixin(ActionObject) {}\nexport { Twin };';
  const mixed = new Project({
    'idl/a.yaml':
      'classes: { A: { actions: [Reset] }, B: { extends: A, actions: [Clear] }, C: { actions: [Flush] }, D: { actions: [Query] } }',
    'lib/a.ts': `${imports('../')}export abstract class A extends gen.AMixin(ActionObject) {}\nexport const CBase = gen.CMixin(ActionObject);`,
    'lib/c.ts':
      "import { CBase } from './a.js';\nconst logged = <T>(base: T): T => base;\nexport class C extends logged(CBase) {}",
    'a/mocks/fake.ts': `${imports('../../')}export class FakeA extends gen.AMixin(ActionObject) {}\nexport class FakeD extends gen.DMixin(ActionObject) {}`,
    'other/twin.js': imports('./') + twin,
    'vendor/flow.js': 'const fooMixin = (a: number) => a;',
  });
  expect(mixed.cli('scaffold').text).toBe(
    'updated a/mocks/fake.ts\nupdated lib/c.ts\ncreated src/B.ts\ncreated src/D.ts\n',
  );
  expect(mixed.read('src/B.ts')).toContain("import { A } from '../lib/a.js';");
  expect(mixed.compile()).toBe('');
});

test('--dry-run shows the change and writes nothing', () => {
  const dry = project({
    'a.ts': "import { GifMixin } from './generated/index.js';\nclass Gif extends GifMixin(Picture) {\n}\n",
  });
  const before = dry.snapshot();
  const { stdout } = dry.cli('scaffold', '--dry-run');
  expect(stdout).toMatch(
    /^--- a\/a\.ts\n\+\+\+ b\/a\.ts\n[^]*\n\+ {2}protected onInit\(\): ERR \{\n[^]*--- \/dev\/null\n\+\+\+ b\/src\/Dial\.ts/,
  );
  expect(dry.snapshot()).toEqual(before);
});

test('what stops it is an error of the command', () => {
  expect(project({ 'src/dial.ts': 'export const mine = 1;' }).cli('scaffold')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('error[cannot-scaffold]'),
  });
});

test('a project with no compiler gets JavaScript', () => {
  const plain = project({ 'actiongen.yaml': 'uses: [actiongen/classes]\nemit: js' });
  plain.cli('scaffold');
  expect(
    plain.script("import { FineDial } from './src/FineDial.js'; console.log(FineDial.create().origin);").text,
  ).toBe('{ x: 0 }\n');
});

test('it counts the handlers that a class inherits, and hides none', () => {
  const inheriting = project({
    'idl/a.yaml': `classes:
      Panel: { actions: [Activate, Reset, Clear], fields: { Size: { type: int32, virtual: true, access: read } } }
      Sub: { extends: Panel, actions: [Reset, Flush] }
      Log: { extends: Memory, actions: [Write] }`,
    'src/bases.ts': `import { ActionObject, ERR } from 'actiongen/runtime';
      class Root extends ActionObject { protected get _size(): number { return 7; } }
      export class Widget extends Root { protected onActivate(): ERR { return ERR.Failed; } }
      export const Resets = <T extends new (...args: any[]) => object>(base: T) =>
        class extends base { protected onReset(): ERR { return ERR.Busy; } };`,
    'src/all.ts': `import { Memory } from 'actiongen/classes';
      import { LogMixin, PanelMixin, SubMixin } from '../generated/index.js';
      import { Resets, Widget } from './bases.js';
      export class Panel extends PanelMixin(Resets(Widget)) {}
      export class Sub extends SubMixin(Panel) {}
      export class Log extends LogMixin(Memory) {}`,
  });
  inheriting.cli('scaffold');
  expect(inheriting.read('src/all.ts').match(/protected [^(]+/g)).toEqual(['protected onClear', 'protected onFlush']);
  expect(inheriting.compile({ declaration: false })).toBe('');
  const program = `import { errorName } from 'actiongen/runtime'; import { Sub } from './src/all.js';
    const sub = Sub.create(); console.log(errorName(sub.activate()), errorName(sub.reset()), sub.size);`;
  expect(inheriting.script(program).text).toBe('Failed Busy 7\n');
});

describe('an import of ERR as a type', () => {
  const CASES = [
    ['{ type ERR, type Callback }', '{ ERR, type Callback }'],
    ['type { ERR }', '{ ERR }'],
    ['type { Callback, ERR as Code }', '{ type Callback, ERR as Code }'],
  ];
  const source = (names) => `import ${names} from 'actiongen/runtime';
import { ActionObject } from 'actiongen/runtime';
import { AMixin } from './generated/index.js';
export class A extends AMixin(ActionObject) {
`;
  const all = new Project();
  beforeAll(() => {
    for (const [index, [before]] of CASES.entries())
      all
        .below(`p${index}`)
        .writeAll({ 'idl/a.yaml': 'classes: { A: { actions: [Reset] } }', 'a.ts': `${source(before)}}` })
        .cli('scaffold');
  });

  test.each(CASES.map((each, index) => [...each, index]))('`import %s` becomes `import %s`', (_, after, index) => {
    expect(all.read(`p${index}/a.ts`)).toContain(source(after));
  });

  test('compiles afterwards, in each form', () => {
    expect(all.compile({ noUnusedLocals: false })).toBe('');
  });
});

test('in a CommonJS package with emit: js, it writes modules that load', () => {
  const mixed = project({
    'package.json': '{ "type": "commonjs" }',
    'generated/package.json': '{ "type": "module" }',
    'actiongen.yaml': 'uses: [actiongen/classes]\nemit: js',
  });
  expect(mixed.cli('scaffold').stdout).toContain('created src/FineDial.mjs\n');
  expect(mixed.script("import { FineDial } from './src/FineDial.mjs';\nconsole.log(FineDial.module);").text).toMatch(
    /^file:.*FineDial\.mjs\n$/,
  );
});

test("a virtual field's setter is written with the defaults that it receives", () => {
  const fresh = project({
    'idl/a.yaml': `structs: { Point: { fields: { Y: { type: double, default: 5 } } } }
classes: { Pin: { fields: { At: { type: Point, virtual: true }, To: { type: 'Point[]', virtual: true, access: write } } } }`,
  });
  fresh.cli('scaffold');
  const code = fresh.read('src/Pin.ts');
  fresh.write(
    'src/Pin.ts',
    code.replace(/set _at.*/, '$& _value.y.toFixed();').replace(/set _to.*/, '$& _value[0]?.y.toFixed();'),
  );
  expect([
    code.match(/set _/g).length,
    fresh.compile({ erasableSyntaxOnly: undefined }, 'oldest'),
    fresh.compile(),
  ]).toEqual([2, '', '']);
});
