import { createObject, ERR, findClass, getClass, listChildren, newObject, registerClass } from 'actiongen/runtime';
import { beforeEach, describe, expect, test } from 'vitest';
import {
  Base,
  drain,
  fail,
  Leaf,
  log,
  Middle,
  MiddleMixin,
  resetFamily,
  script,
  Sibling,
} from '../../../support/family.js';

beforeEach(resetFamily);

for (const each of [Base, Middle, Sibling, Leaf]) registerClass(each);

function search(answers) {
  const [, object] = newObject('base');
  script.set('Base.Init', ERR.NoSupport);
  for (const [name, answer] of Object.entries(answers)) script.set(`${name}.Init`, answer);
  drain();
  return object;
}

describe('the search at Init', () => {
  test.each([ERR.NoSupport, ERR.UseSubClass])(
    'after %i the same object becomes the first class that accepts',
    (code) => {
      const object = search({ Base: code, Middle: ERR.NoSupport });
      const { uid } = object;
      expect(object.init()).toBe(ERR.Okay);
      expect(log).toEqual(['Base.Init', 'Middle.Init', 'Sibling.Init']);
      expect(object).toBeInstanceOf(Sibling);
      expect([object.uid, object.extra, getClass(object).name]).toEqual([uid, 'mine', 'Sibling']);
    },
  );

  test('it goes on to a third level, and asks no level twice', () => {
    const object = search({ Middle: ERR.NoSupport, Sibling: ERR.NoSupport });
    expect(object.init()).toBe(ERR.Okay);
    expect(drain()).toEqual(['Base.Init', 'Middle.Init', 'Sibling.Init', 'Leaf.Init']);
    expect([getClass(object).name, object.extra]).toEqual(['Leaf', 7]);
    object.free();
    expect(log.slice(-3)).toEqual(['Leaf.Free', 'Middle.Free', 'Base.Free']);
  });

  test('a class that declines leaves nothing on the object, and can accept a later Init', () => {
    const object = search({ Middle: ERR.NoSupport, Sibling: ERR.NoSupport, Leaf: ERR.NoSupport });
    const keys = Object.keys(object);
    expect(object.init()).toBe(ERR.NoSupport);
    expect([Object.keys(object), Object.getPrototypeOf(object)]).toEqual([keys, Base.prototype]);
    script.delete('Middle.Init');
    expect([object.init(), object.extra]).toEqual([ERR.Okay, 7]);
  });

  test("a class that declines leaves the base's properties as they were", () => {
    const object = search({ Middle: (self) => ((self._tag = 'spoilt'), ERR.NoSupport) });
    expect([object.init(), object.tag]).toEqual([ERR.Okay, '']);
  });

  test('a real failure, or an exception, ends it', () => {
    const object = search({ Middle: ERR.InvalidData });
    expect([object.init(), drain()]).toEqual([ERR.InvalidData, ['Base.Init', 'Middle.Init']]);
    script.set('Middle.Init', fail('broken'));
    expect(() => object.init()).toThrow('broken');
    expect([getClass(object).name, object.initialised()]).toEqual(['Base', false]);
  });

  test('an object made as a sub-class stops at a base that declines, but not at one that says UseSubClass', () => {
    script.set('Base.Init', ERR.NoSupport);
    expect(() => Middle.create()).toThrow(/NoSupport/);
    script.set('Base.Init', ERR.UseSubClass);
    expect(getClass(Middle.create()).name).toBe('Middle');
  });
});

describe('falling back', () => {
  test('NoAction goes down the levels until one answers', () => {
    const object = Leaf.create();
    script.set('Leaf.Activate', ERR.NoAction).set('Middle.Activate', ERR.NoAction).set('Base.Activate', ERR.Retry);
    drain();
    expect(object.activate()).toBe(ERR.Retry);
    expect(log).toEqual(['Leaf.Activate', 'Middle.Activate', 'Base.Activate']);
  });

  test.each([
    ['writes no handler', class extends MiddleMixin(Base) {}],
    [
      'asks super',
      class extends MiddleMixin(Base) {
        onActivate() {
          return super.onActivate();
        }
      },
    ],
  ])("a sub-class that lists an action again and %s never runs the base's twice", (_, implementation) => {
    const object = implementation.create();
    script.set('Base.Activate', ERR.NoAction);
    drain();
    expect([object.activate(), object.acActivate()]).toEqual([ERR.NoAction, ERR.NoAction]);
    expect(log).toEqual(['Base.Activate', 'Base.Activate']);
  });
});

describe('super', () => {
  test('a base that was asked is not asked again, whatever it said', () => {
    class Contrary extends MiddleMixin(Base) {
      onActivate() {
        return (super.onActivate(), ERR.NoAction);
      }
    }
    const object = Contrary.create();
    drain();
    expect([object.activate(), log]).toEqual([ERR.NoAction, ['Base.Activate']]);
  });

  test('asking the base about another action does not count', () => {
    class Curious extends MiddleMixin(Base) {
      onNewOwner() {
        return ERR.Okay;
      }
      onActivate() {
        return (super.onNewOwner(this), ERR.NoAction);
      }
    }
    const object = Curious.create();
    script.set('Base.NewOwner', ERR.NoAction);
    drain();
    expect([object.activate(), log]).toEqual([ERR.Okay, ['Base.NewOwner', 'Base.Activate']]);
  });
});

test('createObject is `create` for a class that is named', () => {
  const owner = Leaf.create();
  const made = createObject('leaf', { TAG: 'a', extra: 2 }, { owner });
  expect(made.constructor).toBe(Leaf);
  expect({ initialised: made.initialised(), tag: made.tag, extra: made.extra }).toEqual({
    initialised: true,
    tag: 'a',
    extra: 2,
  });
  expect(listChildren(owner)).toEqual([made]);
});

test('a createObject that fails leaves its owner no child', () => {
  const owner = Leaf.create();
  expect(() => createObject(findClass('Leaf'), { extra: 'a' }, { owner })).toThrow(/extra: expected int32/);
  expect(listChildren(owner)).toEqual([]);
});

test('createObject throws for an unknown name', () => {
  expect(() => createObject('Nope')).toThrow('no class is registered as "Nope" (MissingClass)');
});

test('a class is found by name in any case, or by id', () => {
  const info = findClass('LEAF');
  expect([findClass(info.id), getClass(Leaf), info.base.base]).toEqual([info, info, findClass('Base')]);
});

test("a class's fields include its bases'", () => {
  const info = findClass('LEAF');
  expect(info.fields.map(({ name, type }) => `${name}: ${type}`)).toEqual(['Tag: string', 'Extra: int32']);
});

test("newObject takes a class's id", () => {
  const info = findClass('LEAF');
  expect(newObject(info.id)[1]).toBeInstanceOf(Leaf);
});

test('an unknown name stands for no class', () => {
  expect([findClass('Nope'), newObject('Nope')]).toEqual([null, [ERR.MissingClass, null]]);
});
