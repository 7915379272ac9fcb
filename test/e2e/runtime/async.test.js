import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const project = await new Project({
  'idl/a.yaml': `
classes:
  Store: { actions: [Query], methods: { Load: { async: true, params: { Key: string } } } }
  Cache: { extends: Store }
`,
}).built({ emit: 'js' });

test('without async contexts, as in a browser, the arguments tell which call has asked the base', () => {
  const { text } = project.script(`
    import { ActionObject, ERR } from 'actiongen/runtime';
    import { CacheMixin, StoreMixin } from './generated/index.js';
    delete process.getBuiltinModule;
    const reached = [];
    class Store extends StoreMixin(ActionObject) { async onLoad(key) { reached.push(key); return ERR.NoAction; } }
    class Cache extends CacheMixin(Store) {
      async onLoad(key) {
        if (key === 'early') await super.onLoad('changed');
        await null;
        if (key === 'late') await super.onLoad(key);
        await new Promise((resolve) => setTimeout(resolve, key === 'never' ? 1 : 20));
        return ERR.NoAction;
      }
    }
    const cache = Cache.create();
    await Promise.all(['never', 'late', 'early'].map((key) => cache.load(key)));
    console.log(reached.join());`);
  expect(text).toBe('changed,late,never\n');
});
