// It runs in a process of its own, under the sanitizers.
import { deepEqual, equal, ok, throws } from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Memory, Text } from 'actiongen/classes';
import {
  AC,
  ActionObject,
  DATA,
  ERR,
  errorReason,
  processMessages,
  queueAction,
  registerClass,
  subscribeAction,
} from 'actiongen/runtime';
import { flushChanges, observe, restore, snapshot } from 'actiongen/state';
import { actionThread } from 'actiongen/thread';
import { addon, Counter, Doubler, OnTop, Plain } from './classes.js';
import { CounterNative } from './generated/index.js';

const witness = Counter.create();
const alive = () => witness.alive()[1];
const doing = (anything) => Plain.create({ anything });
const detach = ({ buffer }) => {
  structuredClone(buffer, { transfer: [buffer] });
  globalThis.gc();
};

test('its objects are ordinary ones: checked, heard, queued and printed', () => {
  const [counter, heard] = [Counter.create({ names: ['é'] }), []];
  subscribeAction(counter, AC.Activate, ({ value }) => heard.push(value));
  queueAction(AC.Activate, counter);
  processMessages();
  deepEqual(
    [heard, counter.add(5), counter.add('5'), counter.measure({ x: 3, y: 4 })],
    [[2], [0, 7], [ERR.Args, 0], [0, 5]],
  );
  throws(() => (counter.step = 0), /OutOfRange/);
  counter.twice = 20;
  deepEqual(JSON.parse(JSON.stringify(counter)), {
    value: 10,
    step: 2,
    names: ['é'],
    peer: null,
    listener: null,
    twice: 20,
  });
  throws(() => counter.names.push('lost'), TypeError);
  throws(() => Counter.create({ step: 13 }), /unlucky \(InvalidValue\)/);
});

test('bytes are borrowed, and those that C++ lends come back', () => {
  const [counter, bytes] = [Counter.create(), new Uint8Array(new SharedArrayBuffer(5))];
  deepEqual(
    [counter.read(bytes.subarray(1), 3), [...bytes], counter.write(bytes), counter.value],
    [[0, 3], [0, 7, 7, 7, 0], [0, 5], 21],
  );
  deepEqual(counter.pull(Memory.create({ data: Uint8Array.of(1, 2) })), [0, Uint8Array.of(1, 2)]);
});

test('stubs and methods reach any object, and a handle may outlive its object', () => {
  const [text, peer] = [Text.create(), Counter.create()];
  const counter = Counter.create({ peer });
  const long = 'é'.repeat(5000);
  deepEqual(
    [
      counter.copyData(text),
      counter.dataFeed(text, DATA.TEXT, long),
      counter.dataFeed(text, DATA.RAW, Buffer.from('!')),
    ],
    [0, 0, 0],
  );
  deepEqual([text.text, counter.askPeer()], [`0${long}!`, [0, 5]]);
  peer.free();
  deepEqual([counter.askPeer(), counter.peer, witness.askPeer()], [[ERR.NoMatchingObject, 0], null, [ERR.NullArgs, 0]]);
  equal(counter.throw('thread'), ERR.OutsideMainThread);
});

test('exceptions cross both ways', () => {
  const error = new RangeError('mine');
  const counter = Counter.create({
    listener: (text) =>
      text === 'fine'
        ? 1
        : text === 'odd'
          ? 'a'
          : ((thrown) => {
              throw thrown;
            })(error),
  });
  throws(() => counter.throw('code'), { code: ERR.OutOfRange, message: /too far/ });
  throws(() => counter.throw('standard'), { code: ERR.Exception, message: /no logic/ });
  throws(() => counter.throw('other'), /no std::exception/);
  throws(
    () => counter.tell('a'),
    (thrown) => thrown === error,
  );
  throws(() => counter.tell('odd'), /OnLine: result: expected int32, got "a"/);
  deepEqual(
    [counter.tell('a', true), counter.tell('fine')],
    [
      [0, 'mine'],
      [0, '1fine'],
    ],
  );
  throws(() => witness.tell(''), /the callback is null/);
  counter.listener = (text) => counter.tell(text)[0];
  throws(() => counter.tell('for ever'), /stack/);
  counter.listener = null;
});

test('Free destroys the C++ object, once nothing is running in it', () => {
  const [before, log] = [alive(), []];
  const counter = Counter.create({ names: ['a'], listener: (text) => log.push(text, counter.free()) });
  deepEqual([counter.tell('x'), alive()], [[0, '2x'], before + 1]);
  processMessages();
  deepEqual(
    [log, alive(), counter.names, counter.activate()],
    [['x', ERR.InUse, 'freed', ERR.InUse], before, ['a'], ERR.NoMatchingObject],
  );
  throws(() => counter.onActivate(), /has been freed/);

  // A getter is no call, so here Free does not wait.
  const eager = Counter.create({ listener: (text) => (text === 'twice' ? eager.free() : 0) });
  deepEqual([eager.twice, alive()], [0, before]);
});

test('an exception in a destructor comes out of Free', () => {
  const [before, peer] = [alive(), Counter.create()];
  subscribeAction(peer, AC.Reset, () => {
    throw new Error('late');
  });
  throws(() => Counter.create({ peer }).free(), /late/);
  equal(alive(), before + 1);
});

test('a buffer that is detached or too short stops the handler', () => {
  const [bytes, gone] = [new Uint8Array(1 << 20), new Uint8Array(1 << 20)];
  throws(
    () =>
      witness.fill(
        bytes,
        doing(() => detach(bytes)),
      ),
    /detached or shrunk/,
  );
  detach(gone);
  deepEqual([witness.read(gone), witness.fill(gone, doing())], [[0, 0], 0]);
  throws(() => witness.onRead(new Uint8Array(4), 5), /larger than the buffer/);
  throws(() => witness.onRead('text', 1), /expected bytes/);
});

test('a field may be replaced while a handler walks it, and a getter may call in', () => {
  const counter = Counter.create({ names: ['a'.repeat(40), 'b'] });
  equal(counter.walk(doing(() => (counter.names = ['c'])))[1], `${'a'.repeat(40)}b`);
  deepEqual(
    counter.measure({
      x: 3,
      get y() {
        return counter.names.length + 3;
      },
    }),
    [0, 5],
  );
});

test("a string lasts for its call, though the message's buffer is taken away", () => {
  const actiongenCall = (buffer, serve, ...arrays) => {
    const serveAndDetach = () => {
      const reply = serve().slice(0);
      detach({ buffer });
      return reply;
    };
    return addon.actiongenCall(buffer, serveAndDetach, ...arrays);
  };
  const counter = CounterNative(ActionObject, { ...addon, actiongenCall }).create({ listener: () => 5 });
  const text = 'long'.repeat(100);
  deepEqual(counter.tell(text), [ERR.Okay, `5${text}`]);
  counter.free();
});

test('no message harms the addon, however it is made', () => {
  const target = Counter.create();
  let seed = 1;
  const next = (below) => (seed = (seed * 48271) % 0x7fffffff) % below;
  for (let round = 0; round < 3000; round++) {
    const words = Uint32Array.from({ length: 1 + next(12) }, () => (next(4) ? next(6) : next(0x7fffffff)));
    words.set([words.length * 4, target.$core.nativeInstances[0].slot, next(29)].slice(0, words.length));
    const odd = [null, 'a', new Uint16Array(3), new Uint8Array(3), [new Uint8Array(1)], () => new ArrayBuffer(next(9))];
    try {
      addon.actiongenCall(next(30) ? words.buffer : odd[next(6)], odd[next(6)], odd[next(6)], odd[next(6)]);
    } catch (error) {
      ok(error instanceof Error);
    }
  }
  equal(witness.activate(), ERR.Okay);
});

test('a native class extends another, or one in TypeScript, and TypeScript extends it', () => {
  const doubler = Doubler.create();
  deepEqual(
    [doubler.activate(), doubler.value, doubler.runs, doubler.reset(), doubler.value, doubler.runs],
    [0, 4, 100, 0, 0, 0],
  );
  const top = OnTop.create();
  deepEqual([top.activate(), top.count], [0, 11]);
  class Logged extends Counter {
    onAdd(amount) {
      this._value = 100;
      return amount < 0 ? this.$fail(ERR.Args, 'negative') : super.onAdd(amount * 2);
    }
  }
  const logged = Logged.create();
  deepEqual([logged.add(1), logged.add(-1), errorReason(logged)], [[0, 102], [ERR.Args, 0], 'negative']);
});

test('a native sub-class takes an object over', () => {
  registerClass(Doubler);
  const before = alive();
  const taken = Counter.create({ step: 99 });
  deepEqual(
    [taken instanceof Doubler, taken.activate(), taken.value, taken.free(), alive()],
    [true, 0, 198, 0, before],
  );
});

test('a threaded call runs on a twin, which is destroyed', async () => {
  const [before, counter] = [alive(), Counter.create()];
  counter.activate();
  deepEqual(
    [await actionThread(Counter.methods.Add, counter, { amount: 3 }), counter.value, alive()],
    [[0, 5], 5, before + 1],
  );
});

test('a callback that C++ lets go of can be collected', async () => {
  const counter = Counter.create({ listener: () => 0 });
  const reference = new WeakRef(counter.listener);
  counter.listener = null;
  await setTimeout(0);
  globalThis.gc();
  equal(reference.deref(), undefined);
});

test('what is no addon of these definitions is refused, with what to run', () => {
  const altered = (from, to) => ({ ...addon, actiongenClasses: addon.actiongenClasses.replace(from, to) });
  throws(() => CounterNative(ActionObject, {}), /expected the exports of an actiongen addon/);
  throws(() => CounterNative(ActionObject, altered('Counter', 'Other')), /no ACTIONGEN_CLASS\(Counter, …\).*g\+\+ /);
});

test('a reason stays with the call that gave it', () => {
  const counter = Counter.create();
  deepEqual([counter.throw('nested'), errorReason(counter)], [ERR.Failed, 'its own']);
  throws(() => counter.throw('code'), /too far/);
  deepEqual([counter.throw('bare'), errorReason(counter)], [ERR.Search, '']);
});

test('a long chain is destroyed, and a cyclic one is refused', () => {
  const [counter, cycle] = [Counter.create(), {}];
  equal(counter.chain({ next: null }, 100_000), ERR.Okay);
  cycle.next = cycle;
  throws(() => counter.chain(cycle, 0), { code: ERR.OutOfRange, message: /cyclic/ });
});

test("a callback's result is checked, and whatever it throws arrives", () => {
  const odd = Object.create(null);
  throws(() => Counter.create({ listener: () => 2 ** 40 }).twice, { code: ERR.OutOfRange, message: /callback OnLine/ });
  const listener = () => {
    throw odd;
  };
  throws(
    () => Counter.create({ listener }).twice,
    (error) => error === odd,
  );
});

test("a sub-class's own starting value reaches the C++ member", () => {
  const counter = class extends Counter {
    _value = 5;
  }.create();
  deepEqual([counter.add(2), counter.value], [[ERR.Okay, 7], 7]);
});

test('an assignment to a C++ field is observed', () => {
  const [counter, heard] = [Counter.create(), []];
  observe(counter, (changes) => heard.push(...changes.map(({ field, from, to }) => [field, from, to])));
  counter.step = 5;
  flushChanges();
  deepEqual(heard, [['step', 2, 5]]);
  counter.free();
});

test('C++ fields are saved and restored', () => {
  const counter = Counter.create({ step: 7, names: ['a'] });
  counter.activate();
  const copy = restore(snapshot(counter), { classes: [Counter] });
  deepEqual([copy.value, copy.step, copy.names], [7, 7, ['a']]);
  for (const each of [counter, copy]) each.free();
});
