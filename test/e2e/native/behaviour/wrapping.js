// What a wrapper of a library needs. It runs in a process of its own, under the sanitizers.
import { deepEqual, equal, rejects, throws } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { beforeEach, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { Memory } from 'actiongen/classes';
import {
  AC,
  acSignal,
  ERR,
  errorReason,
  getOwner,
  listChildren,
  lockObject,
  processMessages,
  queueAction,
  registerClass,
  releaseObject,
  subscribeAction,
} from 'actiongen/runtime';
import { Cursor, Plain, Store } from './classes.js';

registerClass(Cursor);
const witness = Store.create();
const takeLog = () => witness.takeLog()[1];
beforeEach(() => void takeLog());

const throwing = (error) => () => {
  throw error;
};

/** It tries several times, as V8 holds on to a hot function while another thread optimises it. */
async function isCollected(reference) {
  for (let tries = 0; tries < 100; tries++) {
    await setTimeout(20);
    globalThis.gc();
    if (reference.deref() === undefined) return true;
  }
  return false;
}

test('bytes that a call only reads are not written back', () => {
  const [store, dest] = [Store.create(), Memory.create()];
  store.fill(2, 1);
  subscribeAction(dest, AC.Write, () => store.fill(2, 2));
  store.send(dest);
  deepEqual([...store.held()[1]], [2, 2]);
});

test('bytes that a call writes go where their vector is by then, and no further', () => {
  const outcomes = [4, 1].map((size) => {
    const [store, source] = [Store.create(), Memory.create({ data: Uint8Array.of(7, 8) })];
    store.fill(3, 1);
    subscribeAction(source, AC.Read, () => store.fill(size, 2));
    store.load(source);
    return [...store.held()[1]];
  });
  deepEqual(outcomes, [[7, 8, 2, 2], [7]]);
});

test('an exception that C++ keeps is the same one in a later call', async () => {
  const [store, first] = [Store.create(), new Error('first')];
  store.stash(throwing(first));
  await setTimeout(0);
  throws(
    () => store.raise(throwing(new Error('handled'))),
    (error) => error === first,
  );
  await rejects(store.try('kept'), (error) => error === first);
});

test('an exception that C++ has let go of can be collected', async () => {
  const store = Store.create();
  const stash = (error) => (store.stash(throwing(error)), new WeakRef(error));
  const reference = stash({});
  store.stash(() => {});
  equal(await isCollected(reference), true);
});

test('native<T> gives the C++ object, or null for another class, none, and one that is gone', () => {
  const [cursor, store, freed] = [Cursor.create(), Store.create(), Store.create()];
  const handle = { $core: freed.$core };
  freed.free();
  const found = [store, cursor, Plain.create()].map((each) => cursor.peek(each)[1]);
  deepEqual([...found, cursor.onPeek(handle, null)[1]], ['42', 'null', 'null', 'null']);
});

test('what native<T> gave lasts for the handler, though it is freed and its fields are replaced', () => {
  const store = Store.create({ name: 'store', notes: ['a'.repeat(40), 'b'] });
  const meddle = () => void (store.collecting() || ((store.notes = []), store.free(), deepEqual(takeLog(), [])));
  deepEqual([Cursor.create().peek(store, meddle)[1], takeLog()], [`${'a'.repeat(40)}b42`, ['~store']]);
});

test('C++ makes an object with an owner, and frees it', () => {
  const store = Store.create();
  const [[, named], [, plain]] = [store.make('Cursor', 'one'), store.make('Cursor')];
  deepEqual([named.name, getOwner(named) === store, plain.initialised()], ['one', true, true]);
  deepEqual([store.drop(named), listChildren(store), takeLog()], [ERR.Okay, [plain], ['~42one']]);
});

test('a class that is not registered, or whose Init fails, gives a code and leaves nothing', () => {
  const store = Store.create();
  registerClass(
    class extends Cursor {
      _name = 'bad';
    },
  );
  deepEqual(
    [store.make('Nothing')[0], store.make('Cursor')[0], listChildren(store)],
    [ERR.MissingClass, ERR.InvalidValue, []],
  );
  registerClass(Cursor);
});

test("an owner's C++ object is destroyed after those below it, through objects that have none too", () => {
  const store = Store.create({ name: 'store' });
  Cursor.create({ name: 'near' }, { owner: store });
  Cursor.create({ name: 'far' }, { owner: Plain.create({}, { owner: store }) });
  store.free();
  deepEqual(takeLog(), ['~0far', '~42near', '~store']);
});

test('it waits for a child that is locked', () => {
  const store = Store.create({ name: 'store' });
  const cursor = Cursor.create({}, { owner: store });
  lockObject(cursor);
  store.free();
  deepEqual(takeLog(), []);
  releaseObject(cursor);
  deepEqual(takeLog(), ['~42', '~store']);
});

test("it waits for a child's handler, on either thread", async () => {
  const store = Store.create({ name: 'store', notes: ['a'] });
  const [near, far] = [1, 2].map(() => Cursor.create({}, { owner: store }));
  const scanning = far.scan(store);
  await setTimeout(20);
  equal(near.peek(store, () => store.free())[1], 'a42');
  processMessages();
  deepEqual(takeLog(), ['~42']);
  acSignal(far);
  deepEqual(await scanning, [ERR.Okay, 42]);
  processMessages();
  deepEqual(takeLog(), ['~42', '~store']);
});

test('a long chain of owners is destroyed from its end', () => {
  const root = Store.create({ name: 'root' });
  for (let owner = root, count = 0; count < 20_000; count++) owner = Store.create({}, { owner });
  root.free();
  equal(takeLog().indexOf('~root'), 20_000);
});

test('an async handler runs on the same C++ object until it is signalled', async () => {
  const store = Store.create();
  const spinning = store.spin();
  equal(await Promise.race([spinning, setTimeout(20, 'running')]), 'running');
  deepEqual([acSignal(store), await spinning, takeLog()], [ERR.Okay, [ERR.Okay, 42], []]);
  deepEqual([acSignal(store), takeLog()], [ERR.Okay, ['signal']]);
});

test('meanwhile its object is Busy, shows its fields as they were, and keeps queued calls', async () => {
  const store = Store.create({ notes: ['before'] });
  const spinning = store.spin();
  queueAction(Store.methods.Fill, store, { size: 3, value: 0 });
  await setTimeout(20);
  deepEqual([store.fill(1, 1), await store.spin(), store.notes], [ERR.Busy, [ERR.Busy, 0], ['before']]);
  for (const use of [() => (store.name = 'a'), () => (store._name = 'a'), () => store.size, () => store.onFill(1, 1)])
    throws(use, { code: ERR.Busy });
  acSignal(store);
  await spinning;
  processMessages();
  deepEqual([store.size, store.notes[0][0]], [3, 's']);
});

test('it cannot start inside another handler of its object', async () => {
  const store = Store.create();
  let inner;
  store.run(() => (inner = store.spin()));
  deepEqual(await inner, [ERR.Busy, 0]);
});

test('onStopRequested runs, and the reason comes back', async () => {
  const store = Store.create();
  const blocked = store.block();
  acSignal(store);
  deepEqual([await blocked, errorReason(store)], [ERR.Cancelled, 'unblocked']);
});

test('a Signal stops a handler that its call has yet to reach, and not that of the next call', async () => {
  const store = class extends Store {
    async onSpin() {
      await null;
      return super.onSpin();
    }
  }.create();
  const first = store.spin();
  acSignal(store);
  deepEqual(await first, [ERR.Okay, 42]);
  const second = store.spin();
  equal(await Promise.race([second, setTimeout(20, 'running')]), 'running');
  acSignal(store);
  await second;
});

test('a failure to make an object leaves its reason on the owner', () => {
  witness.make('Nothing');
  equal(errorReason(witness), 'no class is registered as "Nothing"');
});

test('Free waits for it', async () => {
  const store = Store.create({ name: 'store' });
  const spinning = store.spin();
  deepEqual([store.free(), acSignal(store), await spinning], [ERR.InUse, ERR.Okay, [ERR.Okay, 42]]);
  processMessages();
  deepEqual(takeLog(), ['~store']);
});

test('its callbacks run on the main thread, in order, before it settles, and are then let go', async () => {
  const heard = [];
  function count() {
    const each = (number, text) => heard.push(Number(text) === number && number);
    return [witness.count(3000, each), new WeakRef(each)];
  }
  const [counting, reference] = count();
  await counting;
  deepEqual(
    heard,
    Array.from({ length: 3000 }, (_, index) => index + 1),
  );
  equal(await isCollected(reference), true);
});

test('a callback that throws stops it, and rejects the call', async () => {
  let calls = 0;
  await rejects(
    witness.count(2 ** 31 - 1, () => throwing(new RangeError(++calls))()),
    RangeError,
  );
  equal(calls, 1);
});

test('it can throw, but cannot make a call or wait for a callback', async () => {
  await rejects(witness.try('throw'), { code: ERR.OutOfRange, message: /too far/ });
  await rejects(
    witness.try('ask', () => 1),
    { code: ERR.OutsideMainThread },
  );
  equal(await witness.try('call'), ERR.OutsideMainThread);
});

test('it works on copies of bytes, and those that it changes come back', async () => {
  const [first, second] = [new Uint8Array(2), new Uint8Array(1 << 20)];
  const inverting = witness.invert(first, second);
  first[1] = 5;
  structuredClone(second.buffer, { transfer: [second.buffer] });
  deepEqual([await inverting, [...first]], [ERR.Okay, [255, 5]]);
});

const importing = `const { Cursor, Store } = await import(${JSON.stringify(import.meta.resolve('./classes.js'))});`;

test('a worker can be ended while one runs, and while its callbacks wait', async () => {
  const code = `${importing} Store.create().spin();
    const { parentPort } = await import('node:worker_threads');
    Store.create().count(2 ** 31 - 1, () => { parentPort.postMessage(0); for (;;); });`;
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(code)}`));
  await once(worker, 'message');
  await setTimeout(100);
  await worker.terminate();
  deepEqual(takeLog(), ['~', '~']);
});

function runProgram(code) {
  const args = ['--input-type=module', '-e', `${importing} ${code}`];
  return execFileSync(process.execPath, args, {
    encoding: 'utf8',
    env: { ...process.env, ASAN_OPTIONS: 'detect_leaks=0' },
  });
}
const FAMILY = "const store = Store.create({ name: 'store!' }); Cursor.create({ name: '!' }, { owner: store });";

test('at the end of a program, children are destroyed before their owners', () => {
  equal(runProgram(FAMILY), '~42!\n~store!\n');
});

test('that holds for a child that is older than its owner', () => {
  const code = `const { newObject, setOwner } = await import(${JSON.stringify(import.meta.resolve('actiongen/runtime'))});
    const [[, cursor], store] = [newObject(Cursor), Store.create({ name: 'store!' })];
    cursor.name = '!';
    setOwner(cursor, store);
    cursor.init();`;
  equal(runProgram(code), '~42!\n~store!\n');
});

test('process.exit destroys nothing and waits for nothing, but a listener can free', () => {
  equal(runProgram(`${FAMILY} store.spin(); process.exit();`), '');
  equal(runProgram(`${FAMILY} process.on('exit', () => store.free()); process.exit();`), '~42!\n~store!\n');
});
