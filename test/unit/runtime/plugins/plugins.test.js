// A host and its plugins, built at different times. test/e2e/properties/plugins.test.js tries many more changes.
import * as reference from 'actiongen/classes';
import {
  action,
  createObject,
  ERR,
  errorReason,
  findClass,
  getClass,
  newObject,
  registerClass,
} from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { withPackages } from '../../../support/packages.js';
import { Project } from '../../../support/in-process.js';

const Workspace = withPackages(Project, 'ts');

/** Builds a plugin against `before`, rebuilds only the host from `after`, and loads both. */
async function loadStale({ before, after, host = '', idl, plugin = '', config }) {
  const workspace = new Workspace();
  const code = `export class Shape extends g.ShapeMixin(ActionObject) { ${host} }`;
  await workspace.publish('host', before, { code });
  await workspace.publish('stars', idl, {
    uses: ['host'],
    config,
    code: `import { Shape } from 'host'; export * as host from 'host';
      export const Star = g.StarMixin && class extends g.StarMixin(Shape) { ${plugin} };`,
  });
  await workspace.publish('host', after, { code });
  return workspace.import('stars/index.js');
}

describe('an action that gains an optional parameter', () => {
  const measure = (params, more = '') =>
    `actions: { Measure: { params: { Unit: int32, ${params} }, results: { Size: double }, ${more} } }
classes: { Shape: { actions: [Measure] } }`;
  const grown = (more) => ({
    before: measure('', more),
    after: measure('Scale: { type: double, default: 2, min: 1 }', more),
    host: 'onMeasure(unit, scale) { return [ERR.Okay, unit * scale]; }',
  });

  test.each([
    ['lists it and declines', 'actions: [Measure]', 'onMeasure() { return ERR.NoAction; }'],
    ['lists it and calls super', 'actions: [Measure]', 'onMeasure(unit) { return super.onMeasure(unit); }'],
    ['only calls super', '', 'onMeasure(unit) { return super.onMeasure(unit); }'],
    ['calls super from an arrow function', '', 'onMeasure = (unit) => super.onMeasure(unit);'],
    ['has no handler', '', ''],
  ])('reaches the host through a plugin that %s', async (_, listed, plugin) => {
    const { Star, host } = await loadStale({
      ...grown(),
      idl: `classes: { Star: { extends: Shape, ${listed} } }`,
      plugin,
    });
    const star = Star.create();
    const calls = [
      star.measure(5),
      host.acMeasure(star, 5, 3),
      action('Measure', star, { unit: 5, scale: 4 }),
      star.measure(5, 0),
    ];
    expect(calls).toEqual([
      [ERR.Okay, 10],
      [ERR.Okay, 15],
      [ERR.Okay, 20],
      [ERR.OutOfRange, 0],
    ]);
  });

  test('reaches the host with the arguments of each async call, though they overlap', async () => {
    const { Star } = await loadStale({
      ...grown('async: true'),
      idl: 'classes: { Star: { extends: Shape } }',
      plugin:
        'async onMeasure(unit) { await new Promise((go) => setTimeout(go, 9 - unit)); return super.onMeasure(1); }',
    });
    const star = Star.create();
    const sizes = await Promise.all([star.measure(1, 3), star.measure(5), star.measure(8, 7)]);
    expect(sizes.map(([, size]) => size)).toEqual([3, 2, 7]);
  });

  test('rejects where one timer makes the `super` calls of several, and so hides whose each is', async () => {
    const { Star } = await loadStale({
      ...grown('async: true'),
      idl: 'classes: { Star: { extends: Shape } }',
      plugin: `batch = [];
        onMeasure(unit) {
          if (this.batch.length === 0) setTimeout(() => this.batch.splice(0).forEach((run) => run()));
          return new Promise((resolve) => this.batch.push(() => resolve((async () => super.onMeasure(unit))())));
        }`,
    });
    const star = Star.create();
    const [first, second] = await Promise.allSettled([star.measure(1, 3), star.measure(1, 7)]);
    expect(first.value).toEqual([ERR.Okay, 3]);
    expect(second.reason.message).toMatch(/could belong to several calls\. Build stars again/);
  });

  test("takes it through a shortcut's method too", async () => {
    const { Star } = await loadStale({
      ...grown('shortcuts: { MeasureTen: { Unit: 10 } }'),
      idl: 'classes: { Star: { extends: Shape, actions: [Measure] } }',
    });
    expect(Star.create().measureTen(3)).toEqual([ERR.Okay, 30]);
  });

  test('gives its default to a `super` call that is made outside the call', async () => {
    const { Star } = await loadStale({
      ...grown(),
      idl: 'classes: { Star: { extends: Shape } }',
      plugin: 'peek() { return super.onMeasure(4); }',
    });
    expect(Star.create().peek()).toEqual([ERR.Okay, 8]);
  });
});

test("a struct that gains an optional field has it in a plugin's default, copy and `super` call", async () => {
  const shape = (fields) => `structs: { Point: { fields: { X: int32, ${fields} } } }
classes: { Shape: { methods: { Aim: { params: { At: Point }, results: { Y: int32 } } } } }`;
  const { Star } = await loadStale({
    before: shape(''),
    after: shape('Y: { type: int32, default: 7 }'),
    host: 'onAim(at) { return [ERR.Okay, at.y]; }',
    idl: 'classes: { Star: { extends: Shape, fields: { Tip: { type: Point, default: { X: 1 } } } } }',
    config: 'copyValues: true',
    plugin: 'onAim({ x }) { return super.onAim({ x }); }',
  });
  const [plain, given] = [Star.create(), Star.create({ tip: { x: 2, y: 3 } })];
  expect([plain.tip, given.tip, plain.aim({ x: 0 })]).toEqual([{ x: 1, y: 7 }, { x: 2, y: 3 }, [ERR.Okay, 7]]);
});

describe('a change that a plugin cannot follow names the member, both packages and the cure', () => {
  test.each([
    ['fields: { Glow: double }', 'fields: { Glow: string }', 'member glow'],
    ['methods: { Glow: {} }', 'fields: { Glow: string }', 'member glow'],
    ['methods: { Glow: { as: shine } }', 'methods: { Glow: {} }', 'handler onGlow'],
    ['methods: { Glow: { id: 3 } }', 'methods: { Spin: { id: 3 } }', 'id 3 for a method'],
  ])('the host gains %s, and the plugin has %s', async (gained, own, claim) => {
    const loading = loadStale({
      before: 'classes: { Shape: {} }',
      after: `classes: { Shape: { ${gained} } }`,
      idl: `classes: { Star: { extends: Shape, ${own} } }`,
    });
    await expect(loading).rejects.toThrow(
      `Star of stars and its base Shape of host both have the ${claim}. Change that of Star, and build its package again`,
    );
  });

  const BEFORE = `constants: { MOST: { type: int32, value: 5 } }
enums: { Hue: { values: [RED, BLUE] } }
actions: { Spin: { params: { By: int32 } } }
classes: { Shape: { fields: { Size: double }, methods: { Snap: { params: { To: int32 } } } } }`;

  test.each([
    ['Size: double', 'Size: string', 'size of Shape was "number" and is now "string"'],
    ['Size: double', '', 'Shape has lost size'],
    ['To: int32', 'To: int32, Hard: bool', 'Snap() has gained hard ("parameter 2: bool")'],
    ['By: int32', 'Turns: int32', 'Spin() has lost by'],
    ['Spin: {', 'Turn: {', 'Spin() is gone'],
    ['Spin: {', 'Spin: { as: turn,', 'Spin no longer has the method spin'],
    ['RED, BLUE', 'BLUE, RED', 'RED of Hue was "0" and is now "1"'],
    ['value: 5', 'value: 6', 'value of MOST was "5" and is now "6"'],
  ])('%s becomes %s', async (from, to, change) => {
    const loading = loadStale({
      before: BEFORE,
      after: BEFORE.replace(from, to),
      idl: 'classes: { Star: { extends: Shape, actions: [Spin], fields: { Hue: Hue, Tips: { type: int32, max: MOST } } } }',
    });
    await expect(loading).rejects.toThrow(
      `stars was built with another release of host: ${change}. Build stars again, or install the release of host that it was built with`,
    );
  });
});

describe('two classes of one name', async () => {
  const workspace = new Workspace();
  await workspace.publish(
    'notes',
    'classes: { Text: {}, Memo: { extends: Text }, Page: { methods: { Put: { params: { Item: Text } } } } }',
    {
      code: `export class Text extends g.TextMixin(ActionObject) {}
      export class Page extends g.PageMixin(ActionObject) { onPut() { return ERR.Okay; } }`,
    },
  );
  const { MemoMixin, Page, Text } = await workspace.import('notes/index.js');

  test('are told apart as arguments', () => {
    const page = Page.create();
    expect([page.put(Text.create()), page.put(reference.Text.create()), errorReason(page)]).toEqual([
      ERR.Okay,
      ERR.Args,
      'Page.Put: item: expected Text of notes, got an object',
    ]);
  });

  test('are told apart as bases', () => {
    expect(() => MemoMixin(reference.Text)).toThrow(
      /needs Text of notes .* but got a class built as Text of actiongen/,
    );
  });

  test('can both be registered, and the name stands for the later', () => {
    const earlier = findClass('Text');
    registerClass(Text);
    expect([createObject('text').constructor, newObject(earlier)[1].constructor, findClass('Text')]).toEqual([
      Text,
      reference.Text,
      getClass(Text),
    ]);
  });
});

describe("a package's own dependency", () => {
  const PENS = `types: { Inks: 'Hue[]' }
structs: { Pen: { fields: { Ink: Hue, Tip: Tip, Spare: Inks } } }
actions: { Dip: { params: { In: { type: Hue, default: BLUE }, Tip: Tip?, Pot: Pot? } } }`;
  const APP = `structs: { Desk: { fields: { Pen: { type: Pen, default: { Ink: BLUE, Tip: { Shade: DARK } } } } } }
classes: { Quill: { actions: [Dip] } }`;

  async function publishChain(appUses) {
    const workspace = new Workspace();
    await workspace.publish('light', 'enums: { Shade: { values: [PALE, DARK] } }');
    const paint = (hues) =>
      `enums: { Hue: { values: [${hues}] } }\nstructs: { Tip: { fields: { Shade: Shade } } }\nclasses: { Pot: {} }`;
    await workspace.publish('paint1', paint('RED, BLUE'), { uses: ['light'] });
    await workspace.publish('paint2', paint('BLUE, RED'), { uses: ['light'] });
    await workspace.publish('pens', PENS, { uses: ['paint1'] });
    return [workspace, await workspace.publish('app', APP, { uses: appUses })];
  }

  test('is refused in another release, if the package is too old to pass it on', async () => {
    const [workspace, app] = await publishChain(['pens', 'paint2']);
    const model = 'pens/generated/actiongen.model.json';
    workspace.write(model, workspace.read(model).replace(/"package".*/, ''));
    const older = await app
      .write('idl/a.yaml', 'structs: { Desk: { fields: { Pen: { type: Pen, default: { Ink: BLUE } } } } }')
      .built({ uses: ['pens'] });
    await expect(older.import('index.js')).rejects.toThrow(/app was built with another release of paint: RED of Hue/);
  });
});

test("a project's model states its package", async () => {
  const project = await new Project({
    'package.json': '{ "name": "@own/name" }',
    'idl/a.yaml': 'classes: { A: {} }',
  }).built();
  expect(JSON.parse(project.read('generated/actiongen.model.json'))).toMatchObject({ format: 1, package: '@own/name' });
});
