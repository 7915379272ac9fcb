// Objects in a real worker, child process and Web Worker.
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { connect, disconnect } from 'actiongen/remote';
import { ERR, errorReason } from 'actiongen/runtime';
import { build, preview } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { browserTest, openPage } from '../../support/browser.js';
import { Project } from '../../support/project.js';

const project = await new Project({
  'actiongen.yaml': 'emit: js',
  'idl/a.yaml': `
callbacks: { Tick: { params: { Count: int64 } } }
classes:
  Page:
    methods:
      AddBox: { results: { Box: Box } }
      Count: { params: { Each: Tick } }
      Hang: { async: true }
      Crash: { async: true }
      Spin: {}
  Box: { actions: [Move, Read, Seek], fields: { X: { type: double, access: read } } }`,
  'classes.js': `import { ActionObject } from 'actiongen/runtime';
    import { BoxMixin, PageMixin } from './generated/index.js';
    export class Box extends BoxMixin(ActionObject) {
      onMove(x) { this._x += x; return 0; }
      onRead(buffer) { return [0, buffer.fill(7).length]; }
      onSeek(offset) { this._x = offset; return 0; }
    }
    export class Page extends PageMixin(ActionObject) {
      onAddBox() { return [0, (this.last = Box.create())]; }
      onCount(each) { each(1n); return 0; }
      onHang() { return new Promise(() => {}); }
      onCrash() { return new Promise(() => setTimeout(() => { throw new Error('on fire'); })); }
      onSpin() { for (;;); }
    }`,
  'host.js': `import { parentPort } from 'node:worker_threads';
    import { serve } from 'actiongen/remote';
    import { Page } from './classes.js';
    await new Promise((resolve) => setTimeout(resolve, 50));
    await serve(parentPort ?? process, Page.create()).closed;`,
  'use.js': `export async function use(page) {
      const [[, box], buffer, counts] = [await page.addBox(), new Uint8Array(1), []];
      await Promise.all([box.seekStart(1), box.move(2, 0), box.read(buffer), page.count((count) => counts.push(typeof count))]);
      return [box.x, buffer[0], ...counts];
    }`,
  'web-host.js': `import { serve } from 'actiongen/remote';
    import { Page } from './classes.js';
    self.addEventListener('message', ({ ports }) => ports[0] && serve(ports[0], Page.create()).closed.then(postMessage));
    if (self.name !== 'ports') serve(self, Page.create());`,
  'main.js': `import { connect } from 'actiongen/remote';
    import { BoxMixin, PageMixin } from './generated/index.js';
    import { use } from './use.js';
    import Host from './web-host.js?worker';
    Object.assign(window, { use, Host, reach: (port) => connect(port, PageMixin, { classes: [BoxMixin] }) });`,
  'index.html': '<script type="module" src="./main.js"></script>',
}).built();
const { BoxMixin, PageMixin } = await project.import('generated/index.js');
const { use } = await project.import('use.js');
const reach = (port) => connect(port, PageMixin, { classes: [BoxMixin] });
const USED = [3, 7, 'bigint'];

describe.each([
  ['a Worker', (path) => new Worker(path), (host) => host.terminate()],
  ['a child process', (path) => fork(path, { stdio: 'ignore' }), (host) => host.kill('SIGKILL')],
])('in %s', (_, create, kill) => {
  function start(file = 'host.js') {
    const host = create(project.path(file));
    onTestFinished(() => void kill(host));
    return host;
  }

  test('objects, fields, buffers and callbacks work', async () => {
    expect(await use(await reach(start()))).toEqual(USED);
  });

  test('a call that is running ends when it is killed', async () => {
    const host = start();
    const open = (await reach(host)).spin();
    setTimeout(() => kill(host), 50);
    expect(await open).toBe(ERR.Disconnected);
  });

  test('a call ends when it crashes', async () => {
    expect(await (await reach(start())).crash()).toBe(ERR.Disconnected);
  });

  test('connect rejects if it fails to start, or has ended', async () => {
    const host = start('missing.js');
    await expect(reach(host)).rejects.toMatchObject({ code: ERR.Disconnected });
    await expect(reach(host)).rejects.toMatchObject({ code: ERR.Disconnected });
  });

  test('it can end once the client has left', async () => {
    const host = start();
    disconnect(await reach(host));
    expect((await once(host, 'exit'))[0]).toBe(0);
  });
});

test("the reason names a Worker's exception", async () => {
  const page = await reach(new Worker(project.path('host.js')));
  await page.crash();
  expect(errorReason(page)).toBe('the worker has ended with code 1: on fire');
});

test('a process without a channel is refused', async () => {
  await expect(reach(spawn(process.execPath, ['-e', '']))).rejects.toThrow('not started by `fork`');
});

describe('in Chromium, with a Web Worker that Vite has bundled', () => {
  async function evaluate(work) {
    const config = { root: project.dir, configFile: false, logLevel: 'silent' };
    if (!project.has('dist')) await build(config);
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => server.close());
    const { page } = await openPage();
    await page.goto(server.resolvedUrls.local[0]);
    return page.evaluate(work);
  }

  browserTest('objects, fields, buffers and callbacks work', async () => {
    expect(await evaluate('reach(new Host()).then(use)')).toEqual(USED);
  });

  browserTest('they work over a MessagePort', async () => {
    const work = `{ const { port1, port2 } = new MessageChannel();
      new Host({ name: 'ports' }).postMessage(0, [port2]);
      reach(port1).then(use) }`;
    expect(await evaluate(work)).toEqual(USED);
  });

  browserTest('an open call ends when the worker is terminated', async () => {
    const work = `{ const host = new Host();
      reach(host).then((page) => { const open = page.hang(); host.terminate(); return open; }) }`;
    expect(await evaluate(work)).toBe(ERR.Disconnected);
  });

  browserTest('a worker outlives an uncaught exception, and so does its connection', async () => {
    const work = `{ const host = new Host();
      reach(host).then((page) => new Promise((resolve) => { host.onerror = () => resolve(use(page)); page.crash(); })) }`;
    expect(await evaluate(work)).toEqual(USED);
  });

  browserTest("connect rejects if the worker's script does not load", async () => {
    const work = `reach(new Worker(URL.createObjectURL(new Blob(['throw new Error("no")'])))).catch(String)`;
    expect(await evaluate(work)).toContain('the worker has failed to start');
  });
});
