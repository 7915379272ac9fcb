import { availableParallelism } from 'node:os';
import {
  AC,
  ActionError,
  ERR,
  errorReason,
  getObject,
  processMessages,
  queueAction,
  subscribeAction,
} from 'actiongen/runtime';
import { actionThread } from 'actiongen/thread';
import { expect, test } from 'vitest';
import { nextCycle, Project } from '../../support/project.js';

const project = await new Project({
  'idl/a.yaml': `
classes:
  Worker:
    actions: [Activate, Read, Reset, Free]
    allow: [missing-field]
    threaded: [Activate, Read, Sum, Misbehave]
    fields: { Input: int32, Thread: int32, List: 'int32[]', Peer: object, Extra: any, Lacked: string }
    methods:
      Sum: { async: true, params: { Numbers: 'int32[]' }, results: { Total: int32 } }
      Misbehave: { params: { How: string } }
`,
  'worker.js': `
import { parentPort, threadId } from 'node:worker_threads';
import { ActionError, ActionObject, ERR } from 'actiongen/runtime';
import { File, FL } from 'actiongen/classes/file';
import { WorkerMixin } from './generated/index.js';

export class Spoilt extends Error {
  constructor(batch) { super('batch ' + batch); this.batch = batch; }
}
export class Worker extends WorkerMixin(ActionObject) {
  static module = import.meta.url;
  constructor(secret = 'initial') { super(); this.secret = secret; }
  onActivate() {
    this._thread = threadId;
    // As Node does under --watch. It is no answer.
    parentPort?.postMessage({ 'watch:import': [] });
    this._list.push(this.input * 2);
    this._lacked = [this.secret, this.peer, this.extra].join();
    return ERR.Okay;
  }
  onRead(buffer) { buffer.fill(7, 0, 2); return [ERR.Okay, 2]; }
  onReset() { this._list = []; return ERR.Okay; }
  onFree() { return ERR.Okay; }
  async onSum(numbers) { if (numbers[0] === 100) await new Promise((done) => setTimeout(done, 100)); if (numbers[0] < 0) await new Promise(() => {}); return [ERR.Okay, numbers.reduce((a, b) => a + b, this.input)]; }
  onMisbehave(how) {
    this._input = -1;
    if (how === 'fail') return this.$fail(ERR.Failed, this.secret);
    if (how === 'interval') return setInterval(() => {}, 50), ERR.Okay;
    if (how === 'late') return setTimeout(() => { throw new Error('late'); }, 30), ERR.Okay;
    if (how === 'own') throw new Spoilt(7);
    if (how === 'hidden') throw new (class extends TypeError { name = 'Hidden'; })('h');
    if (how === 'many') throw new AggregateError([new DOMException('late', 'TimeoutError')], 'all', { cause: new Spoilt(1) });
    if (how === 'value') throw { code: 5 };
    if (how.startsWith('/')) return File.create({ path: how, flags: FL.NEW }).write(Buffer.from('kept'))[0];
    if (how === 'exit') process.exit(3);
    if (how === 'atob') atob('*');
    throw how === 'code' ? new ActionError(ERR.Failed, how) : new RangeError(how);
  }
}
export class Unmarked extends Worker {}
`,
}).built({ emit: 'js' });
const { Spoilt, Worker, Unmarked } = await project.import('worker.js');

test('the handler runs on another thread, and the fields that it changed come back', async () => {
  const worker = Worker.create({ input: 21, list: [1], extra: () => {} });
  const { extra } = Object.assign(worker, { peer: worker, secret: 'main' });
  const heard = [];
  subscribeAction(worker, AC.Activate, (object, error) =>
    heard.push([error, [...object.list], object.acSetField('input', 0)]),
  );
  expect(await actionThread(AC.Activate, worker)).toBe(ERR.Okay);
  expect(worker.thread).toBeGreaterThan(0);
  expect(heard).toEqual([[ERR.Okay, [1, 42], ERR.Okay]]);
  expect([worker.lacked, worker.peer === worker, worker.extra]).toEqual(['initial,,', true, extra]);
});

test("the twin gets the constructor's arguments if they are plain data, and its reason comes back", async () => {
  const fail = (worker) => actionThread(Worker.methods.Misbehave, worker, { how: 'fail' });
  const [plain, other] = ['given', new (class Database {})()].map((secret) => Worker.create({}, { args: [secret] }));
  expect([await fail(plain), errorReason(plain)]).toEqual([ERR.Failed, 'given']);
  await expect(fail(other)).rejects.toThrow(/argument 1 of Worker's constructor is not plain data/);
  expect(other.reset()).toBe(ERR.Okay);
});

test('results and filled buffers come back', async () => {
  const worker = Worker.create({ input: 1 });
  const whole = Buffer.from([1, 2, 3, 4, 5]);
  const calls = [
    await actionThread(AC.Read, worker, { buffer: whole.subarray(1, 4) }),
    await actionThread(Worker.methods.Sum, worker, { numbers: [2, 3] }),
  ];
  expect([...calls, [...whole]]).toEqual([
    [ERR.Okay, 2],
    [ERR.Okay, 6],
    [1, 7, 7, 4, 5],
  ]);
});

test('what has not opted in gives NoSupport, and bad arguments never leave the thread', async () => {
  const worker = Worker.create();
  const calls = [
    actionThread(AC.Reset, worker),
    actionThread(AC.Show, worker),
    actionThread(AC.Activate, Unmarked.create()),
    actionThread(AC.Read, worker, {}),
    actionThread(AC.Activate, null),
  ];
  expect(await Promise.all(calls)).toEqual([
    ERR.NoSupport,
    ERR.NoSupport,
    ERR.NoSupport,
    [ERR.NullArgs, 0],
    ERR.NullArgs,
  ]);
  await actionThread(AC.Reset, worker);
  expect(errorReason(worker)).toMatch(/^Worker.Reset: .*`threaded`/);
});

test('an object that is in an async call cannot go to a thread, and says why', async () => {
  const worker = Worker.create();
  const summing = worker.sum([100]);
  expect(await actionThread(AC.Activate, worker)).toBe(ERR.Busy);
  expect(errorReason(worker)).toMatch(/^Worker.Activate: .*async call/);
  await summing;
});

test('meanwhile the object is busy, and queued calls and Free wait their turn', async () => {
  const worker = Worker.create();
  const order = [];
  for (const name of ['Activate', 'Reset', 'Show', 'Free']) subscribeAction(worker, AC[name], () => order.push(name));
  const running = actionThread(AC.Activate, worker);
  expect([worker.reset(), worker.acShow(), worker.acSetField('input', 1), worker.acSignal()]).toEqual([
    ERR.Busy,
    ERR.Busy,
    ERR.Busy,
    ERR.Okay,
  ]);
  expect(() => (worker.input = 1)).toThrow(/Busy/);
  expect(await Promise.all([worker.sum([]), actionThread(AC.Activate, worker)])).toEqual([[ERR.Busy, 0], ERR.Busy]);
  queueAction(AC.Reset, worker);
  queueAction(AC.Show, worker);
  expect(worker.free()).toBe(ERR.InUse);
  await running;
  await nextCycle();
  expect([order, getObject(worker.uid)]).toEqual([['Activate', 'Reset', 'Show', 'Free'], null]);
});

test.each([
  ['throw', expect.objectContaining({ constructor: RangeError, message: 'throw' })],
  ['code', expect.objectContaining({ constructor: ActionError, code: ERR.Failed })],
  [
    'atob',
    expect.objectContaining({
      constructor: DOMException,
      code: 5,
      name: 'InvalidCharacterError',
      message: 'Invalid character',
    }),
  ],
  [
    'own',
    expect.objectContaining({
      constructor: Spoilt,
      message: 'batch 7',
      batch: 7,
      stack: expect.stringContaining('onMisbehave'),
    }),
  ],
  ['hidden', expect.objectContaining({ constructor: TypeError, name: 'Hidden' })],
  [
    'many',
    expect.objectContaining({
      constructor: AggregateError,
      errors: [expect.any(DOMException)],
      cause: expect.any(Spoilt),
    }),
  ],
  ['value', expect.objectContaining({ code: 5 })],
  ['exit', /exited with code: 3/],
])('a handler that does "%s" rejects, and leaves the object and the pool usable', async (how, error) => {
  const worker = Worker.create({ input: 4 });
  await expect(actionThread(Worker.methods.Misbehave, worker, { how })).rejects.toThrow(error);
  expect([await actionThread(AC.Activate, worker), worker.list]).toEqual([ERR.Okay, [8]]);
});

test('calls that wait outlive the death of every worker, and have the fields as they were at the call', async () => {
  const deaths = Array.from({ length: availableParallelism() * 2 + 2 }, () =>
    actionThread(Worker.methods.Misbehave, Worker.create(), { how: 'exit' }).catch(({ code }) => code),
  );
  const list = [1];
  const worker = Worker.create({ input: 2, list });
  const waiting = actionThread(AC.Activate, worker);
  list.push(9);
  expect([new Set(await Promise.all(deaths)), await waiting, worker.list]).toEqual([
    new Set([ERR.Terminate]),
    ERR.Okay,
    [1, 4],
  ]);
});

test('a handler that waits for what cannot happen rejects', async () => {
  await expect(actionThread(Worker.methods.Sum, Worker.create(), { numbers: [-1] })).rejects.toThrow(
    /can no longer happen/,
  );
});

test('what one handler leaves running neither hides a stuck one nor fails another', () => {
  const { stdout, stderr } = project.script(`
    import { actionThread } from 'actiongen/thread';
    import { Worker } from './worker.js';
    const run = (name, args) => actionThread(Worker.methods[name], Worker.create(), args).catch(({ message }) => message);
    for (const [how, first] of [['interval', -1], ['late', 100]])
      console.log(await run('Misbehave', { how }), await run('Sum', { numbers: [first] }));
  `);
  expect(stdout).toMatch(/^0 .*can no longer happen.*\n0 \[ 0, 100 \]\n$/);
  expect(stderr).toContain('late');
});

test('a worker that a handler has left clean is used again', () => {
  const { stdout } = project.script(`
    import { AC } from 'actiongen/runtime';
    import { actionThread } from 'actiongen/thread';
    import { Worker } from './worker.js';
    const [worker, threads] = [Worker.create(), new Set()];
    for (let round = 0; round < 3; round++) {
      await actionThread(AC.Activate, worker);
      threads.add(worker.thread);
      await actionThread(Worker.methods.Sum, worker, { numbers: [100] });
    }
    console.log(threads.size);
  `);
  expect(stdout).toBe('1\n');
});

test('what a File has buffered on a worker is written when the call ends', async () => {
  await actionThread(Worker.methods.Misbehave, Worker.create(), { how: project.path('log') });
  expect(project.read('log')).toBe('kept');
});

test('threads back to back do not starve a queued call, or undo what the caller wrote meanwhile', async () => {
  const [worker, buffer] = [Worker.create({ list: [1] }), new Uint8Array(4)];
  const first = actionThread(AC.Read, worker, { buffer, length: 2 });
  buffer[3] = 9;
  queueAction(AC.Reset, worker);
  processMessages();
  await first;
  await actionThread(AC.Activate, worker);
  expect([worker.list, [...buffer]]).toEqual([[0], [7, 7, 0, 9]]);
});

test('a busy pool keeps the process alive, and an idle one does not', () => {
  const { status, stdout } = project.script(`
    import { AC } from 'actiongen/runtime';
    import { actionThread } from 'actiongen/thread';
    import { Worker } from './worker.js';
    const worker = Worker.create({ input: 2 });
    actionThread(AC.Activate, worker).then(() => setTimeout(() => actionThread(AC.Activate, worker).then(() => {
      console.log(worker.list.join());
      // This fires only if something else is still holding the process.
      setTimeout(() => process.exit(1), 5000).unref();
    }), 20));
  `);
  expect([status, stdout]).toEqual([0, '4,4\n']);
});
