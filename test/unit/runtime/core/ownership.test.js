import { ERR, getObject, getOwner, listChildren, lockObject, releaseObject, setOwner } from 'actiongen/runtime';
import { beforeEach, expect, test, vi } from 'vitest';
import { Base, bases, drainNames, fail, log, resetFamily, script } from '../../../support/family.js';

beforeEach(resetFamily);

const freed = () => drainNames('Base.Free ');

test('the owner is asked, and then the child is told', () => {
  const [a, b] = bases('a', 'b');
  script.set('Base.NewOwner', ERR.Failed);
  expect([setOwner(b, a), setOwner(b, a)]).toEqual([ERR.Okay, ERR.Okay]);
  expect(log).toEqual(['Base.NewChild a', 'Base.NewOwner b']);
  expect([getOwner(b), listChildren(a), getOwner(a)]).toEqual([a, [b], null]);
});

test('create attaches the owner before Init', () => {
  const [a] = bases('a');
  script.set('Base.Init', (self) => (getOwner(self) === a ? ERR.Okay : ERR.NeedOwner));
  expect(listChildren(a)).toEqual([]);
  expect([Base.create({}, { owner: a.uid })]).toEqual(listChildren(a));
});

test('an owner can refuse a child', () => {
  const [a, c] = bases('a', 'c');
  script.set('Base.NewChild', ERR.Failed);
  expect([setOwner(c, a), getOwner(c)]).toEqual([ERR.Failed, null]);
});

test('an owner can pass a child on', () => {
  const [a, b, c] = bases('a', 'b', 'c');
  script.set('Base.NewChild', (self, child) => (self === a ? setOwner(child, b) || ERR.OwnerPassThrough : ERR.Okay));
  expect([setOwner(c, a), getOwner(c)]).toEqual([ERR.Okay, b]);
});

test('no cycle can be made, not even from inside NewChild', () => {
  const [a, b, c, d] = bases('a', 'b', 'c', 'd');
  setOwner(b, a);
  setOwner(c, b);
  expect([setOwner(a, a), setOwner(a, c)]).toEqual([ERR.Recursion, ERR.Recursion]);
  script.set('Base.NewChild', (self, child) => (self === a ? setOwner(a, child) : ERR.Okay));
  expect(setOwner(d, a)).toBe(ERR.Recursion);
});

test('children go after their owner, newest first, and one that has moved stays', () => {
  const [a, b, c, d, e, f] = bases(...'abcdef');
  for (const [child, owner] of [
    [c, a],
    [b, a],
    [d, c],
    [e, a],
    [f, a],
    [e, null],
  ])
    setOwner(child, owner);
  script.set('Base.Free', (self) => void (self === f && setOwner(b, e)));
  a.free();
  expect(freed()).toBe('afcd');
  expect(listChildren(e)).toEqual([b]);
});

test('a child that objects or is locked outlives its owner', () => {
  const [a, b, c] = bases(...'abc');
  for (const child of [b, c]) setOwner(child, a);
  script.set('Base.FreeWarning', (self) => (self === b ? ERR.InUse : ERR.Okay));
  lockObject(c);
  expect([a.free(), freed(), getOwner(b), getOwner(c)]).toEqual([ERR.Okay, 'a', null, null]);
  releaseObject(c);
  expect(freed()).toBe('c');
});

test('exceptions do not keep the other children from their turn, and none is lost', () => {
  const [a, b, c] = bases(...'abc');
  for (const child of [b, c]) setOwner(child, a);
  script.set('Base.Free', (self) => fail(self.tag)());
  expect(() => a.free()).toThrow(expect.objectContaining({ errors: [...'acb'].map((tag) => new Error(tag)) }));
  expect([a, b, c].map(({ uid }) => getObject(uid))).toEqual([null, null, null]);
});

test('a chain of 100,000 owners is freed without overflowing the stack', () => {
  const root = Base.create();
  let last = root;
  for (let depth = 1; depth < 100_000; depth++) last = Base.create({}, { owner: last });
  expect(setOwner(root, last)).toBe(ERR.Recursion);
  expect(root.free()).toBe(ERR.Okay);
  expect(getObject(last.uid)).toBeNull();
});

test('an object cannot go below itself, wherever in its tree the new owner lies', () => {
  const tree = [Base.create()];
  for (let index = 1; index < 40; index++) tree.push(Base.create({}, { owner: tree[Math.floor((index - 1) / 3)] }));
  expect(new Set(tree.map((each) => setOwner(tree[0], each)))).toEqual(new Set([ERR.Recursion]));
});

test('objects that own something are chained without a walk up the chain for each', () => {
  let last = Base.create();
  const steps = vi.fn();
  const { $core: rootCore } = last;
  Object.defineProperty(rootCore, 'owner', { get: steps });
  for (let depth = 0; depth < 100; depth++) {
    const next = Base.create();
    Base.create({}, { owner: next });
    expect(setOwner(next, last)).toBe(ERR.Okay);
    last = next;
  }
  expect(steps.mock.calls.length).toBeLessThan(10);
});
