import { AC, ERR, errorReason, listObjects } from 'actiongen/runtime';
import { describe, expect, test, vi } from 'vitest';
import { Box, link, Page, settle } from '../../../support/remote.js';

/** Sends the server a notice that no client would, and gives what it says to that. */
async function forge({ far }, ...notice) {
  far.sent.length = 0;
  far.alter = () => '["ready","",0]';
  far.deliver(JSON.stringify(notice));
  await settle();
  return JSON.parse(far.sent[0]);
}

describe('an object that has not been handed over', () => {
  test.each([
    ['as an argument', (page, uid) => page.holds(uid).then(([code]) => code)],
    ['inside a struct', (page, uid) => page.mirror([{ x: 1, near: uid }], []).then(([code]) => code)],
    ['by $set', (page, uid) => page.$set({ chosen: uid })],
    ['by SetField', (page, uid) => page.acSetField('CHOSEN', uid)],
    ['in a field of type uid', (page, uid) => page.$set({ target: uid })],
  ])('cannot be named by its UID %s', async (_, use) => {
    expect(await use((await link()).page, Box.create().uid)).toBe(ERR.NoMatchingObject);
  });

  test('cannot be called by its handle', async () => {
    const box = Box.create();
    const answer = await forge(await link(), 'call', 0, box.uid, 'Move', false, 2, 1, 1);
    expect([answer[2], box.x]).toEqual([ERR.NoMatchingObject, 0]);
  });

  test('cannot be given by its handle', async () => {
    const ends = await link();
    const answer = await forge(ends, 'call', 0, ends.real.uid, 'Echo', true, 1, 'o', Box.create().uid);
    expect(answer[2]).toBe(ERR.NoMatchingObject);
  });

  test('stays so if the result that held it could not be sent', async () => {
    const [ends, box] = [await link(), Box.create()];
    ends.real.work = () => [box, new Map()];
    await ends.page.run();
    expect((await forge(ends, 'get', 0, box.uid, 'x', 0))[2]).toBe(ERR.NoMatchingObject);
  });
});

test('a field of type uid takes the UID of an object that has been handed over', async () => {
  const { page } = await link();
  expect([await page.$set({ target: page.uid }), await page.$set({ target: 0 })]).toEqual([ERR.Okay, ERR.Okay]);
});

test('a write-only field can be set, but is never sent', async () => {
  const { page, real, far } = await link({ real: Page.create({ secret: 'first-secret' }) });
  page.$subscribe(AC.SetField, () => {});
  await page.$set({ secret: 'second-secret' });
  expect([real._secret, await page.$get('secret')]).toEqual(['second-secret', [ERR.NoFieldAccess, null]]);
  expect(far.sent.join()).not.toContain('-secret');
});

describe('an internal action', () => {
  const allow = () => true;

  test('cannot be called, whatever allow says', async () => {
    const ends = await link({ allow });
    expect((await forge(ends, 'call', 0, ends.real.uid, 'LostFocus', false, 0))[2]).toBe(ERR.NoPermission);
  });

  test('cannot be heard', async () => {
    const { page, real, far } = await link({ allow });
    expect(() => page.$subscribe(AC.LostFocus, () => {})).toThrow('LostFocus is internal');
    far.deliver(JSON.stringify(['subscribe', real.uid, 'LostFocus', false, true, 0]));
    real.loseFocus(AC.LostFocus);
    await settle();
    expect(far.sent.join()).not.toContain('heard');
  });
});

describe('allow', () => {
  test('by default refuses Init and Free', async () => {
    const { page } = await link();
    expect(new Set([await page.init(), await page.free(), await page.acFree()])).toEqual(new Set([ERR.NoPermission]));
  });

  test('can permit Free', async () => {
    const { page, real } = await link({ allow: () => true });
    expect([await page.free(), listObjects().includes(real)]).toEqual([ERR.Okay, false]);
  });

  test('is asked with the descriptor and the real object, for $set too', async () => {
    const allow = vi.fn(() => false);
    const { page, real } = await link({ allow });
    expect([await page.$set({ zoom: 2 }), real.zoom]).toEqual([ERR.NoPermission, 1]);
    expect(allow.mock.calls).toEqual([[AC.SetField, real]]);
  });

  test('decides what can be heard', async () => {
    const { page, real } = await link({ allow: ({ name }) => name === 'Echo' });
    const listener = vi.fn();
    page.$subscribe(Page.methods.Sum, listener);
    await page.echo(1);
    real.sum([1]);
    await settle();
    expect(listener).not.toHaveBeenCalled();
  });
});

describe('a message', () => {
  test.each([
    ['that is not text', { call: 1 }],
    ['that is not JSON', '["call"'],
    ['that is too long', `["get",0,1,"${'x'.repeat(2 ** 24)}",0]`],
    ['of an unknown kind', '["constructor",0]'],
    ['that ends early', '["call",0,1,"Sum",true,1,"[",4000000000]'],
    ['that is too deep', `["call",0,1,"Echo",true,1,${'"[",1,'.repeat(100_000)}0]`],
    ['with a table of nothing', '["call",0,1,"Echo",true,1,"(",0,4000000000]'],
    ['that would set a prototype', '["call",0,1,"Echo",true,1,"(",1,"__proto__",1,"{",0]'],
  ])('%s closes its own connection, and no other', async (_, message) => {
    const { page, real, server, far } = await link();
    const [open, other] = [page.run(), await link({ real })];
    far.deliver(message);
    expect([await server.closed, (await open)[0]]).toEqual([expect.stringContaining('malformed'), ERR.Disconnected]);
    expect(await other.page.sum([1])).toEqual([ERR.Okay, 1]);
  });
});

describe('a client checks', () => {
  test('results', async () => {
    const { page, far } = await link();
    far.alter = (message) => message.replace(/3]$/, '"s3"]');
    expect([await page.sum([3]), errorReason(page)]).toEqual([
      [ERR.WrongType, 0],
      'Page.Sum: total: expected int32 from the server, got "3"',
    ]);
  });

  test('the class of an object', async () => {
    const { page, real, far } = await link();
    far.alter = (message) => message.replace(/\d+]$/, `${real.uid}]`);
    expect(await page.addBox('a')).toEqual([ERR.WrongType, null]);
  });

  test('fields', async () => {
    const { page, real } = await link();
    real._zoom = 'large';
    await settle();
    expect(() => page.zoom).toThrow('Page.zoom: expected double from the server, got "large"');
  });

  test("a callback's arguments", async () => {
    const { page, real } = await link();
    vi.spyOn(real, 'onCount').mockImplementation((_, each) => (each('one', null), ERR.Okay));
    await expect(page.count(1, () => {})).rejects.toMatchObject({ code: ERR.WrongType });
  });
});
