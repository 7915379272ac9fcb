import { cpSync } from 'node:fs';
import { join } from 'node:path';
import {
  AC,
  acActivate,
  action,
  ERR,
  errorName,
  processMessages,
  queueAction,
  subscribeAction,
} from 'actiongen/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../support/arbitraries.js';
import { defineClasses, hierarchy, OVERLAPPING } from '../../support/hierarchies.js';
import { Project, ROOT } from '../../support/project.js';

const project = new Project();
cpSync(join(ROOT, 'test/compatibility/release-1.0'), project.dir, { recursive: true });
const releases = { '1.0': await project.load(), current: await (await project.built()).load() };

/** The rules of docs/writing-classes.md, over the description of a hierarchy. */
class Model {
  log = [];

  constructor(classes) {
    this.topDown = classes.toReversed();
    this.top = classes.at(-1).level;
  }

  /** As in any JavaScript class, a property hides the methods, and the latest of either kind wins. */
  handlerOf(level, name) {
    const having = this.topDown.filter((each) => each.level === level && each.handlers[name]);
    return having.find((each) => each.handlers[name].form === 'arrow') ?? having[0];
  }

  /** `super` finds only methods. */
  superOf({ id, level }, name) {
    return this.topDown.find((each) => each.level === level && each.id < id && each.handlers[name]?.form === 'method');
  }

  /** `call` is which of the overlapping calls this is, for an async one. */
  ask(name, call, level = this.top) {
    if (level < 0) return 'NoAction';
    const handler = this.handlerOf(level, name);
    if (!handler) return this.ask(name, call, level - 1);
    let leftLevel = false;
    const run = (owner) => {
      const { callsSuper, thenQuery, answer } = owner.handlers[name].calls?.[call] ?? owner.handlers[name];
      const label = call === undefined ? `${name} ${owner.id}` : owner.id;
      const next = this.superOf(owner, name);
      let below = 'NoAction';
      this.log.push(`${label}>`);
      if (callsSuper) below = next ? run(next) : ((leftLevel = true), this.ask(name, call, level - 1));
      if (thenQuery) this.ask('onQuery');
      this.log.push(`${label}<`);
      return answer === 'super' ? below : answer;
    };
    const answer = run(handler);
    return answer === 'NoAction' && !leftLevel ? this.ask(name, call, level - 1) : answer;
  }

  runLifecycle(name, owner, begun) {
    if (!owner || begun.has(owner)) return;
    begun.add(owner);
    this.log.push(`${name} ${owner.id}>`);
    if (owner.handlers[name].callsSuper) this.runLifecycle(name, this.superOf(owner, name), begun);
    this.log.push(`${name} ${owner.id}<`);
  }

  init() {
    for (let level = 0; level <= this.top; level++)
      this.runLifecycle('onInit', this.handlerOf(level, 'onInit'), new Set());
  }

  free() {
    const begun = new Set();
    for (const each of this.topDown) if (each.handlers.onFree) this.runLifecycle('onFree', each, begun);
  }
}

const WAYS = {
  method: (object) => object.activate(),
  stub: (object) => acActivate(object),
  acMethod: (object) => object.acActivate(),
  action: (object) => action(AC.Activate, object.uid),
  proxy: (object) => new Proxy(object, {}).activate(),
  queue(object) {
    let heard;
    const stop = subscribeAction(object, AC.Activate, (_, error) => (heard = error));
    queueAction(AC.Activate, object);
    processMessages();
    stop();
    return heard;
  },
};

const KEYS = Array.from({ length: OVERLAPPING }, (_, index) => String(index));

async function checkObject(Class, model, steps, logs) {
  const expectSame = (what) => expect(logs.sync.splice(0), what).toEqual(model.log.splice(0));
  const object = Class.create();
  model.init();
  expectSame('Init');
  for (const step of steps) {
    if (step === 'load') {
      const answers = await Promise.all(KEYS.map((key) => object.load(key)));
      for (const key of KEYS)
        expect([errorName(answers[key]), logs[key].splice(0)]).toEqual([model.ask('onLoad', key), model.log.splice(0)]);
    } else {
      const answer = model.ask('onActivate');
      expect(errorName(WAYS[step](object)), step).toBe(step === 'queue' && answer === 'NoAction' ? 'Okay' : answer);
      expectSame(step);
    }
  }
  expect(object.free()).toBe(ERR.Okay);
  model.free();
  expectSame('Free');
}

const steps = fc.array(fc.constantFrom('load', 'load', ...Object.keys(WAYS)), { minLength: 1, maxLength: 4 });
/** Which classes to make objects of, counted from the top. The runtime must not depend on which comes first. */
const uses = fc.array(fc.record({ depth: fc.oneof(fc.constant(0), fc.nat(8)), steps }), { minLength: 1, maxLength: 3 });

test('any hierarchy of mixins, plain sub-classes, arrows and bases does what a simple model does', async () => {
  const property = fc.asyncProperty(hierarchy, uses, async (description, uses) => {
    const logs = Object.fromEntries(['sync', ...KEYS].map((key) => [key, []]));
    const classes = defineClasses(description, releases, (entry, key = 'sync') => logs[key].push(entry));
    const usable = classes.length - description.classes.findIndex(({ mixin }) => mixin);
    for (const { depth, steps } of uses) {
      const count = classes.length - (depth % usable);
      await checkObject(classes[count - 1], new Model(description.classes.slice(0, count)), steps, logs);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 600 * Number(process.env.PROPERTY_RUNS ?? 1) });
});
