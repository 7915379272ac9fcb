// Classes written in every way that the language allows. test/e2e/properties/hierarchies.test.js tries them in combination.
import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import { File, FL } from 'actiongen/classes';
import * as runtime from 'actiongen/runtime';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { generate, Project } from '../../../support/in-process.js';

const { AC, action, ActionObject, ERR, errorReason, getClass, newObject, processMessages, queueAction } = runtime;
const { registerClass, subscribeAction, withActions } = runtime;
const generated = await generate(`
classes:
  Lamp:
    actions: [Show, Hide, Draw, Init, Free]
    fields: { Watts: { type: int32, min: 0 }, Model: { type: string, access: read } }
    methods: { Dim: { params: { By: int32 }, results: { Left: int32 } } }
  Bare: {}
  Clashing:
    fields: { OnFree: { type: function, access: write } }
  Sheet: { actions: [Init], fields: { Path: string } }
  Csv: { extends: Sheet, actions: [Init], fields: { Rows: int32 } }
  Tsv: { extends: Sheet }
  Dimmer: { extends: Lamp, actions: [Init, Show] }
`);

class Lamp extends generated.LampMixin(ActionObject) {
  onShow() {
    return ERR.Okay;
  }
  onHide() {
    return ERR.Okay;
  }
  onDraw() {
    return ERR.Okay;
  }
  onDim(by) {
    return by > this._watts ? this.$fail(ERR.OutOfBounds, `only ${this._watts} W`) : [ERR.Okay, (this._watts -= by)];
  }
}
class Bare extends generated.BareMixin(ActionObject) {}

describe('onFree', () => {
  test('a plain sub-class of File that leaves out super still closes the file', () => {
    class Logged extends File {
      onFree() {
        return ERR.Okay;
      }
    }
    const path = new Project().path('log');
    const file = Logged.create({ path, flags: FL.NEW });
    file.write(Buffer.from('kept'));
    const close = vi.spyOn(fs, 'closeSync');
    onTestFinished(() => close.mockRestore());
    expect([file.free(), fs.readFileSync(path, 'utf8')]).toEqual([ERR.Okay, 'kept']);
    expect(close).toHaveBeenCalledOnce();
  });

  test('it runs once though it is bound, spied on or called through its prototype', () => {
    const log = [];
    class Bound extends Lamp {
      onFree() {
        return (log.push('bound'), ERR.Okay);
      }
      constructor() {
        super();
        this.onFree = this.onFree.bind(this);
      }
    }
    class Old extends Bound {
      onFree() {
        return (log.push('old'), Bound.prototype.onFree.call(this));
      }
    }
    const object = Old.create();
    const spies = [vi.spyOn(object, 'onFree'), vi.spyOn(Bound.prototype, 'onFree')];
    object.free();
    expect([log, spies.map(({ mock }) => mock.calls.length)]).toEqual([
      ['old', 'bound'],
      [1, 1],
    ]);
  });

  test('one that is added, replaced or removed after objects have been freed counts from then on', () => {
    const log = [];
    class Lower extends Lamp {}
    class Upper extends Lower {}
    const freed = () => (Upper.create().free(), log.splice(0));
    const logging = (name) => () => (log.push(name), ERR.Okay);
    expect(freed()).toEqual([]);
    Lower.prototype.onFree = logging('lower');
    expect(freed()).toEqual(['lower']);
    Upper.prototype.onFree = logging('upper');
    Lower.prototype.onFree = logging('replaced');
    expect(freed()).toEqual(['upper', 'replaced']);
    delete Upper.prototype.onFree;
    expect(freed()).toEqual(['replaced']);
  });

  test('where the IDL does not list Free, it runs only in a class that has no IDL to list it in', () => {
    const log = [];
    class Direct extends generated.BareMixin(ActionObject) {
      onFree() {
        log.push('direct');
      }
    }
    class Plain extends Direct {
      onFree() {
        log.push('plain');
      }
    }
    class Polite extends Bare {
      onFree() {
        return (log.push('polite'), super.onFree());
      }
    }
    expect([Direct, Plain, Polite].map((each) => each.create().free())).toEqual([ERR.Okay, ERR.Okay, ERR.Okay]);
    expect(log).toEqual(['plain', 'polite']);
  });

  test('a field of that name is not a handler', () => {
    const onFree = vi.fn();
    class Plain extends class extends generated.ClashingMixin(ActionObject) {} {}
    expect([Plain.create({ onFree }).free(), onFree.mock.calls]).toEqual([ERR.Okay, []]);
  });
});

describe('overrides and spies', () => {
  const queued = (...args) => (queueAction(...args), processMessages());

  test('every form of a call reaches a spy, and the handler does not run behind it', () => {
    const lamp = Lamp.create();
    const [show, handler] = [vi.spyOn(lamp, 'show').mockImplementation(() => {}), vi.spyOn(lamp, 'onShow')];
    runtime.acShow(lamp);
    runtime.acShow(lamp.uid);
    lamp.acShow();
    action('show', lamp.uid);
    queued(AC.Show, lamp);
    expect([show.mock.calls.length, handler.mock.calls.length]).toEqual([5, 0]);
  });

  test('so it is for a method, a shortcut, init and free', () => {
    const log = [];
    class Loud extends Lamp {}
    for (const name of ['dim', 'drawArea', 'init', 'free']) {
      Loud.prototype[name] = function (...args) {
        log.push(name);
        return Lamp.prototype[name].apply(this, args);
      };
    }
    const lamp = Loud.create();
    action(Lamp.methods.Dim, lamp, { by: 0 });
    runtime.acDrawArea(lamp, 1, 2, 3, 4);
    lamp.acInit();
    runtime.acFree(lamp);
    Loud.create()[Symbol.dispose]();
    expect(log).toEqual(['init', 'dim', 'drawArea', 'init', 'free', 'init', 'free']);
  });

  test('a Free that was put off does not go through the override again', () => {
    const lamp = Lamp.create();
    const free = vi.spyOn(lamp, 'free');
    lamp.onShow = () => lamp.free();
    expect(lamp.show()).toBe(ERR.InUse);
    processMessages();
    expect([free.mock.calls.length, runtime.getObject(lamp.uid)]).toEqual([1, null]);
  });

  test("create and SetField go through a field's own setter, and cope with only a getter", () => {
    class Doubled extends Lamp {
      get watts() {
        return super.watts;
      }
      set watts(watts) {
        super.watts = watts * 2;
      }
    }
    class Rounded extends Lamp {
      get watts() {
        return super.watts + 1;
      }
    }
    expect([Doubled, Rounded].map((each) => each.create({ watts: 5 }).watts)).toEqual([10, 6]);
    const [doubled, rounded] = [Doubled.create(), Rounded.create()];
    expect([doubled.acSetField('WATTS', 2), doubled.acSetField('watts', -1), doubled.watts]).toEqual([
      ERR.Okay,
      ERR.OutOfRange,
      4,
    ]);
    expect(runtime.getField(rounded, 'watts')).toEqual([ERR.Okay, 1]);
  });

  test.each(['made as', 'taken over by'])(
    'handlers that a base binds stay with their levels in an object %s a sub-class',
    (how) => {
      const log = [];
      class Binder extends Lamp {
        constructor() {
          super();
          for (const name of ['onInit', 'onShow', 'onHide']) this[name] = this[name].bind(this);
        }
        onInit() {
          return (log.push('base init'), ERR.UseSubClass);
        }
        onShow() {
          return (log.push('base show'), ERR.Okay);
        }
        onHide() {
          return (log.push('base hide'), ERR.NoAction);
        }
      }
      class Dimmer extends generated.DimmerMixin(Binder) {
        watts = 9;
        onInit() {
          return (log.push('init'), ERR.Okay);
        }
        onShow() {
          return (log.push('show'), ERR.NoAction);
        }
      }
      registerClass(Dimmer);
      const dimmer = (how === 'made as' ? Dimmer : Binder).create({ watts: 3 });
      expect([dimmer.show(), dimmer.hide(), dimmer.watts]).toEqual([ERR.Okay, ERR.NoAction, 3]);
      expect(log).toEqual(['base init', 'init', 'show', 'base show', 'base hide']);
    },
  );

  test('a field that is declared again gets a starting value', () => {
    class Bright extends Lamp {
      watts = 100;
      model = 'B';
    }
    const lamp = Bright.create();
    expect([lamp.dim(1), lamp.watts, lamp.model, Bright.create({ watts: 3 }).watts]).toEqual([
      [ERR.Okay, 99],
      99,
      'B',
      3,
    ]);
  });

  test('a field that is declared again keeps its checks', () => {
    class Bright extends Lamp {
      watts = 100;
    }
    const lamp = Bright.create();
    expect(() => (lamp.watts = -1)).toThrow(/at least 0/);
  });

  test('a starting value that breaks a limit is refused', () => {
    class Broken extends Lamp {
      watts = -1;
    }
    expect(() => Broken.create()).toThrow(/Lamp\.constructor: watts: expected at least 0/);
  });
});

describe('constructors', () => {
  class Sheet extends generated.SheetMixin(ActionObject) {
    constructor(store) {
      super();
      this.store = store;
    }
    onInit() {
      return this.$fail(ERR.UseSubClass, 'not plain text');
    }
  }
  class Csv extends generated.CsvMixin(Sheet) {
    #store;
    constructor(store) {
      super(store);
      this.#store = store;
    }
    onInit() {
      this._rows++;
      this._path = this._path.toLowerCase();
      return this._path.endsWith('.csv') && this.#store === this.store ? ERR.Okay : ERR.NoSupport;
    }
  }
  class Tsv extends generated.TsvMixin(Sheet) {
    onInit = () => (this._path.endsWith('.tsv') ? ERR.Okay : ERR.NoSupport);
  }
  for (const each of [Sheet, Csv, Tsv]) registerClass(each);

  test('arguments reach every class, also one that takes over', () => {
    const args = [{}];
    const made = [
      Csv.create({ path: 'a.csv' }, { args }),
      Sheet.create({ path: 'a.csv' }, { args }),
      newObject('sheet', { args })[1],
    ];
    expect(made.map((each) => [getClass(each).name, each.store === args[0]])).toEqual([
      ['Csv', true],
      ['Csv', true],
      ['Sheet', true],
    ]);
  });

  test('arguments that are no list are refused', () => {
    expect(() => Sheet.create({}, { args: 'a' })).toThrow(
      /Sheet: expected a list of the constructor's arguments, got "a"/,
    );
  });

  test('one that throws takes the children that it made with it', () => {
    let child;
    class Careless extends Bare {
      constructor() {
        super();
        child = Bare.create({}, { owner: this });
        throw new Error('dropped');
      }
    }
    expect(() => Careless.create()).toThrow('dropped');
    expect(runtime.getObject(child.uid)).toBeNull();
  });

  test('a sub-class whose Init is an arrow function can take over', () => {
    expect(Sheet.create({ path: 'a.tsv' })).toBeInstanceOf(Tsv);
  });

  test.each([
    ['b.csv', 'Csv'],
    ['b.tsv', 'Tsv'],
  ])('a second Init sees the fields as they are then', (path, name) => {
    const [, sheet] = newObject(Sheet);
    sheet.path = 'A.TXT';
    expect([sheet.init(), sheet.path, errorReason(sheet)]).toEqual([ERR.NoSupport, 'A.TXT', 'not plain text']);
    sheet.path = path;
    expect([sheet.init(), getClass(sheet).name, sheet.path, errorReason(sheet)]).toEqual([ERR.Okay, name, path, '']);
    expect(sheet.rows).toBe(name === 'Csv' ? 1 : undefined);
  });
});

describe('withActions', () => {
  const bareOn = (base) => class extends generated.BareMixin(withActions(base)) {};

  test('any class can be the base, with its own constructor, statics and state', () => {
    class Tagged extends EventEmitter {
      static kind = 'tagged';
      #tag;
      constructor(tag) {
        super();
        this.#tag = tag;
      }
      onShow() {
        return (this.emit('shown', this.#tag), ERR.Okay);
      }
    }
    class Sign extends generated.LampMixin(withActions(Tagged)) {}
    const sign = Sign.create({ watts: 2 }, { args: ['open'] });
    const listener = vi.fn();
    sign.on('shown', listener);
    expect([runtime.acShow(sign), sign.acClear(), sign.watts, Sign.kind]).toEqual([
      ERR.Okay,
      ERR.NoAction,
      2,
      'tagged',
    ]);
    expect(listener).toHaveBeenCalledWith('open');
    expect([ActionObject, Tagged, Sign, Lamp].map((each) => sign instanceof each)).toEqual([true, true, true, false]);
    expect([{}, null, new Tagged(), Lamp.create()].map((each) => each instanceof ActionObject)).toEqual([
      false,
      false,
      false,
      true,
    ]);
    expect(() => new Sign()).toThrow(/Use Sign\.create/);
  });

  test("an array's methods give plain arrays", () => {
    expect(
      bareOn(Array)
        .create({}, { args: [1, 2] })
        .map((n) => n * 2),
    ).toStrictEqual([2, 4]);
  });

  test('a property of the base that clashes is refused', () => {
    expect(() =>
      bareOn(
        class Row {
          uid = 7;
        },
      ).create(),
    ).toThrow(/Row has a member uid/);
  });

  test('its objects get the actions that are loaded later', async () => {
    const object = class extends generated.BareMixin(withActions(Map)) {}.create();
    await generate('actions:\n  Blink: {}');
    expect([object.set(1, 2).size, object.acBlink()]).toEqual([1, ERR.NoAction]);
  });

  test("the base's toJSON still works", () => {
    class Resource {
      toJSON() {
        return 'mine';
      }
    }
    expect(JSON.stringify(bareOn(Resource).create())).toBe('"mine"');
  });

  test("disposing runs the base's dispose as well as Free", () => {
    const dispose = vi.fn();
    class Resource {
      [Symbol.dispose]() {
        dispose();
      }
    }
    const object = bareOn(Resource).create();
    object[Symbol.dispose]();
    expect(dispose).toHaveBeenCalledOnce();
    expect(runtime.getObject(object.uid)).toBeNull();
  });

  test('a method of the base that clashes is refused', () => {
    expect(() =>
      withActions(
        class Pool {
          free() {}
        },
      ),
    ).toThrow(/Pool has a member free/);
  });

  test('what is no class is refused', () => {
    expect(() => withActions({})).toThrow(/expected a class/);
  });

  test('a mixin on a foreign base says to use it', () => {
    expect(() => generated.BareMixin(EventTarget)).toThrow(/withActions/);
  });

  test('it leaves a class that has actions as it is', () => {
    expect(withActions(Lamp)).toBe(Lamp);
  });

  test('it gives the same class for the same base', () => {
    class Resource {}
    expect(withActions(Resource)).toBe(withActions(Resource));
  });
});

describe('reasons', () => {
  test('$fail gives its code, and the reason lasts until the next call or assignment', () => {
    const lamp = Lamp.create({ watts: 5 });
    const heard = [];
    expect([errorReason(lamp), lamp.dim(9), errorReason(lamp.uid)]).toEqual(['', [ERR.OutOfBounds, 0], 'only 5 W']);
    lamp.onHide = () => ERR.Failed;
    for (const next of [() => lamp.show(), () => lamp.hide(), () => lamp.acClear(), () => (lamp.watts = 5)]) {
      lamp.dim(9);
      next();
      heard.push(errorReason(lamp));
    }
    expect(heard).toEqual(['', '', '', '']);
  });

  test("it outlasts the handler's own later calls, and subscribers can read it", () => {
    const lamp = Lamp.create();
    lamp.onShow = () => [lamp.dim(1)[0], lamp.hide(), (lamp.watts = 1)][0];
    const heard = [];
    subscribeAction(lamp, AC.Show, (object) => heard.push(errorReason(object)));
    expect([lamp.show(), heard, errorReason(lamp)]).toEqual([ERR.OutOfBounds, ['only 0 W'], 'only 0 W']);
  });

  test("a refusal has the runtime's reason", () => {
    const lamp = Lamp.create();
    lamp.dim(0.5);
    expect(errorReason(lamp)).toBe('Lamp.Dim: by: expected int32, got 0.5');
  });

  test("create throws the class's reason", () => {
    class Dud extends Lamp {
      onInit() {
        return this.$fail(ERR.InvalidData, 'no filament');
      }
    }
    expect(() => Dud.create()).toThrow('Lamp.create: Init failed: no filament (InvalidData)');
  });
});
