import { inspect } from 'node:util';
import { AC, ActionError, ActionObject, ERR, getField, newObject, subscribeAction } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { generate } from '../../../support/in-process.js';

const { BoxMixin, GuardMixin } = await generate(`
enums:
  Side: { values: { TOP: 3, LEFT: 4 } }
structs:
  Point: { fields: { X: double, Y: { type: double, default: 2 } } }
classes:
  Box:
    fields:
      Count: { type: uint8, max: 9 }
      Big: int64
      Side: Side
      Origin: Point
      Tags: string[]
      Peer: Box
      Either: string | int32
      Serial: { type: int32, access: read }
      Secret: { type: string, access: write }
      Name: { type: string, access: init, as: title }
      Half: { type: double, virtual: true }
  Guard:
    actions: [SetField]
    fields: { Level: int32 }
`);

class Box extends BoxMixin(ActionObject) {
  get _half() {
    return this._count / 2;
  }
  set _half(half) {
    if (half < 0) throw new ActionError(ERR.InvalidValue, 'not below zero');
    this._count = half * 2;
  }
}
const thrown = (code) => expect.objectContaining({ name: 'ActionError', code });

test('each field has a starting value of its own', () => {
  const [a, b] = [Box.create(), Box.create()];
  a.tags.push('a');
  a.origin.x = 1;
  expect([b.count, b.big, b.side, b.origin, b.tags, b.peer, b.either]).toEqual([
    0,
    0n,
    3,
    { x: 0, y: 2 },
    [],
    null,
    '',
  ]);
});

test('an assignment converts what it can', () => {
  const box = Box.create({ big: 5, origin: { x: 1 }, count: undefined });
  box.peer = box.uid;
  expect({ big: box.big, origin: box.origin }).toEqual({ big: 5n, origin: { x: 1, y: 2 } });
  expect(box.peer).toBe(box);
});

test('an assignment of a wrong value throws, and changes nothing', () => {
  const box = Box.create();
  for (const [value, code] of [
    [10, ERR.OutOfRange],
    ['1', ERR.Args],
    [undefined, ERR.NullArgs],
  ])
    expect(() => (box.count = value)).toThrow(thrown(code));
  expect(box.count).toBe(0);
});

test('an assignment to a freed object throws', () => {
  const box = Box.create();
  box.free();
  expect(() => (box.count = 1)).toThrow(thrown(ERR.NoMatchingObject));
});

test('a property enforces its access', () => {
  const [, box] = newObject(Box);
  box.title = 'early';
  box.secret = 'hidden';
  box.init();
  for (const use of [() => (box.title = 'late'), () => (box.serial = 1), () => box.secret])
    expect(use).toThrow(thrown(ERR.NoFieldAccess));
});

test('getField finds a field by either name, and enforces its access', () => {
  const [, box] = newObject(Box);
  box.title = 'early';
  box.secret = 'hidden';
  box.init();
  expect(['NAME', 'title', 'secret', 'nope', 'constructor'].map((name) => getField(box, name))).toEqual([
    [ERR.Okay, 'early'],
    [ERR.Okay, 'early'],
    [ERR.NoFieldAccess, null],
    [ERR.UnsupportedField, null],
    [ERR.UnsupportedField, null],
  ]);
});

test("SetField's subscribers hear assignments too, but not refused ones or the class's own", () => {
  const box = Box.create();
  const heard = [];
  subscribeAction(box, AC.SetField, (_, _error, { name, value }) => heard.push([name, value]));
  box.count = 1;
  expect([box.acSetField('HALF', 2), box.acSetField('count', 99), box.acSetField('peer', null)]).toEqual([
    ERR.Okay,
    ERR.OutOfRange,
    ERR.Okay,
  ]);
  expect(heard).toEqual([
    ['Count', 1],
    ['Half', 2],
    ['Peer', null],
  ]);
});

test("a virtual field's setter refuses by throwing an ActionError", () => {
  const box = Box.create({ half: 2 });
  expect([box.acSetField('half', -1), box.count]).toEqual([ERR.InvalidValue, 4]);
  expect(() => (box.half = -1)).toThrow('not below zero');
});

test('a SetField handler has the first say', () => {
  class Guard extends GuardMixin(ActionObject) {
    onSetField(_name, value) {
      return value > 5 ? ERR.NoPermission : ERR.NoAction;
    }
  }
  const guard = Guard.create({ level: 5 });
  expect([guard.setField('Level', 6), guard.level]).toEqual([ERR.NoPermission, 5]);
});

test('console.log shows the class, the UID and the readable fields', () => {
  const box = Box.create({ secret: 'hidden', count: 4 });
  box.peer = box;
  const text = inspect(box, { depth: null, breakLength: Infinity, compact: true });
  expect(text).toBe(
    `Box #${box.uid} { count: 4, big: 0n, side: 3, origin: { x: 0, y: 2 }, tags: [], peer: [Box #${box.uid}], either: '', serial: 0, title: '', half: 2 }`,
  );
  box.free();
  expect(inspect(box)).toBe(`[Box #${box.uid} (freed)]`);
});
