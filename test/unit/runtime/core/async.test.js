// Async calls that overlap, and that meet Free. calls.test.js has the single call.
import { ActionObject, ERR, errorReason, getObject, lockObject } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { nextCycle, Project } from '../../../support/in-process.js';

const project = await new Project({
  'idl/a.yaml': `
classes:
  Store: { actions: [Query], methods: { Load: { async: true, params: { Key: string } } } }
  Cache: { extends: Store }
`,
}).built();
const { CacheMixin, StoreMixin } = await project.load();

class Store extends StoreMixin(ActionObject) {
  onQuery() {
    return ERR.Okay;
  }
  async onLoad(key) {
    const error = key ? ERR.Okay : this.$fail(ERR.EmptyString, 'no key');
    await nextCycle();
    return error;
  }
}

test.each([
  ['waits for a call', (store) => store.load('a')],
  ['is locked', lockObject],
])('an object that is to be freed, but %s, admits no new async call', async (_, hold) => {
  const store = Store.create();
  hold(store);
  expect([store.free(), await store.load('b'), store.query()]).toEqual([ERR.InUse, ERR.MarkedForDeletion, ERR.Okay]);
});

test('so a loop of calls cannot put Free off', async () => {
  const store = Store.create();
  setImmediate(() => store.free());
  for (let calls = 0; (await store.load('a')) === ERR.Okay; calls++) expect(calls).toBeLessThan(5);
  await nextCycle();
  expect(getObject(store.uid)).toBeNull();
});

test('the reason is there when the call settles, whatever ran in between', async () => {
  const store = Store.create();
  const loading = store.load('');
  store.query();
  expect([errorReason(store), await loading, errorReason(store)]).toEqual(['', ERR.EmptyString, 'no key']);
  expect([await store.load('a'), errorReason(store)]).toEqual([ERR.Okay, '']);
});

test('and a call that succeeds just after it leaves it there', async () => {
  class Quick extends Store {
    async onLoad(key) {
      await null;
      if (key === 'recovers') this.$fail(ERR.Failed, 'passing');
      return key ? ERR.Okay : this.$fail(ERR.EmptyString, 'no key');
    }
  }
  const store = Quick.create();
  expect(await Promise.all([store.load(''), store.load('a')])).toEqual([ERR.EmptyString, ERR.Okay]);
  expect(errorReason(store)).toBe('no key');
  expect([await store.load('recovers'), errorReason(store)]).toEqual([ERR.Okay, '']);
});

test('a `super` call is credited to its own call when a handler calls its own method', async () => {
  const reached = [];
  class Logged extends Store {
    async onLoad(key) {
      reached.push(key);
      return ERR.Okay;
    }
  }
  class Cache extends CacheMixin(Logged) {
    async onLoad(key) {
      await nextCycle();
      if (key === 'first') return ERR.Okay;
      if (key === 'inner') await super.onLoad(key);
      else await first.then(() => this.load('inner'));
      return ERR.NoAction;
    }
  }
  const cache = Cache.create();
  const first = cache.load('first');
  await cache.load('outer');
  expect(reached).toEqual(['inner', 'outer']);
});
