import {
  AC,
  ActionError,
  ActionObject,
  ERR,
  freeResource,
  getObject,
  listObjects,
  lockObject,
  newObject,
  processMessages,
  releaseObject,
  subscribeAction,
} from 'actiongen/runtime';
import { beforeEach, describe, expect, test } from 'vitest';
import {
  Base,
  bases,
  drain,
  fail,
  Leaf,
  log,
  Middle,
  MiddleMixin,
  resetFamily,
  script,
} from '../../../support/family.js';
import { nextCycle } from '../../../support/in-process.js';

beforeEach(resetFamily);

describe('making objects', () => {
  test('NewObject and Init run base first, and FreeWarning and Free sub-class first', () => {
    Leaf.create().free();
    const down = (action) => ['Base', 'Middle', 'Leaf'].map((name) => `${name}.${action}`);
    expect(log).toEqual([
      ...down('NewObject'),
      ...down('Init'),
      ...down('FreeWarning').reverse(),
      ...down('Free').reverse(),
    ]);
  });

  test('calling super in a lifecycle handler does not run the base twice', () => {
    class Polite extends MiddleMixin(Base) {
      onInit() {
        return super.onInit();
      }
      onFree() {
        return super.onFree();
      }
    }
    Polite.create().free();
    expect(log).toEqual(['Base.NewObject', 'Base.Init', 'Base.FreeWarning', 'Base.Free']);
  });

  test('plain new says to use create', () => {
    expect(() => new Base()).toThrow(/Use \w+\.create\(\)/);
  });

  test('a mixin on the wrong base names the right one', () => {
    expect(() => MiddleMixin(ActionObject)).toThrow(/MiddleMixin needs Base/);
  });

  test('create on a class with no mixin says to extend one', () => {
    expect(() => ActionObject.create()).toThrow(/extends a generated mixin/);
  });

  test('an object made in a field initialiser is one of its own', () => {
    class Holder extends Base {
      inner = Base.create();
    }
    const holder = Holder.create();
    expect(getObject(holder.inner.uid)).toBe(holder.inner);
    expect(getObject(holder.uid)).toBe(holder);
  });

  test.each([
    ['Init fails', () => script.set('Middle.Init', ERR.InvalidData), {}, ERR.InvalidData],
    ['NewObject fails', () => script.set('Base.NewObject', ERR.NoMemory), {}, ERR.NoMemory],
    ['a field is unknown', () => {}, { nope: 1 }, ERR.UnsupportedField],
    ['a field has the wrong type', () => {}, { extra: 'a' }, ERR.Args],
  ])('create frees the object and throws when %s', (_, arrange, fields, code) => {
    arrange();
    script.set('Base.FreeWarning', ERR.InUse);
    const before = listObjects();
    expect(() => Middle.create(fields)).toThrow(expect.objectContaining({ constructor: ActionError, code }));
    expect(log.at(-1)).toBe('Base.Free');
    expect(listObjects()).toEqual(before);
  });

  test('a constructor that throws leaves no object behind', () => {
    class Broken extends Base {
      field = fail('initialiser')();
    }
    const before = listObjects().length;
    expect(() => Broken.create()).toThrow('initialiser');
    expect(listObjects()).toHaveLength(before);
  });

  test('before Init an object takes fields, and refuses its actions', () => {
    const [, object] = newObject(Base);
    expect([object.activate(), object.acSetKey('a', 'b'), object.acSetField('tag', '')]).toEqual([
      ERR.NotInitialised,
      ERR.NoAction,
      ERR.Okay,
    ]);
  });

  test('an Init that throws leaves the object uninitialised', () => {
    const [, object] = newObject(Base);
    script.set('Base.Init', fail('not yet'));
    expect(() => object.init()).toThrow('not yet');
    expect(object.initialised()).toBe(false);
  });

  test('a failed Init can be tried again, and then runs once', () => {
    const [, object] = newObject(Base);
    script.set('Base.Init', fail('not yet'));
    expect(() => object.init()).toThrow('not yet');
    const heard = [];
    subscribeAction(object, AC.Init, (_, error) => heard.push([error, object.initialised()]));
    script.set('Base.Init', (self) => self.activate());
    drain();
    expect([object.init(), object.init()]).toEqual([ERR.Okay, ERR.Okay]);
    expect(log).toEqual(['Base.Init', 'Base.Activate']);
    expect(heard).toEqual([[ERR.Okay, true]]);
  });
});

describe('freeing', () => {
  test('subscribers hear between FreeWarning and Free', () => {
    const [object] = bases('');
    subscribeAction(object, AC.Free, () => log.push(`heard ${object.collecting()}`));
    expect(freeResource(object.uid)).toBe(ERR.Okay);
    expect(log).toEqual(['Base.FreeWarning', 'heard true', 'Base.Free']);
  });

  test('nothing works on a freed object', () => {
    const [object] = bases('');
    freeResource(object.uid);
    expect([object.activate(), object.free(), object.init(), lockObject(object)]).toEqual(
      Array(4).fill(ERR.NoMatchingObject),
    );
    expect(getObject(object.uid)).toBeNull();
  });

  test('only InUse from FreeWarning keeps an object', () => {
    const [object] = bases('');
    script.set('Base.FreeWarning', ERR.InUse);
    expect([object.free(), object.activate(), object.collecting()]).toEqual([ERR.InUse, ERR.Okay, false]);
    script.set('Base.FreeWarning', ERR.Failed);
    expect(object.free()).toBe(ERR.Okay);
  });

  test('locks nest, and the last release frees', () => {
    const [object] = bases('');
    expect([releaseObject(object), lockObject(object), lockObject(object), object.free()]).toEqual([
      ERR.NotLocked,
      ERR.Okay,
      ERR.Okay,
      ERR.InUse,
    ]);
    releaseObject(object);
    expect([log, object.collecting()]).toEqual([[], true]);
    releaseObject(object);
    expect(log).toEqual(['Base.FreeWarning', 'Base.Free']);
  });

  test('Free inside a handler waits for the next cycle, and can then not be refused', async () => {
    const [object] = bases('');
    script.set('Base.Activate', (self) => self.free()).set('Base.FreeWarning', ERR.InUse);
    expect(object.activate()).toBe(ERR.InUse);
    expect(getObject(object.uid)).toBe(object);
    await nextCycle();
    expect(getObject(object.uid)).toBeNull();
  });

  test('a cycle run inside the handler does not free the object under it', () => {
    const [object] = bases('');
    script.set('Base.Activate', (self) => {
      self.free();
      processMessages();
    });
    object.activate();
    expect(drain()).toEqual(['Base.Activate']);
    processMessages();
    expect(log).toEqual(['Base.FreeWarning', 'Base.Free']);
  });

  test.each(['FreeWarning', 'Free'])('Free inside %s is InUse', (action) => {
    const [object] = bases('');
    script.set(`Base.${action}`, (self) => void log.push(self.free()));
    expect(object.free()).toBe(ERR.Okay);
    expect(log.filter((entry) => entry === ERR.InUse)).toHaveLength(1);
  });

  test('an exception in Free reaches the caller after every level has had its turn', () => {
    const object = Leaf.create();
    script.set('Leaf.Free', fail('leaf'));
    expect(() => object.free()).toThrow('leaf');
    expect(log.slice(-3)).toEqual(['Leaf.Free', 'Middle.Free', 'Base.Free']);
    expect(getObject(object.uid)).toBeNull();
  });

  test('an exception in FreeWarning leaves the object as it was', () => {
    const [object] = bases('');
    script.set('Base.FreeWarning', fail('warning'));
    expect(() => object.free()).toThrow('warning');
    script.clear();
    expect([object.activate(), object.free()]).toEqual([ERR.Okay, ERR.Okay]);
  });

  test('a lock taken during FreeWarning holds', () => {
    const [object] = bases('');
    script.set('Base.FreeWarning', lockObject);
    expect([object.free(), getObject(object.uid)]).toEqual([ERR.InUse, object]);
  });

  test('Symbol.dispose frees', () => {
    const [object] = bases('');
    object[Symbol.dispose]();
    expect(getObject(object.uid)).toBeNull();
  });
});
