import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const IDL = 'classes: { Crate: { methods: { Grow: { params: { By: int64 } } } } }';

test('a proxy works when it is the first that the program has seen, and when its object had gone by then', async () => {
  const script = `
      import { ActionObject, errorName } from 'actiongen/runtime';
      import { CrateMixin } from './generated/index.js';
      class Crate extends CrateMixin(ActionObject) { onGrow() { return 0; } }
      const [gone, living] = [Crate.create(), Crate.create()];
      gone.free();
      console.log([living, gone, Crate.create()].map((each) => errorName(new Proxy(each, {}).grow(1n))).join(), Object.keys(living));`;
  const fresh = await new Project({ 'idl/a.yaml': IDL }).built({ emit: 'js' });
  expect(fresh.script(script).text).toBe('Okay,NoMatchingObject,Okay []\n');
});
