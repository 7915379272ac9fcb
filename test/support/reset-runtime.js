// The unit tests share one runtime. After each file this puts it back as it was, so that none sees another's leftovers.
// The reference classes register themselves once, as they load, so they belong to the state that is kept.
import 'actiongen/classes';
import { ActionObject, freeResource, listObjects, processMessages } from 'actiongen/runtime';
import { afterAll, afterEach, vi } from 'vitest';
import { rootPrototypes } from '../../runtime/core/authoring/action-object.ts';
import { registered } from '../../runtime/core/lifecycle/registry.ts';
import { living } from '../../runtime/core/objects/core.ts';
import { shared } from '../../runtime/core/shared.ts';

const tables = ['actions', 'classesById'].map((name) => ({ table: shared(name), entries: [...shared(name)] }));
const classes = [...registered];
const rootMembers = new Set(Reflect.ownKeys(ActionObject.prototype));

function removeObjects() {
  processMessages();
  for (const object of listObjects()) {
    try {
      freeResource(object);
    } catch {
      // Some classes are written to fail in Free.
    }
  }
  // These are locked, or refuse to be freed.
  for (const core of living.after(0)) core.retire();
  shared('attach').hasSeenProxy = false;
}

function forgetDefinitions() {
  for (const { table, entries } of tables) {
    table.clear();
    for (const [key, value] of entries) table.set(key, value);
  }
  registered.splice(0, Infinity, ...classes);
  for (const key of Reflect.ownKeys(ActionObject.prototype).filter((each) => !rootMembers.has(each)))
    for (const root of rootPrototypes) delete root[key];
  shared('unknownArguments').clear();
}

afterEach(() => void vi.useRealTimers());
afterAll(() => {
  removeObjects();
  forgetDefinitions();
});
