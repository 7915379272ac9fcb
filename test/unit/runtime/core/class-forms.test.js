// What a class does counts, however its source is worded, wrapped or compiled.
import { ActionObject, ERR, getClass, newObject, registerClass } from 'actiongen/runtime';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { generate } from '../../../support/in-process.js';

const { DimmerMixin, LampMixin, SheetMixin, TableMixin } = await generate(`
classes:
  Lamp: { actions: [Show], fields: { Watts: int32 } }
  Dimmer: { extends: Lamp }
  Sheet: { actions: [Init] }
  Table: { extends: Sheet }
`);

let log;
beforeEach(() => void (log = []));
const logging =
  (name, code = ERR.Okay) =>
  () => (log.push(name), code);

class Lamp extends LampMixin(ActionObject) {
  onShow() {
    return logging('lamp')();
  }
}

describe('a bound handler', () => {
  const dimmerOn = (base) =>
    class extends DimmerMixin(base) {
      onShow() {
        return logging('dimmer', ERR.NoAction)();
      }
    };
  const lampThat = (bindHandler) =>
    class extends Lamp {
      constructor() {
        super();
        this.onShow = bindHandler(this);
      }
    };

  test("of another object is the base's handler, though it has the same name", () => {
    const presenter = { onShow: () => logging('presenter')() };
    dimmerOn(lampThat(() => presenter.onShow.bind(presenter)))
      .create()
      .show();
    expect(log).toEqual(['dimmer', 'presenter']);
  });

  test('of another object of the same class is called on that object', () => {
    const other = Lamp.create({ watts: 7 });
    const spy = vi.spyOn(Lamp.prototype, 'onShow');
    dimmerOn(lampThat(() => other.onShow.bind(other)))
      .create()
      .show();
    expect(spy.mock.contexts.map(({ watts }) => watts)).toEqual([7]);
    spy.mockRestore();
  });

  test('that is bound twice stays with its level', () => {
    dimmerOn(lampThat((lamp) => lamp.onShow.bind(lamp).bind(lamp)))
      .create()
      .show();
    expect(log).toEqual(['dimmer', 'lamp']);
  });

  test.each([
    ['an arrow function', (method, lamp) => () => (log.push('wrapper'), method.call(lamp))],
    ['a proxy', (method) => new Proxy(method, { apply: (...args) => (log.push('wrapper'), Reflect.apply(...args)) })],
  ])("that is wrapped in %s wraps the sub-class's, and leaves the base's as it is", (_, wrap) => {
    const Dimmer = dimmerOn(lampThat((lamp) => wrap(lamp.onShow, lamp)));
    for (let count = 0; count < 2; count++) {
      Dimmer.create().show();
      expect(log.splice(0)).toEqual(['wrapper', 'dimmer', 'lamp']);
    }
  });

  test('that is a spy, set after the first object, stays with its level', () => {
    const Dimmer = dimmerOn(lampThat((lamp) => lamp.onShow.bind(lamp)));
    Dimmer.create();
    vi.spyOn(Dimmer.prototype, 'onShow');
    Dimmer.create().show();
    expect(log).toEqual(['dimmer', 'lamp']);
  });
});

describe('a handler that a constructor gets from elsewhere', () => {
  const extendWith = (base, members) =>
    class extends base {
      constructor() {
        super();
        Object.assign(this, members);
      }
    };

  test('cleans up, though the class above replaces it', () => {
    const Upper = extendWith(extendWith(Lamp, { onFree: logging('lower') }), { onFree: logging('upper') });
    for (let count = 0; count < 2; count++) Upper.create().free();
    expect(log).toEqual(['upper', 'lower', 'upper', 'lower']);
  });

  test('can take an object over', () => {
    const Sheet = extendWith(SheetMixin(ActionObject), { onInit: () => ERR.UseSubClass });
    registerClass(extendWith(TableMixin(Sheet), { onInit: () => ERR.Okay }));
    expect(getClass(Sheet.create()).name).toBe('Table');
  });
});

test('a class whose objects have no onFree property keeps the base that it was written with', () => {
  class Plain extends Lamp {}
  Plain.create();
  expect(Object.getPrototypeOf(Plain)).toBe(Lamp);
});

describe('a registered class with no Init of its own', () => {
  function sheetWith(construct) {
    class Sheet extends SheetMixin(ActionObject) {
      onInit = () => ERR.UseSubClass;
    }
    registerClass(
      class extends TableMixin(Sheet) {
        made = construct();
      },
    );
    return () => newObject(Sheet)[1].init();
  }

  test('is constructed by the first search alone', () => {
    const search = sheetWith(logging('table'));
    expect([search(), search(), log]).toEqual([ERR.NoSupport, ERR.NoSupport, ['table']]);
  });

  test('does not end the search if its constructor throws', () => {
    expect(sheetWith(() => JSON.parse('{'))()).toBe(ERR.NoSupport);
  });
});

describe('a decorator', () => {
  function wrapIn(wrapper, original) {
    wrapper.prototype = original.prototype;
    return wrapper;
  }
  const WRAPPERS = {
    'a function that inherits the statics': (Class) =>
      Object.setPrototypeOf(
        wrapIn(function () {
          return new Class();
        }, Class),
        Class,
      ),
    'a function that only shares the prototype': (Class) =>
      wrapIn(function () {
        return new Class();
      }, Class),
    'a proxy': (Class) => new Proxy(Class, { construct: () => new Class() }),
  };

  test.each(Object.entries(WRAPPERS))('may wrap the constructor in %s', (_, wrap) => {
    class Closing extends Lamp {
      onFree() {
        return logging('closed')();
      }
    }
    const [, lamp] = newObject(wrap(Closing));
    expect([lamp.init(), lamp.show(), lamp.free(), log]).toEqual([ERR.Okay, ERR.Okay, ERR.Okay, ['lamp', 'closed']]);
  });

  test('that drops new.target cannot be extended, and the error says why', () => {
    class Bright extends WRAPPERS['a proxy'](Lamp) {}
    expect(() => Bright.create()).toThrow(/wrapper that calls new Lamp\(\).*new\.target/);
  });
});
