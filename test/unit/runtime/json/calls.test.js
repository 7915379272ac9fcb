import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import { Memory } from 'actiongen/classes';
import { callJson, standardJson, toJson } from 'actiongen/json';
import { AC, action, ActionObject, acSeek, ERR, POS } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { generate } from '../../../support/in-process.js';

const g = await generate(`
enums: { Hue: { values: [RED, GREEN] } }
classes:
  Till:
    actions: [LostFocus]
    fields: { Total: { type: int64, access: read }, Tint: Hue }
    methods:
      Add: { params: { Amount: int64, Times: { type: int32, default: 1 } }, results: { Total: int64 } }
      Later: { async: true, params: { Amount: int64 }, results: { Total: int64 } }
      Merge: { params: { Other: Till } }
      Self: { results: { Self: Till } }
      Burst: {}
`);

class Till extends g.TillMixin(ActionObject) {
  onAdd(amount, times) {
    return amount < 0n
      ? this.$fail(ERR.InvalidValue, 'no refunds')
      : [ERR.Okay, (this._total += amount * BigInt(times))];
  }
  async onLater(amount) {
    return this.onAdd(await amount, 1);
  }
  onMerge() {
    return ERR.Okay;
  }
  onSelf() {
    return [ERR.Okay, this];
  }
  onBurst() {
    throw new RangeError('burst');
  }
  onLostFocus() {
    return ERR.Okay;
  }
}

test.each([
  ['Add', { amount: '9007199254740993' }, { error: 'Okay', results: { total: '9007199254740993' } }],
  [Till.methods.Add, { amount: 2, times: 3 }, { error: 'Okay', results: { total: '6' } }],
  ['Later', { amount: 2 }, { error: 'Okay', results: { total: '2' } }],
  ['Add', { amount: -1 }, { error: 'InvalidValue', reason: 'no refunds' }],
  ['Later', { amount: -1 }, { error: 'InvalidValue', reason: 'no refunds' }],
  ['Add', { amount: 1, Times: 2 }, { error: 'Args', reason: expect.stringMatching(/^Till\.Add\.Times: .*times/) }],
  ['Add', undefined, { error: 'NullArgs', reason: expect.stringMatching(/^Till\.Add\.amount: /) }],
  ['Marge', {}, { error: 'IllegalActionID', reason: expect.stringMatching(/Merge/) }],
  ['Show', {}, { error: 'NoAction', reason: expect.any(String) }],
  ['Merge', { other: 1 }, { error: 'NoSupport', reason: expect.stringMatching(/objects/) }],
  ['Self', {}, { error: 'NoSupport', reason: expect.stringMatching(/^the call was made/) }],
])('a call gives its outcome as JSON (%#)', async (descriptor, data, outcome) => {
  expect(await callJson(Till.create(), descriptor, data)).toEqual(outcome);
});

test("a handler's exception rejects the call", async () => {
  await expect(callJson(Till.create(), 'Burst')).rejects.toThrow('burst');
});

test('a freed object gives a code', async () => {
  const till = Till.create();
  till.free();
  expect((await callJson(till, 'Add', { amount: 1 })).error).toBe('NoMatchingObject');
});

test("SetField's value is read as the field's type", async () => {
  const till = Till.create();
  await callJson(till, 'SetField', { name: 'Tint', value: 'GREEN' });
  expect(toJson(Till, till).tint).toBe('GREEN');
});

test('the buffer that Read fills is among its results', async () => {
  const memory = Memory.create();
  memory.write(new Uint8Array([1, 2, 3]));
  acSeek(memory, 0, POS.START);
  expect((await callJson(memory, 'Read', { buffer: 'AAAA' })).results.buffer).toBe('AQID');
});

describe('permission', () => {
  test.each([
    ['Free', undefined, 'NoPermission'],
    ['Init', undefined, 'NoPermission'],
    ['LostFocus', undefined, 'NoPermission'],
    ['Free', () => true, 'Okay'],
    ['LostFocus', () => true, 'NoPermission'],
    ['Burst', () => false, 'NoPermission'],
    ['Burst', async () => false, 'NoPermission'],
  ])('%s with allow: %s gives %s', async (name, allow, error) => {
    expect((await callJson(Till.create(), name, {}, { allow })).error).toBe(error);
  });

  test('allow is given the descriptor and the object', async () => {
    const [till, asked] = [Till.create(), []];
    await callJson(till, 'Show', {}, { allow: (...args) => asked.push(...args) });
    expect(asked).toEqual([AC.Show, till]);
  });
});

describe("the Model Context Protocol's own server and client", async () => {
  const [till, server] = [Till.create(), new McpServer({ name: 'till', version: '1' })];
  for (const method of Object.values(Till.methods)) {
    server.registerTool(method.name, { inputSchema: standardJson(method) }, async (args) => ({
      content: [{ type: 'text', text: String((await action(method, till, args))[1]) }],
    }));
  }
  const client = new Client({ name: 'test', version: '1' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);

  test('each method is listed as a tool, with its parameters', async () => {
    const { tools } = await client.listTools();
    expect(
      tools.map(({ name, inputSchema }) => [name, ...Object.keys(inputSchema.properties)].join(' ')).sort(),
    ).toEqual(['Add amount times', 'Burst', 'Later amount', 'Merge other', 'Self']);
  });

  test('a call of a tool reaches the handler', async () => {
    const { content } = await client.callTool({ name: 'Add', arguments: { amount: '9007199254740993' } });
    expect(content[0].text).toBe('9007199254740993');
  });

  test('a wrong argument comes back as an error that names it', async () => {
    expect(await client.callTool({ name: 'Add', arguments: { amount: 'many' } })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining('amount') }],
    });
  });
});
