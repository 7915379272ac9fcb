import { File, FileMixin } from 'actiongen/classes';
import { connect, disconnect, serve } from 'actiongen/remote';
import { ActionObject, ERR, newObject } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { generate, Project } from '../../../support/in-process.js';
import { Box, BoxMixin, IDL, link, makePorts, Page, PageMixin, settle } from '../../../support/remote.js';

test('connect may come first, on a port that loses what nobody listens for', async () => {
  const [far, near] = makePorts();
  const connecting = connect(near, PageMixin);
  await settle();
  serve(far, Page.create());
  expect((await connecting).zoom).toBe(1);
});

test('a port can be used again once its connection has ended', async () => {
  const { page, server, near, far } = await link();
  disconnect(page);
  await server.closed;
  serve(far, Page.create({ zoom: 2 }));
  expect((await connect(near, PageMixin)).zoom).toBe(2);
});

describe("on Node's MessagePort", () => {
  test('a second client is refused, and the first goes on', async () => {
    const { port1, port2 } = new MessageChannel();
    serve(port1, Page.create());
    const page = await connect(port2, PageMixin);
    await expect(connect(port2, PageMixin)).rejects.toThrow('the server has a client already');
    expect(await page.sum([1])).toEqual([ERR.Okay, 1]);
    port1.close();
  });

  test.each([
    ['a connect that was refused', (port) => connect(port, BoxMixin).catch(() => {})],
    ['a server that closed at once', (port, server) => connect(port, PageMixin).then(() => server.close())],
  ])('the port can be used again after %s', async (_, useOnce) => {
    const { port1, port2 } = new MessageChannel();
    const server = serve(port1, Page.create());
    await useOnce(port2, server);
    await server.closed;
    serve(port1, Page.create({ zoom: 2 }));
    expect((await connect(port2, PageMixin)).zoom).toBe(2);
    port1.close();
  });

  test('closing the port settles an open call and the server', async () => {
    const { port1, port2 } = new MessageChannel();
    const server = serve(port1, Page.create());
    const open = (await connect(port2, PageMixin)).run();
    port2.close();
    expect([(await open)[0], await server.closed]).toEqual([ERR.Disconnected, 'the port has closed']);
  });

  test('connect rejects if the port has closed before', async () => {
    const { port1 } = new MessageChannel();
    await new Promise((resolve) => port1.once('close', resolve).close());
    await expect(connect(port1, PageMixin)).rejects.toMatchObject({ code: ERR.Disconnected });
  });
});

describe("a client whose definitions differ from the server's", () => {
  async function connectWith(own, theirs) {
    expect(IDL).toContain(own);
    const other = await generate(IDL.replace(own, theirs));
    const [far, near] = makePorts();
    serve(far, Page.create());
    return connect(near, other.PageMixin, { classes: [other.BoxMixin] });
  }

  test.each([
    ['a type', "Amounts: 'int32[]'", "Amounts: 'string[]'", 'amounts of Sum()'],
    ['a method that the server lacks', '      Drop:', '      More: {}\n      Drop:', 'Page has lost more'],
    ['a parameter that the server needs', 'Drop: { params: { Box: Box } }', 'Drop: {}', 'Drop() has gained box'],
    ['the value of an enum', '[LIGHT, DARK]', '[DARK, LIGHT]', 'DARK of Tone'],
    ['a class of which there is no object yet', 'read }, Label: string', 'read }, Label: bool', 'label of Box'],
    ['a field that it would mirror', 'string, access: write', 'string', 'secret of Page is not a stored, readable'],
  ])('in %s is refused, with its name', async (_, own, theirs, message) => {
    await expect(connectWith(own, theirs)).rejects.toThrow(message);
  });

  test.each([
    ['a method', '      Drop: { params: { Box: Box } }\n', '', [ERR.Okay, 3]],
    ['a field', '      Tone: Tone\n', '', [ERR.Okay, 3]],
    ['a member of an enum', '[LIGHT, DARK]', '[LIGHT]', [ERR.Okay, 3]],
    ['a result', ', results: { Total: int32 }', '', ERR.Okay],
  ])('only in that it lacks %s is served', async (_, own, theirs, outcome) => {
    expect(await (await connectWith(own, theirs)).sum([1, 2])).toEqual(outcome);
  });
});

test('a root of another class is refused', async () => {
  const [far, near] = makePorts();
  serve(far, Box.create());
  await expect(connect(near, PageMixin)).rejects.toThrow('the root is a Box, and not a Page');
});

describe("a class that extends another package's", async () => {
  const project = new Project({
    'actiongen.yaml': 'uses: [actiongen/classes]',
    'idl/a.yaml': 'classes: { Log: { extends: File, fields: { Lines: int32 } } }',
  });
  const { LogMixin } = await (await project.built()).load();

  test('needs that mixin in classes', async () => {
    await expect(connect(makePorts()[0], LogMixin)).rejects.toThrow('Log extends File of actiongen, so list its mixin');
  });

  test('has the members of both', async () => {
    const [far, near] = makePorts();
    serve(far, Object.assign(newObject(LogMixin(File))[1], { path: 'a.log', lines: 3 }));
    const log = await connect(near, LogMixin, { classes: [FileMixin] });
    expect([log.path, log.lines]).toEqual(['a.log', 3]);
  });
});

test.each([
  ['a port that is none', () => serve({}, Page.create()), 'serve: expected a port'],
  ['a root that is no object', () => serve(makePorts()[0], {}), 'serve: expected a living object'],
  ['a list as allow', () => serve(makePorts()[0], Page.create(), { allow: [] }), 'expected a function as allow'],
  ['a class without a mixin', () => connect(makePorts()[0], ActionObject), 'expected a generated mixin or a class'],
  ['one mixin as classes', () => connect(makePorts()[0], PageMixin, { classes: BoxMixin }), 'expected a list'],
  ['a local object to disconnect', () => disconnect(Page.create()), 'expected a remote object'],
])('%s is refused', async (_, use, message) => {
  await expect(async () => use()).rejects.toThrow(message);
});
