import { getObject, getOwner, listChildren, listObjects, setOwner } from 'actiongen/runtime';
import { flushChanges, observe, restore } from 'actiongen/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../../support/arbitraries.js';
import { damage } from '../../../support/random-types.js';
import { Box, classes, save } from '../../../support/scene.js';

const options = { seed: SEED, numRuns: 150 * Number(process.env.PROPERTY_RUNS ?? 1) };
const listTree = (root) => [root, ...listChildren(root).flatMap(listTree)];

/** Each takes two objects of the tree, and a number. */
const STEPS = {
  add: (a) => Box.create({}, { owner: a }),
  addMore: (a, _, n) => Box.create({ stamp: n }, { owner: a }),
  call: (a, _, n) => a.move(-n, 0),
  label: (a, _, n) => (a.label = `${n}`),
  link: (a, b) => (a.next = b),
  name: (a, b, n) => (a.byName = { [n]: b }),
  befriend: (a, b) => a.befriend(b),
  move: (a, b) => getOwner(a) && setOwner(a, b),
  free: (a) => getOwner(a) && a.free(),
  flush: () => flushChanges(),
};
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(), fc.nat(), fc.nat(3)), {
  maxLength: 40,
  size: 'max',
});

function run(root, list) {
  for (const [name, a, b, n] of list) {
    const all = listTree(root);
    STEPS[name](all[a % all.length], all[b % all.length], n);
  }
  return root;
}

/** Describes a tree through its public fields, with each living object as its position. */
function describe(root) {
  const all = listTree(root);
  const place = (object) => all.indexOf(object);
  const isAlive = (object) => all.includes(object);
  return all.map(({ x, label, stamp, next, friends, byName }, index) => ({
    values: [x, label, stamp],
    links: [getOwner(all[index]), next, ...friends.filter(isAlive)].map(place),
    names: Object.entries(byName).flatMap(([name, each]) => (isAlive(each) ? [name, place(each)] : [])),
  }));
}

test('a random tree with references and cycles comes back equal', () => {
  const property = fc.property(steps, (list) => {
    const root = run(Box.create(), list);
    const copy = restore(save(root), { classes });
    expect(describe(copy)).toEqual(describe(root));
    for (const each of [root, copy]) each.free();
  });
  fc.assert(property, options);
});

/** Makes the listener that does to `copy` what has happened to `root`. */
function mirror(root, copy) {
  const copies = listTree(copy);
  const twins = new Map(listTree(root).map((each, index) => [each, copies[index]]));
  function translate(value) {
    if (value instanceof Box)
      return twins.get(value) ?? twins.set(value, Box.create({ stamp: value.stamp })).get(value);
    if (Array.isArray(value)) return value.map(translate);
    return value?.constructor === Object ? Object.fromEntries(Object.entries(value).map(translate)) : value;
  }
  return (changes) => {
    for (const { kind, object, field, to } of changes) {
      const twin = translate(object);
      if (kind === 'field') twin[`_${field}`] = translate(to);
      else if (kind === 'owner') setOwner(twin, translate(to));
      else if (getObject(twin.uid)) twin.free();
    }
  };
}

test('the changes that a deep observer hears keep a copy equal', () => {
  const property = fc.property(steps, steps, (before, after) => {
    const root = run(Box.create(), before);
    const copy = restore(save(root), { classes });
    const stop = observe(root, mirror(root, copy), { deep: true });
    run(root, after);
    flushChanges();
    stop();
    expect(describe(copy)).toEqual(describe(root));
    for (const each of [root, copy]) each.free();
  });
  fc.assert(property, options);
});

test('a damaged snapshot is refused and leaves nothing alive, or gives a tree that can be saved', () => {
  const outcomes = new Set();
  const property = fc.property(steps, fc.noBias(fc.tuple(fc.nat(), fc.nat())), (list, choice) => {
    const root = run(Box.create(), list);
    const [data, before] = [damage(save(root), choice), listObjects().length];
    let copy;
    try {
      copy = restore(data, { classes });
    } catch (error) {
      outcomes.add(error.name);
    }
    if (copy) outcomes.add(save(copy).objects.length === data.objects.length && copy.free());
    expect(listObjects()).toHaveLength(before);
    root.free();
  });
  fc.assert(property, options);
  expect(outcomes).toEqual(new Set(['ActionError', 0]));
});
