import { inspect } from 'node:util';
import { isRemote } from 'actiongen/remote';
import { AC, ERR, errorReason, getClass, setOwner } from 'actiongen/runtime';
import { observe } from 'actiongen/state';
import { describe, expect, test, vi } from 'vitest';
import { Box, BoxMixin, link, Page, settle, Star, StarMixin } from '../../../support/remote.js';

async function linkWithBox(options) {
  const ends = await link(options);
  const [, box] = await ends.page.addBox('a');
  return { ...ends, box, realBox: ends.real.boxes[0] };
}

describe('isRemote', () => {
  test.each([
    ['its class', 'star', StarMixin, true],
    ['its class, given as a class', 'star', Star, true],
    ['its base', 'star', BoxMixin, true],
    ['a sub-class', 'a', StarMixin, false],
    ['another class', 'a', Page, false],
  ])('tests an object against %s', async (_, label, given, expected) => {
    const [, box] = await (await link({ classes: [StarMixin] })).page.addBox(label);
    expect(isRemote(box, given)).toBe(expected);
  });

  test('is false for a class that was not listed, whose members the object lacks', async () => {
    const [, star] = await (await link()).page.addBox('star');
    expect(isRemote(star, StarMixin)).toBe(false);
  });

  test.each([Box.create(), null, undefined, 1, {}])('is false for what is not remote: %o', (value) => {
    expect(isRemote(value, Box)).toBe(false);
  });

  test('refuses what is no class', async () => {
    const { page } = await link();
    expect(() => isRemote(page, 'Page')).toThrow('isRemote: expected a generated mixin or a class, got "Page"');
  });
});

describe('an object', () => {
  test('is one remote object, however it arrives', async () => {
    const { page, box } = await linkWithBox();
    const others = [page.boxes[0], (await page.echo({ box }))[1].box, (await page.$get('boxes'))[1][0]];
    expect(others.map((other) => other === box)).toEqual([true, true, true]);
  });

  test('is itself when it is sent home', async () => {
    const { page, real, box, realBox } = await linkWithBox();
    await page.$set({ chosen: box });
    expect(real.chosen).toBe(realBox);
  });

  test('cannot be sent by another connection', async () => {
    const { real, box } = await linkWithBox();
    expect((await (await link({ real })).page.holds(box))[0]).toBe(ERR.NoSupport);
  });

  test.each([
    ['its own class', [StarMixin], 'Star'],
    ['its own class, listed as a class', [Star], 'Star'],
    ['its nearest listed base', [BoxMixin], 'Box'],
    ['a bare object', [], 'ActionObject'],
  ])('is seen as %s', async (_, classes, name) => {
    const [, star] = await (await link({ classes })).page.addBox('star');
    expect([getClass(star).name, star.points, await star.acMove(1, 0)]).toEqual([
      name,
      name === 'Star' ? 5 : undefined,
      0,
    ]);
  });

  test('that is freed gives NoMatchingObject, as target and as argument', async () => {
    const { page, box, realBox } = await linkWithBox();
    realBox.free();
    const crossing = [box.move(1, 0), page.holds(box)];
    const codes = [await crossing[0], (await crossing[1])[0], await box.move(1, 0), (await page.holds(box))[0]];
    expect(new Set(codes)).toEqual(new Set([ERR.NoMatchingObject]));
  });

  test('that is sealed cannot be sent', async () => {
    const { page, real } = await link();
    real.work = () => Object.seal(Box.create());
    expect((await page.run())[0]).toBe(ERR.NoSupport);
  });

  test('gives its stored fields to JSON.stringify', async () => {
    const { page, box } = await linkWithBox();
    expect(JSON.parse(JSON.stringify(page))).toMatchObject({ zoom: 1, boxes: [box.uid] });
  });

  test('prints with its fields', async () => {
    const { box } = await linkWithBox();
    expect(inspect(box)).toBe(`Box #${box.uid} (remote) { x: 0, label: 'a' }`);
  });
});

describe('$release', () => {
  test('leaves the object alive, and stops its fields', async () => {
    const { box, realBox } = await linkWithBox();
    box.$release();
    await settle();
    expect(realBox.move(5, 0)).toBe(ERR.Okay);
    await settle();
    expect([box.x, await box.move(1, 0), errorReason(box)]).toEqual([
      0,
      ERR.NoMatchingObject,
      expect.stringContaining('released'),
    ]);
  });

  test('lets the object be handed over again', async () => {
    const { page, box } = await linkWithBox();
    box.$release();
    const [, [again]] = await page.$get('boxes');
    expect([await again.move(1, 0), again.x]).toEqual([ERR.Okay, 1]);
  });

  test('is undone by an answer that it has crossed', async () => {
    const { page, box } = await linkWithBox();
    const crossing = page.$get('boxes');
    box.$release();
    const [, [again]] = await crossing;
    await settle();
    expect([await again.move(1, 0), again.x]).toEqual([ERR.Okay, 1]);
  });
});

describe('a field', () => {
  test('is up to date when an answer arrives, on other objects too', async () => {
    const { page, box } = await linkWithBox();
    await box.move(2, 0);
    expect([box.x, page.boxes.length]).toEqual([2, 1]);
  });

  test('follows a change on the server', async () => {
    const { page, real } = await link();
    real.zoom = 4;
    await settle();
    expect(page.zoom).toBe(4);
  });

  test('follows a change in place that is announced', async () => {
    const { page, real } = await link();
    real._spots.push({ x: 1, y: 2, near: null });
    real.$changed('spots');
    await settle();
    expect(page.spots).toHaveLength(1);
  });

  test('may lead back to its own object', async () => {
    const real = Page.create();
    real.extra = { self: real };
    const { page } = await link({ real });
    expect(page.extra.self).toBe(page);
  });

  test.each([
    ['cannot be assigned', (page) => (page.zoom = 2), 'use $set'],
    ['cannot be changed in place', (page) => page.spots.push({ x: 1 }), 'not extensible'],
    ['that is virtual cannot be read at once', (page) => page.title, "$get('title')"],
    ['that is write-only cannot be read', (page) => page.secret, 'write-only'],
    ['whose value cannot be sent throws when it is read', (page) => page.extra, 'Page.extra: expected plain data'],
  ])('%s', async (_, use, message) => {
    const { page } = await link({ real: Page.create({ extra: new Map() }) });
    expect(() => use(page)).toThrow(message);
  });

  test('that is virtual is read by $get', async () => {
    expect(await (await linkWithBox()).page.$get('title')).toEqual([ERR.Okay, '1 boxes']);
  });

  test('is set in order by $set, which stops at the first refusal', async () => {
    const { page } = await link();
    expect([await page.$set({ tone: 1, zoom: 0, extra: 1 }), page.tone, page.extra]).toEqual([ERR.OutOfRange, 1, null]);
  });
});

describe('observe', () => {
  const describeChange = ({ kind, field, to }) => (kind === 'field' ? `${field} ${to}` : kind);

  test('hears fields and Free', async () => {
    const { page, box } = await linkWithBox();
    const heard = [];
    observe(box, (changes) => heard.push(...changes.map(describeChange)));
    await box.move(2, 0);
    await page.drop(box);
    await settle();
    expect(heard).toEqual(['x 2', 'free']);
  });

  test('with deep follows the owned objects that the client holds', async () => {
    const { page } = await link();
    const heard = [];
    observe(page, (changes) => heard.push(...changes.filter(({ object }) => object !== page).map(describeChange)), {
      deep: true,
    });
    await (await page.addBox('a'))[1].move(3, 0);
    await settle();
    expect(heard).toEqual(['owner', 'x 3']);
  });

  test('follows an owner and its child that change places at once', async () => {
    const { page, real, box, realBox } = await linkWithBox();
    const [, inner] = await page.addBox('b');
    setOwner(real.boxes[1], realBox);
    await settle();
    const heard = [];
    observe(box, ([{ to }]) => heard.push(to === inner));
    setOwner(realBox, null);
    setOwner(real.boxes[1], real);
    setOwner(realBox, real.boxes[1]);
    await settle();
    expect(heard).toEqual([true]);
  });
});

describe('$subscribe', () => {
  test('hears calls from both sides, with the fields up to date', async () => {
    const { box, realBox } = await linkWithBox();
    const heard = [];
    box.$subscribe(AC.Move, (object, code, args) => heard.push([object.x, code, args]));
    await box.move(1, 2);
    realBox.move(3, 4, 5);
    await settle();
    expect(heard).toEqual([
      [1, ERR.Okay, { deltaX: 1, deltaY: 2, deltaZ: 0 }],
      [4, ERR.Okay, { deltaX: 3, deltaY: 4, deltaZ: 5 }],
    ]);
  });

  test('calls each listener once, until it leaves', async () => {
    const { box } = await linkWithBox();
    const [first, second] = [vi.fn(), vi.fn()];
    const leave = box.$subscribe(AC.Move, first);
    box.$subscribe(AC.Move, second);
    await box.move(1, 0);
    leave();
    await box.move(1, 0);
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual([1, 2]);
  });

  test('works again after the last listener has left', async () => {
    const { box } = await linkWithBox();
    const listener = vi.fn();
    box.$subscribe(AC.Move, listener)();
    await box.move(1, 0);
    box.$subscribe(AC.Move, listener);
    await box.move(1, 0);
    expect(listener).toHaveBeenCalledOnce();
  });

  test('hears Free', async () => {
    const { page, box } = await linkWithBox();
    const listener = vi.fn();
    box.$subscribe(AC.Free, listener);
    await page.drop(box);
    expect(listener).toHaveBeenCalledOnce();
  });

  test('hears null for an argument that cannot be sent', async () => {
    const { page } = await link();
    const listener = vi.fn();
    page.$subscribe(Page.methods.Count, listener);
    await page.count(0, () => {});
    expect(listener.mock.calls[0][2]).toEqual({ to: 0, each: null });
  });
});
