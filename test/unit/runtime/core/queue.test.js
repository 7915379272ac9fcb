import { AsyncLocalStorage } from 'node:async_hooks';
import { AC, ERR, processMessages, queueAction, subscribeAction, waitForObjects } from 'actiongen/runtime';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bases, drain, drainNames, fail, log, resetFamily, script } from '../../../support/family.js';
import { nextCycle } from '../../../support/in-process.js';

beforeEach(resetFamily);

const order = () => drainNames('Base.Activate');

describe('the queue', () => {
  test('runs by itself, first in, first out, and drops calls to what has been freed', async () => {
    const [a, b, c] = bases(...'abc');
    for (const target of [b.uid, c, a]) expect(queueAction(AC.Activate, target)).toBe(ERR.Okay);
    c.free();
    expect(order()).toBe('');
    await nextCycle();
    expect(order()).toBe('ba');
  });

  test('checks a call when it is queued', () => {
    const [a] = bases('a');
    const codes = [
      queueAction(AC.Move, a, { deltaX: 1 }),
      queueAction(AC.Show, 2 ** 30),
      queueAction(AC.LostFocus, a),
      queueAction('Nope', a),
      queueAction(AC.Move, a, 5),
    ];
    expect(codes).toEqual([
      ERR.NullArgs,
      ERR.NoMatchingObject,
      ERR.IllegalActionAttempt,
      ERR.IllegalActionID,
      ERR.Args,
    ]);
  });

  test('copies buffers, lists and structs, but not objects', () => {
    const [a, b] = bases('a', 'b');
    subscribeAction(a, AC.DataFeed, (_, _error, { sender, buffer }) => log.push([sender === b, buffer]));
    const [bytes, request] = [Buffer.from([1, 2]), { item: 1, preference: [1] }];
    for (const buffer of [bytes, request]) queueAction(AC.DataFeed, a, { sender: b, datatype: 2, buffer });
    bytes.fill(9);
    request.preference.push(2);
    processMessages();
    expect(log).toEqual([
      [true, Uint8Array.of(1, 2)],
      [true, { item: 1, preference: [1] }],
    ]);
  });

  test('a message queued by a message waits for the next cycle, and timers still fire', async () => {
    const [a] = bases('a');
    let again = true;
    script.set('Base.Activate', (self) => (again ? queueAction(AC.Activate, self) : ERR.Okay));
    queueAction(AC.Activate, a);
    processMessages();
    expect(order()).toBe('a');
    await new Promise((resolve) => setTimeout(resolve, 5));
    again = false;
    processMessages();
    expect(order()).toMatch(/^a+$/);
  });

  test('a handler that processes messages keeps their order', () => {
    const [a, b, c] = bases(...'abc');
    script.set('Base.Activate', (self) => void (self === a && (queueAction(AC.Activate, c), processMessages())));
    for (const target of [a, b]) queueAction(AC.Activate, target);
    processMessages();
    expect(order()).toBe('abc');
  });

  test('no call is lost when every handler processes messages', () => {
    const [a] = bases('a');
    script.set('Base.Activate', () => processMessages());
    for (let count = 0; count < 5000; count++) queueAction(AC.Activate, a);
    processMessages();
    expect(order()).toHaveLength(5000);
  });

  test.each([
    ['the event loop', nextCycle],
    ['another caller', (user) => user.run('other', processMessages)],
  ])('a call runs in the async context that queued it, in a cycle of %s', async (_, runCycle) => {
    const [a, b, c] = bases(...'abc');
    const user = new AsyncLocalStorage();
    onTestFinished(() => user.disable());
    const seen = [];
    script.set('Base.Activate', () => void seen.push(user.getStore()));
    for (const each of [a, b]) user.run(each.tag, () => queueAction(AC.Activate, each));
    queueAction(AC.Activate, c);
    await runCycle(user);
    expect(seen).toEqual(['a', 'b', undefined]);
  });

  test('an exception reaches processMessages after the rest have run', () => {
    const [a, b] = bases('a', 'b');
    script.set('Base.Activate', (self) => void (self === a && fail('first')()));
    for (const target of [a, b]) queueAction(AC.Activate, target);
    expect(processMessages).toThrow('first');
    expect(order()).toBe('ab');
  });
});

describe('waitForObjects', () => {
  test('needs every object to be signalled or freed', async () => {
    const [a, b] = bases('a', 'b');
    queueAction(AC.Signal, a);
    expect(await waitForObjects([a, b], { timeout: 10 })).toBe(ERR.TimeOut);
    const waits = [waitForObjects([a, b, a]), waitForObjects([a.uid])];
    a.acSignal();
    b.free();
    expect(await Promise.all([...waits, waitForObjects([b]), waitForObjects([])])).toEqual(Array(4).fill(ERR.Okay));
  });

  test('an earlier signal counts once', async () => {
    const [a] = bases('a');
    a.acSignal();
    expect([await waitForObjects([a], { timeout: 0 }), await waitForObjects([a], { timeout: 0 })]).toEqual([
      ERR.Okay,
      ERR.TimeOut,
    ]);
  });

  test('can be aborted', async () => {
    const [a] = bases('a');
    const controller = new AbortController();
    const waiting = waitForObjects([a], { signal: controller.signal });
    controller.abort();
    expect(await waiting).toBe(ERR.Cancelled);
  });

  test('refuses what is no object', async () => {
    expect(await waitForObjects([null])).toBe(ERR.NullArgs);
  });

  test('refuses a timeout that is no number', async () => {
    const [a] = bases('a');
    expect(await waitForObjects([a], { timeout: NaN })).toBe(ERR.Args);
  });
});

test.each([
  ['are taken away', () => vi.useRealTimers()],
  ['are cleared', () => vi.clearAllTimers()],
  ['give way to others', () => vi.useRealTimers().useFakeTimers()],
])('fake timers that %s with a call pending do not stop the queue', async (_, interfere) => {
  const [object] = bases('');
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  queueAction(AC.Activate, object);
  interfere();
  queueAction(AC.Activate, object);
  await (vi.isFakeTimers() ? vi.runAllTimers() : nextCycle());
  expect(drain()).toEqual(['Base.Activate', 'Base.Activate']);
});
