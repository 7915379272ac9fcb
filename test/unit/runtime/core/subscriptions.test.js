import { getEventListeners } from 'node:events';
import { AC, acHide, ERR, getObject, subscribeAction } from 'actiongen/runtime';
import { beforeEach, expect, test } from 'vitest';
import { bases, drain, fail, log, resetFamily, script } from '../../../support/family.js';
import { nextCycle } from '../../../support/in-process.js';

beforeEach(resetFamily);

const listen = (object, name, then = () => {}, options) =>
  subscribeAction(object, AC.Activate, () => then(log.push(name)), options);

test("subscribers hear the handler's code after it, in order", () => {
  const [object] = bases('');
  script.set('Base.Activate', ERR.Failed);
  subscribeAction(object, AC.Activate, (...heard) => log.push(heard));
  listen(object, 'second');
  expect(object.activate()).toBe(ERR.Failed);
  expect(log).toEqual(['Base.Activate', [object, ERR.Failed, {}], 'second']);
});

test('an unsupported action is heard as Okay, with its defaults, and a refused one not at all', () => {
  const [object] = bases('');
  subscribeAction(object, AC.Move, (_, error, args) => log.push([error, args]));
  expect([object.acMove(1, 2), object.acMove(NaN, 2), acHide(object)]).toEqual([ERR.NoAction, ERR.Args, ERR.NoAction]);
  expect(log).toEqual([[ERR.Okay, { deltaX: 1, deltaY: 2, deltaZ: 0 }]]);
});

test('during a notification, one that unsubscribes is not called and one that subscribes waits for the next', () => {
  const [object] = bases('');
  const stopFirst = listen(object, 'first', () => {
    stopFirst();
    stopSecond();
    listen(object, 'late');
  });
  const stopSecond = listen(object, 'second');
  listen(object, 'third');
  object.activate();
  expect(drain()).toEqual(['Base.Activate', 'first', 'third']);
  object.activate();
  expect(drain()).toEqual(['Base.Activate', 'third', 'late']);
});

test('one that the handler subscribes hears that same call', () => {
  const [object] = bases('');
  script.set('Base.Activate', (self) => void listen(self, 'heard'));
  object.activate();
  expect(log).toEqual(['Base.Activate', 'heard']);
});

test('unsubscribing twice, or from another action, leaves the rest subscribed', () => {
  const [object] = bases('');
  listen(object, 'kept');
  for (const stop of [listen(object, 'gone'), subscribeAction(object, AC.Show, () => {})])
    [stop, stop].forEach((each) => each());
  object.activate();
  expect(log).toEqual(['Base.Activate', 'kept']);
});

test('an abort signal unsubscribes', () => {
  const [object] = bases('');
  const controller = new AbortController();
  listen(object, 'later', undefined, { signal: controller.signal });
  listen(object, 'already', undefined, { signal: AbortSignal.abort() });
  object.activate();
  controller.abort();
  object.activate();
  expect(log).toEqual(['Base.Activate', 'later', 'Base.Activate']);
});

test('an exception from a subscriber reaches the caller after the others have heard', () => {
  const [object] = bases('');
  listen(object, 'first', fail('subscriber'));
  listen(object, 'second');
  expect(() => object.activate()).toThrow(new Error('subscriber'));
  expect(log).toEqual(['Base.Activate', 'first', 'second']);
  expect(object.free()).toBe(ERR.Okay);
});

test('an exception from a handler reaches the caller, notifies nobody and leaves the object usable', () => {
  const [object] = bases('');
  listen(object, 'heard');
  script.set('Base.Activate', fail('handler'));
  expect(() => object.activate()).toThrow('handler');
  expect([drain(), object.free()]).toEqual([['Base.Activate'], ERR.Okay]);
});

test('a subscriber that frees the object does not take it from the others', async () => {
  const [object] = bases('');
  listen(object, 'first', () => object.free());
  listen(object, 'second');
  object.activate();
  expect(log).toEqual(['Base.Activate', 'first', 'second']);
  await nextCycle();
  expect(getObject(object.uid)).toBeNull();
  expect(() => listen(object)).toThrow(/NoMatchingObject/);
});

test('Free lets go of the signal of each subscription', () => {
  const [[object], { signal }] = [bases(''), new AbortController()];
  for (const each of [AC.Show, AC.Show, AC.Hide]) subscribeAction(object, each, () => {}, { signal });
  expect(getEventListeners(signal, 'abort')).toHaveLength(3);
  object.free();
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});
