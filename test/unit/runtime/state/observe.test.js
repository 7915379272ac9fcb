import { listChildren, setOwner } from 'actiongen/runtime';
import { flushChanges, observe } from 'actiongen/state';
import { expect, onTestFinished, test } from 'vitest';
import { nextCycle } from '../../../support/in-process.js';
import { Box, Gauge, listen } from '../../../support/scene.js';

const brief = (changes) =>
  changes.map(({ kind, field, from, to }) => (kind === 'field' ? `${field} ${from} ${to}` : kind));
const DEEP = { deep: true };

test.each([
  ["a handler's writes are one change", Box, (box) => (box.move(1, 0), box.move(2, 0)), ['x 0 3']],
  ['an assignment is a change', Box, (box) => (box.label = 'a'), ['label  a']],
  ['writes that end where they began are none', Box, (box) => ((box.label = 'a'), (box.label = '')), []],
  ['a write-only field is not reported', Box, (box) => (box.key = 'secret'), []],
  ['a virtual field is reported as it reads', Gauge, (gauge) => (gauge.half = 1.4), ['half 0 1.5']],
  ['an announced change has no earlier value', Box, (box) => box.befriend('x'), ['friends undefined x']],
  ['a new owner is a change', Box, (box) => setOwner(box, Box.create()), ['owner']],
  ['Free comes after the writes before it', Box, (box) => (box.move(1, 0), box.free()), ['x 0 1', 'free']],
])('%s', (_, Class, work, expected) => {
  const object = Class.create();
  expect(brief(listen(object, () => work(object)))).toEqual(expected);
});

test('changes arrive in a microtask', async () => {
  const [box, heard] = [Box.create(), []];
  observe(box, (changes) => heard.push(...changes));
  box.label = 'a';
  await null;
  expect(heard).toEqual([{ kind: 'field', object: box, field: 'label', from: '', to: 'a' }]);
});

test('a signal stops it', async () => {
  const [box, controller, heard] = [Box.create(), new AbortController(), []];
  observe(box, (changes) => heard.push(changes), { signal: controller.signal });
  controller.abort();
  box.label = 'a';
  await nextCycle();
  expect(heard).toEqual([]);
});

test('a later observer does not hear earlier writes', () => {
  const box = Box.create();
  observe(box, () => {});
  box.move(1, 0);
  expect(brief(listen(box, () => box.move(1, 0)))).toEqual(['x 1 2']);
});

test('deep follows a branch as it comes and goes', () => {
  const [root, branch] = [Box.create(), Box.create()];
  const leaf = Box.create({}, { owner: branch });
  const work = () => {
    setOwner(branch, root);
    leaf.move(1, 0);
    setOwner(branch, null);
    leaf.move(1, 0);
  };
  expect(brief(listen(root, work, DEEP))).toEqual(['owner', 'x 0 1', 'owner']);
});

test('deep hears the Free of each object', () => {
  const root = Box.create();
  Box.create({}, { owner: Box.create({}, { owner: root }) });
  expect(brief(listen(root, () => root.free(), DEEP))).toEqual(['free', 'free', 'free']);
});

test('without deep, a child is not heard', () => {
  const root = Box.create();
  Box.create({}, { owner: root });
  expect(listen(root, () => listChildren(root)[0].move(1, 0))).toEqual([]);
});

test('an observed object has the keys and values that it had', () => {
  const box = Box.create({ label: 'a' });
  const before = Object.entries(box);
  observe(box, () => {});
  expect(Object.entries(box)).toEqual(before);
});

test('an object that is no longer observed has its plain properties again', () => {
  const [gauge, twin] = [Gauge.create(), Gauge.create({ name: 'a' })];
  listen(gauge, () => (gauge.name = 'a'));
  expect(Object.getOwnPropertyDescriptors(gauge)).toEqual({
    ...Object.getOwnPropertyDescriptors(twin),
    $core: Object.getOwnPropertyDescriptor(gauge, '$core'),
  });
});

test('a listener that throws does not keep the next from its turn', () => {
  const [box, heard] = [Box.create(), []];
  onTestFinished(observe(box, () => JSON.parse('{')));
  observe(box, () => heard.push('second'));
  box.label = 'a';
  expect(() => flushChanges()).toThrow(SyntaxError);
  expect(heard).toEqual(['second']);
});

test('a listener that never stops writing is stopped', () => {
  const box = Box.create();
  observe(box, () => box.move(1, 0));
  box.move(1, 0);
  expect(() => flushChanges()).toThrow(/after 100 rounds/);
});

test('$changed refuses a name that is no field', () => {
  expect(() => Box.create().$changed('frends')).toThrow('Box has no field "frends"');
});

test('a sealed object is refused', () => {
  expect(() => observe(Object.seal(Box.create()), () => {})).toThrow('a Box that is sealed or frozen');
});

test('a write through a proxy that wraps all that it returns is heard', () => {
  const wrap = (value) =>
    typeof value === 'object' && value ? new Proxy(value, { get: (...args) => wrap(Reflect.get(...args)) }) : value;
  const box = Box.create();
  expect(brief(listen(box, () => wrap(box).move(1, 0)))).toEqual(['x 0 1']);
});

test('nothing is heard of an object after its Free', () => {
  const box = Box.create();
  expect(brief(listen(box, () => (box.free(), box._x++)))).toEqual(['free']);
});
