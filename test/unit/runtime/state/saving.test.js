import { ActionObject, ERR, getOwner, listChildren, listObjects, newObject } from 'actiongen/runtime';
import { isRestoring, restore, snapshot } from 'actiongen/state';
import { describe, expect, test } from 'vitest';
import { generate } from '../../../support/in-process.js';
import { Box, classes, Cursor, g, Gauge, save } from '../../../support/scene.js';

const reopen = (root, options) => restore(save(root, options), { classes, ...options });

describe('what comes back', () => {
  test('a stored field, whatever its access', () => {
    const box = Box.create({ key: 'secret', stamp: 2n ** 62n });
    box.move(5, 0);
    expect(reopen(box)).toMatchObject({ _x: 5, _key: 'secret', _stamp: 2n ** 62n });
  });

  test('a virtual field', () => expect(reopen(Gauge.create({ half: 2 })).half).toBe(2));
  test('a number in a union with uid', () => expect(reopen(Gauge.create({ handle: 2e9 })).handle).toBe(2e9));

  test('a sub-class that is no longer transient', () => {
    const caret = class extends g.CaretMixin(Cursor) {}.create({}, { owner: Box.create() });
    expect(save(getOwner(caret)).objects[1].class).toBe('Caret');
  });

  test('no transient field', () => expect(reopen(Box.create({ hover: 3 })).hover).toBe(0));
  test('an object that has had no Init', () => expect(reopen(newObject(Box)[1]).initialised()).toBe(false));

  test('no transient or skipped object, nor what it owns', () => {
    const root = Box.create();
    Box.create({}, { owner: Cursor.create({}, { owner: root }) });
    Box.create({ label: 'skip' }, { owner: root });
    expect(listChildren(reopen(root, { skip: ({ label }) => label === 'skip' }))).toEqual([]);
  });

  test('no reference to a freed object', () => {
    const gone = Box.create();
    const box = Box.create({ next: gone, friends: [gone], byName: { gone } });
    gone.free();
    expect(save(box).objects[0].fields).toMatchObject({ next: null, friends: [], byName: {} });
  });

  test.each([1, '1', '#1'])('a reference out of the tree, by the id %j', (id) => {
    const outside = Box.create();
    const objects = { idOf: () => id, find: (given) => (given === id ? outside : null) };
    expect(reopen(Box.create({ next: outside }), { objects }).next).toBe(outside);
  });

  test('a field that NewChild writes to, as it was saved', () => {
    const gauge = Gauge.create();
    Box.create({}, { owner: gauge });
    expect(reopen(gauge).count).toBe(1);
  });

  test('a chain of 20,000 owners', () => {
    const root = Gauge.create();
    Array.from({ length: 20_000 }).reduce((owner) => Gauge.create({}, { owner }), root);
    const copy = restore(snapshot(root), { classes });
    expect(snapshot(copy).objects.at(-1).owner).toBe(20_000);
    for (const each of [root, copy]) each.free();
  });
});

describe("a class's own code", () => {
  const log = [];
  class Logged extends Gauge {
    constructor(name) {
      super();
      log.push(`new ${name} ${isRestoring(this)}`);
    }
    $save() {
      return { note: 'kept' };
    }
    $restore({ note }) {
      log.push(`${note} ${this.name} ${listChildren(this).length}`);
    }
    onInit() {
      log.push(`init ${isRestoring(this)} ${getOwner(this)?.label}`);
      return ERR.Okay;
    }
  }
  const original = Logged.create({ name: 'a' });
  Box.create({}, { owner: original });
  const data = save(original);

  test('runs in the stated order', () => {
    log.length = 0;
    const copy = restore(data, { classes: [Logged, Box], args: () => ['given'], owner: Box.create({ label: 'top' }) });
    expect([...log, isRestoring(copy)]).toEqual(['new given true', 'kept a 1', 'init true top', false]);
  });

  test('cannot save a state that it does not restore', () => {
    class Halfway extends Box {
      $save = () => 1;
    }
    expect(() => snapshot(Halfway.create())).toThrow(/Box #1: its class has \$save, but no \$restore/);
  });

  test.each([
    [(object) => object.$fail(ERR.Failed, 'too old'), /Gauge #1: .*too old/],
    [async () => {}, /Gauge #1: .*cannot be async/],
  ])('refuses by what $restore returns (%#)', (answer, message) => {
    class Refusing extends Logged {
      $restore = () => answer(this);
    }
    expect(() => restore(data, { classes: [Refusing, Box] })).toThrow(message);
  });

  test('has to take the state that was saved', () => {
    expect(() => restore(data, { classes })).toThrow(/Gauge #1: .*has no \$restore/);
  });

  test.each([
    ['fails', () => ERR.Failed, /Gauge #1: Init failed/],
    ['throws', () => JSON.parse('{'), SyntaxError],
    ['frees a saved child', (owner) => listChildren(owner)[0].free(), /Box #2: a handler has freed it/],
    ['makes a saved child again', (owner) => (Box.create({}, { owner }), ERR.Okay), /Gauge #1: .*isRestoring/],
  ])('leaves nothing alive if its Init %s', (_, init, error) => {
    class Faulty extends Logged {
      onInit = () => init(this);
    }
    const before = listObjects().length;
    expect(() => restore(data, { classes: [Faulty, Box] })).toThrow(error);
    expect(listObjects()).toHaveLength(before);
  });
});

describe('problems', () => {
  const farBox = () => {
    const box = Box.create();
    box.move(500, 0);
    return box;
  };
  const withFreed = () => {
    const gauge = Gauge.create({ either: Box.create() });
    gauge.either.free();
    return gauge;
  };
  const withSubClass = () => getOwner(class extends Box {}.create({}, { owner: Box.create() }));

  test.each([
    [farBox, /^Box #1: x: expected at most 100/],
    [() => Box.create({ friends: [Box.create()] }), /^Box #1: friends\[0\]: it holds an object that is not saved/],
    [withFreed, /^Gauge #1: either: its object has been freed/],
    [withSubClass, /^Box #2: the tree has two classes of this name/],
  ])('snapshot names the object and the field (%#)', (make, message) =>
    expect(() => snapshot(make())).toThrow(message),
  );

  const box = (more, fields) => ({ id: 1, class: 'Box', fields: fields ?? {}, ...more });
  const outline = (...objects) => ({ format: 1, objects });

  test.each([
    ['{}', /Parse it with JSON.parse/],
    [{ format: 2 }, /the format 2, and this release reads 1/],
    [outline(), /expected a list that has the root/],
    [outline(box(), box({ owner: 1 })), /objects\[1\]\.id: an earlier object/],
    [outline(box(), box({ id: 2, owner: 2 })), /objects\[1\]\.owner: expected the id of an earlier object/],
    [outline(box({ class: 'Bxo' })), /Bxo #1: its class is not in the option `classes`/],
    [outline(box({}, { labl: 'a' })), /Box #1: labl: Box has no such field.*label/],
    [outline(box({}, { next: 7 })), /Box #1: next: no object has the id 7/],
    [outline(box({}, { pen: { dash: 'WAVY' } })), /Box #1: pen\.dash: expected a member of Dash/],
  ])('restore names the cause (%#)', (data, message) => expect(() => restore(data, { classes })).toThrow(message));

  test('with onProblem, restore takes what it can and reports the rest', () => {
    const problems = [];
    const fields = { x: 500, label: 5, pen: { width: 3, gone: 1 }, old: 1 };
    const data = outline(box({}, fields), box({ id: 2, class: 'Alien', owner: 1 }));
    const copy = restore(data, { classes, onProblem: ({ id, field }) => problems.push(`${id} ${field}`) });
    expect([copy.x, copy.label, copy.pen.width, problems]).toEqual([
      500,
      '',
      3,
      ['2 undefined', '1 x', '1 label', '1 pen', '1 old'],
    ]);
  });
});

test('data opens after its class, fields and members have been renamed', async () => {
  const later = await generate(`
enums: { Dash: { values: { DOTS: { value: 0, was: [SPOTS, DOTTED] }, SOLID: 1 } } }
flags: { Look: { values: { BOLD: 1, BROAD: { value: 4, was: WIDE } } } }
structs: { Pen: { fields: { Thickness: { type: double, was: Width }, Dash: Dash, Look: Look, Added: int32 } } }
classes:
  Tile: { was: Box, fields: { Caption: { type: string, was: Label }, Pen: Pen, Added: { type: int32, default: 4 } } }
`);
  const data = save(Box.create({ label: 'kept', pen: { width: 12, dash: g.Dash.DOTTED, look: g.Look.WIDE } }));
  const { label, pen } = data.objects[0].fields;
  data.objects[0].fields = { label, pen };
  const tile = restore(data, { classes: [class extends later.TileMixin(ActionObject) {}] });
  expect(tile.toJSON()).toEqual({ caption: 'kept', pen: { thickness: 12, dash: 0, look: 4, added: 0 }, added: 4 });
});
