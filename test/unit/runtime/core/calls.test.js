import * as runtime from 'actiongen/runtime';
import { requireRuntime } from 'actiongen/runtime/v1';
import { describe, expect, onTestFinished, test } from 'vitest';
import { generate, nextCycle } from '../../../support/in-process.js';

const { AC, action, ActionObject, checkAction, ERR, getObject, onViolation, subscribeAction } = runtime;
const generated = await generate(`
enums:
  Unit: { values: [DEGREES, TURNS] }
actions:
  Rotate:
    params: { Angle: double, Unit: { type: Unit, default: DEGREES } }
    results: { Total: { type: double, default: -1 }, Steps: 'int32[]' }
    shortcuts: { Turn: { Unit: TURNS } }
  Nudge: { internal: true, params: { By: int32 } }
  Load: { async: true, params: { Path: string }, results: { Size: int32 } }
classes:
  Bare: {}
  Dial:
    actions: [Rotate, Nudge, Load, Activate]
    methods:
      Snap: { id: 3, as: jump }
  FineDial: { extends: Dial, actions: [Load] }
`);

class Bare extends generated.BareMixin(ActionObject) {}
class Dial extends generated.DialMixin(ActionObject) {
  answer = (...args) => [ERR.Okay, args[0], args.slice(1)];
  onRotate(...args) {
    return this.answer(...args);
  }
  onNudge(by) {
    return by;
  }
  onSnap() {
    return ERR.Retry;
  }
  onLoad(path) {
    return this.answer(path);
  }
  send(descriptor, target, args) {
    return this.$send(descriptor, target, args);
  }
}
const dialThat = (answer) => Object.assign(Dial.create(), { answer });

describe("a project's own actions", () => {
  test('come in three forms, shortcuts too', () => {
    const dial = Dial.create();
    expect([generated.acRotate(dial, 5), dial.acRotate(5), dial.rotate(5)]).toEqual(Array(3).fill([ERR.Okay, 5, [0]]));
    expect([generated.acTurn(dial, 5), dial.acTurn(5), dial.turn(5)]).toEqual(Array(3).fill([ERR.Okay, 5, [1]]));
  });

  test('work on an object that does not list them', () => {
    const bare = Bare.create();
    expect([generated.acTurn(bare, 5), bare.acRotate(5)]).toEqual(Array(2).fill([ERR.NoAction, -1, []]));
  });

  test('are no methods of a class that does not list them', () => {
    const bare = Bare.create();
    expect('rotate' in bare).toBe(false);
  });

  test('refuse a target that is no living object', () => {
    expect([null, undefined, {}, 'text', 2 ** 30].map((target) => generated.acRotate(target, 5)[0])).toEqual([
      ERR.NullArgs,
      ERR.NullArgs,
      ERR.Args,
      ERR.Args,
      ERR.NoMatchingObject,
    ]);
  });

  test('are called by descriptor, name or id', () => {
    const dial = Dial.create();
    const { Rotate } = generated.AC;
    expect([Rotate, 'rotate', Rotate.id].map((key) => action(key, dial, { angle: 2 })[1])).toEqual([2, 2, 2]);
  });

  test('leave methods to be called by descriptor, name or id', () => {
    const dial = Dial.create();
    expect([Dial.methods.Snap, 'snap', -3].map((key) => action(key, dial))).toEqual(Array(3).fill(dial.jump()));
  });

  test('are found by name in any case, beside the standard ones', () => {
    const { Rotate, Show } = generated.AC;
    expect([runtime.findAction('ROTATE'), Show, runtime.findAction('nope')]).toEqual([Rotate, AC.Show, null]);
  });

  test('are known to checkAction', () => {
    const dial = Dial.create();
    const { Rotate, Show } = generated.AC;
    expect([Rotate, Show, AC.Signal, Dial.methods.Snap].map((each) => checkAction(dial, each))).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  test('describe their parameters', () => {
    const { Rotate } = generated.AC;
    expect(Rotate.params).toMatchObject([
      { name: 'angle', type: 'double', optional: false },
      { name: 'unit', type: 'Unit', optional: true },
    ]);
  });

  test("are not mistaken for another package's of the same name", async () => {
    // The later action takes the name over, so this one is used by no other test.
    const own = await generate(
      'actions: { Tilt: { params: { Angle: double } } }\nclasses: { Table: { actions: [Tilt] } }',
    );
    const other = await generate('actions: { Tilt: { params: { Name: string } } }');
    class Table extends own.TableMixin(ActionObject) {
      onTilt = () => ERR.Okay;
    }
    expect(other.acTilt(Table.create(), 'a')).toBe(ERR.NoAction);
    expect(own.acTilt(Table.create(), 1)).toBe(ERR.Okay);
  });
});

test('the standard actions have the ids from 1 to 47', () => {
  const standard = Object.values(AC);
  expect(standard.map(({ id }) => id).sort((a, b) => a - b)).toEqual(
    Array.from({ length: 47 }, (_, index) => index + 1),
  );
});

test('five standard actions are internal', () => {
  const standard = Object.values(AC);
  expect(standard.filter(({ name }) => !runtime[`ac${name}`]).map(({ name }) => name)).toEqual([
    'FreeWarning',
    'LostFocus',
    'NewChild',
    'NewObject',
    'NewOwner',
  ]);
});

test('an internal action cannot be sent from outside', () => {
  expect(action(generated.AC.Nudge, Dial.create(), { by: 7 })).toBe(ERR.IllegalActionAttempt);
});

test('an internal action has no stub', () => {
  expect(Dial.create().acNudge).toBeUndefined();
  expect(generated.acNudge).toBeUndefined();
});

test('class code can send an internal action, whose arguments are checked', () => {
  const [dial, { Nudge }] = [Dial.create(), generated.AC];
  expect(dial.send(Nudge, dial, { by: 7 })).toBe(7);
  expect(dial.send(Nudge, dial, { by: 0.5 })).toBe(ERR.Args);
});

test('class code cannot send an action of the lifecycle', () => {
  const dial = Dial.create();
  expect(dial.send(AC.NewObject, dial)).toBe(ERR.IllegalActionAttempt);
});

describe('what a handler returns', () => {
  test.each([ERR.Failed, [ERR.Failed, 9, [9]]])(
    'after a failure, each result has a fresh starting value',
    (failure) => {
      const dial = dialThat(() => failure);
      dial.rotate(1)[2].push('spoilt');
      expect(dial.rotate(1)).toEqual([ERR.Failed, -1, []]);
    },
  );

  test.each([
    [undefined, /Dial\.onRotate must return \[ERR, total, steps\], but returned undefined/],
    [Promise.resolve(ERR.Okay), /returned a promise; only a call declared `async: true`/],
    [[ERR.Okay, 1], /returned a list of 2/],
    [true, /returned true/],
  ])('%s is a clear error', (result, message) => {
    expect(() => dialThat(() => result).rotate(1)).toThrow(message);
  });

  test('a handler that was never written is a clear error too', () => {
    expect(() => Dial.create().activate()).toThrow(/onActivate/);
  });
});

test('a violation names the class, the call, the parameter and the value', () => {
  const heard = [];
  const stop = onViolation((violation) => heard.push(violation));
  onTestFinished(stop);
  Dial.create().rotate(1, 9);
  stop();
  Dial.create().rotate(NaN);
  expect(heard).toEqual([{ code: ERR.Args, message: 'Dial.Rotate: unit: expected Unit, got 9' }]);
});

describe('async calls', () => {
  test('give a promise, refusals too', async () => {
    const dial = dialThat(async (path) => [ERR.Okay, path.length]);
    const calls = [
      dial.load('abc'),
      dial.acLoad(1),
      generated.acLoad(Bare.create(), ''),
      generated.acLoad(null, ''),
      action('Load', dial),
    ];
    expect(calls.every((each) => each instanceof Promise)).toBe(true);
    expect(await Promise.all(calls)).toEqual([
      [ERR.Okay, 3],
      [ERR.Args, 0],
      [ERR.NoAction, 0],
      [ERR.NullArgs, 0],
      [ERR.NullArgs, 0],
    ]);
  });

  test('subscribers hear when the call settles, and Free waits for the last', async () => {
    const settlers = [];
    const dial = dialThat(() => new Promise((resolve) => settlers.push(resolve)));
    const heard = [];
    subscribeAction(dial, generated.AC.Load, (_, error, { path }) => heard.push([error, path]));
    const calls = [dial.load('a'), dial.load('b')];
    expect(dial.free()).toBe(ERR.InUse);
    for (const [index, settle] of settlers.entries()) {
      await nextCycle();
      expect([heard.length, getObject(dial.uid)]).toEqual([index, dial]);
      settle(ERR.Failed);
      await calls[index];
    }
    await nextCycle();
    expect([heard, getObject(dial.uid)]).toEqual([
      [
        [ERR.Failed, 'a'],
        [ERR.Failed, 'b'],
      ],
      null,
    ]);
  });

  test('a rejection, or no result, rejects the call and leaves the object usable', async () => {
    const dial = dialThat(() => Promise.reject(new Error('lost')));
    await expect(dial.load('a')).rejects.toThrow('lost');
    dial.answer = async () => {};
    await expect(dial.load('a')).rejects.toThrow(/must return/);
    expect(dial.free()).toBe(ERR.Okay);
  });

  test('calls that overlap each reach the base once through super', async () => {
    let runs = 0;
    class FineDial extends generated.FineDialMixin(Dial) {
      answer = () => (runs++, ERR.NoAction);
      onLoad(path) {
        return super.onLoad(path);
      }
    }
    const dial = FineDial.create();
    await Promise.all([dial.load('a'), dial.load('b')]);
    expect(runs).toBe(2);
  });

  test('NoAction falls back to the base', async () => {
    class FineDial extends generated.FineDialMixin(Dial) {
      answer = () => [ERR.Okay, 4];
      async onLoad() {
        return ERR.NoAction;
      }
    }
    expect(await FineDial.create().load('a')).toEqual([ERR.Okay, 4]);
  });
});

test('errorName names a code, known or not', () => {
  expect([0, 16, 9999].map(runtime.errorName)).toEqual(['Okay', 'Search', 'Unknown(9999)']);
});

test('assertOkay throws for a failure alone', () => {
  expect(runtime.assertOkay(ERR.Okay)).toBeUndefined();
  expect(() => runtime.assertOkay(ERR.Busy)).toThrow(expect.objectContaining({ name: 'ActionError', code: ERR.Busy }));
});

test('code that needs a newer runtime names both versions', () => {
  expect(requireRuntime('0.99.0')).toBeUndefined();
  expect(() => requireRuntime('1.999.0')).toThrow(/needs actiongen 1\.999\.0 or later, but 1\.\d+\.\d+ is installed/);
});
