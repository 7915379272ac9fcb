// What reaches a worker and comes back: values, output and stray exceptions.
import { existsSync } from 'node:fs';
import { ERR } from 'actiongen/runtime';
import { actionThread } from 'actiongen/thread';
import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const project = await new Project({
  'idl/a.yaml': `
structs:
  Box: { fields: { Content: any } }
classes:
  Probe:
    threaded: [Run]
    fields: { Extra: any, Box: Box?, Data: bytes }
    methods:
      Run: { async: true, params: { Step: string, Given: any?, Bytes: bytes? }, results: { Value: any? } }
`,
  'probe.js': `
import { setTimeout as sleep } from 'node:timers/promises';
import { File, FL } from 'actiongen/classes/file';
import { ActionObject, ERR } from 'actiongen/runtime';
import { ProbeMixin } from './generated/index.js';

export class Money { cents = 5; }
const throwSoon = () => setTimeout(() => { throw new Error('from the timer'); });
const STEPS = {
  nothing() {},
  kinds: (probe, given, bytes) => [probe.key, probe.extra, probe.data, given, bytes].map((each) => each?.constructor?.name),
  extra: (probe) => probe.extra,
  box: (probe) => probe.box,
  replace: (probe) => void (probe._extra = Buffer.from('new')),
  giveMoney: () => new Money(),
  keepMoney: (probe) => void (probe._extra = new Money()),
  talk() { for (let line = 0; line < 200; line++) console.log(line), console.error(line); },
  throwWhileBusy() { throwSoon(); for (const end = Date.now() + 30; Date.now() < end; ); },
  async throwWhileWaiting() { throwSoon(); await sleep(30); },
  loseData: () => File.create({ path: '/dev/full', flags: FL.WRITE }).dataText('a'),
};
export class Probe extends ProbeMixin(ActionObject) {
  static module = import.meta.url;
  constructor(key) { super(); this.key = key; }
  async onRun(step, given, bytes) { return [ERR.Okay, await STEPS[step](this, given, bytes)]; }
}
const makeClass = () => class extends Probe { static module = import.meta.url; };
export const [First, Second] = [makeClass(), makeClass()];
`,
}).built({ emit: 'js' });
const { Money, Probe, Second } = await project.import('probe.js');

const run = (probe, step, args) => actionThread(Probe.methods.Run, probe, { step, ...args });
const runAlone = (step) =>
  project.script(`
    import { actionThread } from 'actiongen/thread';
    import { Probe } from './probe.js';
    const [code] = await actionThread(Probe.methods.Run, Probe.create(), { step: '${step}' });
    console.log('gave', code);`);

describe('a Buffer', () => {
  const bytes = () => Buffer.from([1, 255]);

  test('is a Buffer on the worker, wherever it is given', async () => {
    const probe = Probe.create({ extra: bytes(), data: bytes() }, { args: [bytes()] });
    expect(await run(probe, 'kinds', { given: bytes(), bytes: bytes() })).toEqual([ERR.Okay, Array(5).fill('Buffer')]);
  });

  test('comes back as one, and a field that holds one is not taken to have changed', async () => {
    const extra = new Map([['key', [bytes(), Object.create(null)]]]);
    const probe = Probe.create({ extra });
    expect(await run(probe, 'extra')).toStrictEqual([ERR.Okay, extra]);
    expect(probe.extra).toBe(extra);
  });
});

describe('an instance of a class', () => {
  test.each([
    ['Probe.extra', 'extra', { extra: [new Money()] }],
    ['Probe.extra', 'extra', { extra: new (class extends Map {})() }],
    ['Probe.box', 'box', { box: { content: new Money() } }],
    ['the argument given of Probe.Run', 'nothing', {}, { given: new Money() }],
    ['the argument given of Probe.Run', 'nothing', {}, { given: new (class extends Uint8Array {})() }],
    ['the result value of Probe.Run', 'giveMoney'],
    ['Probe.extra', 'keepMoney'],
  ])('is refused in %s, by the step %s', async (what, step, fields, args) => {
    await expect(run(Probe.create(fields), step, args)).rejects.toThrow(`${what} holds an instance of a class`);
  });

  test('stays in a field that the handler does not read', async () => {
    const probe = Probe.create({ extra: new Money() });
    expect([(await run(probe, 'nothing'))[0], probe.extra]).toStrictEqual([ERR.Okay, new Money()]);
  });

  test('can be replaced in such a field', async () => {
    const probe = Probe.create({ extra: new Money() });
    await run(probe, 'replace');
    expect(probe.extra).toStrictEqual(Buffer.from('new'));
  });

  test('goes if the class is one that cloning keeps', async () => {
    const extra = [new Date(5), /a/g, new Set([1]), Float32Array.of(1), new RangeError('far')];
    expect(await run(Probe.create({ extra }), 'extra')).toStrictEqual([ERR.Okay, extra]);
  });
});

test('a function in an argument is refused by name', async () => {
  await expect(run(Probe.create(), 'nothing', { given: [() => {}] })).rejects.toThrow(
    'the argument given of Probe.Run holds a function',
  );
});

test('two classes that the worker cannot tell apart are refused', async () => {
  await expect(run(Second.create(), 'nothing')).rejects.toThrow(/exports several classes of Probe/);
});

test('all that a handler has logged is printed before the call ends', () => {
  const lines = Array.from({ length: 200 }, (_, line) => `${line}\n`).join('');
  expect(runAlone('talk')).toMatchObject({ stdout: `${lines}gave 0\n`, stderr: lines });
});

test.each(['throwWhileBusy', 'throwWhileWaiting'])("an exception from a handler's timer is a warning: %s", (step) => {
  expect(runAlone(step)).toMatchObject({ status: 0, stdout: 'gave 0\n', stderr: expect.stringContaining('the timer') });
});

test.skipIf(!existsSync('/dev/full'))('a File that loses its bytes on the worker rejects the call', async () => {
  await expect(run(Probe.create(), 'loseData')).rejects.toThrow(/no space left/);
});
