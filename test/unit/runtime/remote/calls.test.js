import { connect, disconnect, serve } from 'actiongen/remote';
import { AC, ActionError, acShow, checkAction, ERR, errorReason, getClass } from 'actiongen/runtime';
import { describe, expect, test, vi } from 'vitest';
import { Box, link, makePorts, Page, PageMixin, settle } from '../../../support/remote.js';

describe('a call', () => {
  test('gives its results', async () => {
    const { page } = await link();
    expect(await page.sum([1, 2])).toEqual([ERR.Okay, 3]);
  });

  test('that is refused gives the code, starting values and the reason of a local one', async () => {
    const { page, real } = await link();
    const local = [real.sum(['1']), errorReason(real)];
    expect([await page.sum(['1']), errorReason(page)]).toEqual(local);
  });

  test('in a burst leaves its own reason for its caller', async () => {
    const { page } = await link();
    const reasons = [[], ['x'], []].map((amounts) => page.sum(amounts).then(() => errorReason(page)));
    expect(await Promise.all(reasons)).toEqual(['nothing to add', expect.stringContaining('int32'), 'nothing to add']);
  });

  test('that succeeds clears an earlier reason', async () => {
    const { page } = await link();
    await page.sum([]);
    await page.sum([1]);
    expect(errorReason(page)).toBe('');
  });

  test('takes its arguments at once, and keeps its order among many', async () => {
    const { page } = await link();
    const amounts = [0];
    const answers = Array.from({ length: 250 }, (_, index) => page.sum(amounts.fill(index)));
    expect((await Promise.all(answers)).map(([, total]) => total)).toEqual([...answers.keys()]);
  });

  test('shares a message with the others of its tick', async () => {
    const { page, near } = await link();
    near.sent.length = 0;
    await Promise.all([page.sum([1]), page.sum([2]), page.$set({ zoom: 2 })]);
    expect(near.sent).toHaveLength(1);
  });

  test('that is async lets later ones pass', async () => {
    const { page, real } = await link();
    let finish;
    real.work = () => new Promise((resolve) => (finish = resolve));
    const slow = page.run();
    expect(await page.sum([1])).toEqual([ERR.Okay, 1]);
    finish('late');
    expect(await slow).toEqual([ERR.Okay, 'late']);
  });

  test('of an action that the class lacks gives NoAction', async () => {
    const { page } = await link();
    expect([await page.acShow(), await page.acSeekEnd(1)]).toEqual([ERR.NoAction, ERR.NoAction]);
  });

  test('by a shortcut fills in what the shortcut does', async () => {
    const [, box] = await (await link()).page.addBox('a');
    await box.seekEnd(3);
    const first = box.x;
    await box.acSeekCurrent(4);
    expect([first, box.x]).toEqual([203, 104]);
  });

  test('by a stub is refused, and says that the object is remote', async () => {
    const { page } = await link();
    expect([acShow(page), errorReason(page)]).toEqual([ERR.Args, expect.stringContaining('got a remote object')]);
  });

  test('takes a buffer that has been detached as empty', async () => {
    const { page } = await link();
    const bytes = new Uint8Array(4);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    expect(await page.echo(bytes)).toEqual([ERR.Okay, new Uint8Array()]);
  });

  test('fills the buffer that it was given, and only where the handler wrote', async () => {
    const [, box] = await (await link()).page.addBox('a');
    const memory = new Uint8Array([1, 2, 3, 4]);
    const reading = box.read(memory.subarray(1), 2);
    memory[3] = 5;
    expect([await reading, [...memory]]).toEqual([
      [ERR.Okay, 2],
      [1, 7, 7, 5],
    ]);
  });
});

test('reflection knows a remote object', async () => {
  const [, box] = await (await link()).page.addBox('a');
  expect([getClass(box).name, checkAction(box, AC.Move), checkAction(box, AC.Show)]).toEqual(['Box', true, false]);
});

describe('an exception', () => {
  async function catchFrom(thrown) {
    const { page, real } = await link();
    real.work = () => Promise.reject(thrown);
    return page.run().catch((error) => error);
  }

  test('keeps its class, message, properties and cause', async () => {
    const error = await catchFrom(
      Object.assign(new RangeError('far', { cause: new TypeError('why') }), { metres: 9n }),
    );
    expect(error).toBeInstanceOf(RangeError);
    expect(error).toMatchObject({ message: 'far', metres: 9n, cause: { name: 'TypeError', message: 'why' } });
  });

  test('is an ActionError if it was one', async () => {
    const error = await catchFrom(new ActionError(ERR.Busy, 'wait'));
    expect([error instanceof ActionError, error.code, error.message]).toEqual([true, ERR.Busy, 'wait (Busy)']);
  });

  test('leaves behind its stack, its objects and its functions', async () => {
    const thrown = Object.assign(new Error('no'), { name: 'Mine', box: Box.create(), retry() {}, stack: 'hidden' });
    const error = await catchFrom(thrown);
    expect([error.name, Object.keys(error), error.stack.includes('hidden')]).toEqual(['Mine', [], false]);
  });

  test('may be its own cause', async () => {
    const thrown = new Error('again');
    thrown.cause = thrown;
    expect((await catchFrom(thrown)).cause.message).toBe('again');
  });

  test('need not be an error', async () => {
    expect(await catchFrom({ plain: 1 })).toEqual({ plain: 1 });
  });

  test('that is too large is cut short', async () => {
    expect((await catchFrom(new Error('x'.repeat(2 ** 24)))).message).toHaveLength(1000);
  });
});

describe('a callback', () => {
  test('is called in order, before the answer, with remote objects', async () => {
    const { page } = await link();
    const [, box] = await page.addBox('a');
    await page.$set({ chosen: box });
    const heard = [];
    await page.count(2, (count, given) => heard.push([count, given === box]));
    expect(heard).toEqual([
      [1, true],
      [2, true],
    ]);
  });

  test('is sent while the handler is still running', async () => {
    const { page, real, far } = await link();
    vi.spyOn(real, 'onCount').mockImplementation(
      (_, each) => (each(1, null), far.sent.at(-1).includes('callback') ? 0 : 1),
    );
    expect(await page.count(1, () => {})).toBe(ERR.Okay);
  });

  test('that is async gives its answer to the handler', async () => {
    const { page } = await link();
    expect(await page.poll(async (question) => question.length)).toEqual([ERR.Okay, 9]);
  });

  test('has its answer checked', async () => {
    const { page } = await link();
    await expect(page.poll(async () => 'nine')).rejects.toThrow(`the callback's result: expected int32, got "nine"`);
  });

  test.each([
    ['that is async', (page, fail) => page.poll(fail)],
    ['that returns nothing', (page, fail) => page.count(1, fail)],
  ])('%s passes its exception on to the caller', async (_, call) => {
    const fail = () => {
      throw new SyntaxError('mine');
    };
    await expect(call((await link()).page, fail)).rejects.toThrow(SyntaxError);
  });

  test('that has to return a value at once is refused', async () => {
    expect(await (await link()).page.filter(() => true)).toBe(ERR.NoSupport);
  });

  test('is the same function each time that it arrives', async () => {
    const { page, real } = await link();
    const listener = () => {};
    await page.$set({ listener });
    const first = real.listener;
    await page.$set({ listener: null });
    await page.$set({ listener });
    expect(real.listener).toBe(first);
  });

  test('can be kept, and does nothing once the connection has ended', async () => {
    const { page, real, server } = await link();
    const listener = vi.fn();
    await page.$set({ listener });
    real.listener(1, null);
    await settle();
    server.close();
    real.listener(2, null);
    await settle();
    expect(listener.mock.calls).toEqual([[1, null]]);
  });

  test('that is open when the client leaves rejects with Disconnected', async () => {
    const { page, real } = await link();
    const poll = vi.spyOn(real, 'onPoll');
    await page.poll(() => (disconnect(page), new Promise(() => {})));
    await expect(poll.mock.results[0].value).rejects.toMatchObject({ code: ERR.Disconnected });
  });
});

describe.each([
  ['server.close()', ({ server }) => server.close(), 'the server has closed the connection'],
  ['disconnect()', ({ page }) => disconnect(page), 'the client has disconnected'],
  ['a closed port', ({ near, far }) => (near.end(), far.end()), 'the port has closed'],
])('after %s', (_, end, reason) => {
  test('open and later calls give Disconnected', async () => {
    const ends = await link();
    const open = ends.page.run();
    await settle();
    end(ends);
    const outcomes = [await open, await ends.page.$get('zoom'), await ends.page.$set({ zoom: 2 })];
    expect(outcomes).toEqual([[ERR.Disconnected, null], [ERR.Disconnected, null], ERR.Disconnected]);
  });

  test('both sides know why', async () => {
    const ends = await link();
    end(ends);
    expect([await ends.server.closed, await ends.page.$closed]).toEqual([reason, reason]);
  });

  test('the objects are no longer watched', async () => {
    const ends = await link();
    end(ends);
    await settle();
    expect(Object.getOwnPropertyDescriptor(ends.real, '_zoom')).toHaveProperty('value', 1);
  });
});

test('a call that was made just before disconnect() is still carried out', async () => {
  const { page, real, server } = await link();
  void page.$set({ zoom: 3 });
  disconnect(page);
  await server.closed;
  expect(real.zoom).toBe(3);
});

test('a port that throws ends the connection', async () => {
  const { page, near } = await link();
  near.alter = () => {
    throw new Error('broken pipe');
  };
  expect([(await page.sum([1]))[0], errorReason(page)]).toEqual([ERR.Disconnected, 'the port has failed: broken pipe']);
});

test('a port that rejects ends the connection', async () => {
  const { page, near } = await link();
  near.send = () => Promise.reject(new Error('broken pipe'));
  expect((await page.sum([1]))[0]).toBe(ERR.Disconnected);
});

test('a port may deliver at once', async () => {
  const [far, near] = makePorts();
  [far.send, near.send] = [(message) => near.deliver(message), (message) => far.deliver(message)];
  serve(far, Page.create());
  const page = await connect(near, PageMixin);
  const answers = [];
  const codes = Array.from({ length: 150 }, () => page.count(1, () => answers.push(page.sum([1]))));
  expect(new Set(await Promise.all(codes))).toEqual(new Set([ERR.Okay]));
  expect(await Promise.all(answers)).toEqual(Array(150).fill([ERR.Okay, 1]));
});
