import { ERR, errorReason } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { Box, link } from '../../../support/remote.js';

const { page, real } = await link();
const nest = (depth) => (depth === 0 ? 1 : [nest(depth - 1)]);

test.each([
  ['scalars', [null, true, '', 's[', '\ud800"\n', 1.5, -0, NaN, -Infinity, 0n, -(2n ** 70n), undefined]],
  ['bytes and dates', { bytes: new Uint8Array([0, 255]), when: new Date(5), none: new Uint8Array() }],
  ['keys of every kind', JSON.parse('{ "__proto__": { "a": 1 }, "constructor": 2, "": 3, "1": [[]] }')],
  ['the deepest list', nest(511)],
])('%s come back as they were', async (_, value) => {
  const [code, echoed] = await page.echo(value);
  expect([code, Object.entries(echoed)]).toEqual([ERR.Okay, Object.entries(value)]);
});

test('structs have their defaults filled in, and unions their own keys', async () => {
  const marks = [
    { kind: 'dot', size: 1 },
    { kind: 'dash', length: 2 },
  ];
  const spots = [
    { x: 1, y: 2, near: null },
    { x: 3, y: 4, near: null },
  ];
  expect(await page.mirror([{ x: 1 }, { x: 3, y: 4 }], marks)).toEqual([ERR.Okay, spots, marks]);
});

test("a struct may be a class's instance, and its other keys stay behind", async () => {
  const spot = new (class {
    element = () => {};
    get x() {
      return 5;
    }
  })();
  expect((await page.mirror([spot], []))[1]).toEqual([{ x: 5, y: 2, near: null }]);
});

test("the server's structs leave their other keys behind too", async () => {
  real._spots = [{ x: 1, y: 2, near: null, hidden: Box.create() }];
  expect(await page.$get('spots')).toEqual([ERR.Okay, [{ x: 1, y: 2, near: null }]]);
});

const cycle = [];
cycle.push(cycle, cycle);
let doubling = ['x'.repeat(100)];
for (let level = 0; level < 60; level++) doubling = [doubling, doubling];

test.each([
  [
    'a Map',
    { in: [new Map()] },
    ERR.NoSupport,
    'Page.Echo: value.in[0]: expected plain data, which can be sent, got an instance of Map',
  ],
  ['a symbol', Symbol(), ERR.NoSupport, 'Symbol()'],
  ['a function', () => {}, ERR.NoSupport, 'a function can be sent only'],
  ['a local object', Box.create(), ERR.NoSupport, 'a local object cannot be sent'],
  ['a cycle', cycle, ERR.OutOfRange, 'at most 512 levels'],
  ['a list that is too deep', nest(513), ERR.OutOfRange, 'at most 512 levels'],
  ['long text', 'x'.repeat(2 ** 24), ERR.DataSize, 'at most 16777216 characters'],
  ['text that JSON makes long', '\0'.repeat(3_000_000), ERR.DataSize, 'at most'],
  ['a large buffer', new Uint8Array(2 ** 25), ERR.DataSize, 'at most'],
  ['a value that doubles at each level', doubling, ERR.DataSize, 'at most'],
])('%s is refused, and the connection stays', async (_, value, code, reason) => {
  expect([(await page.echo(value))[0], errorReason(page)]).toEqual([code, expect.stringContaining(reason)]);
  expect(await page.sum([1])).toEqual([ERR.Okay, 1]);
});

test('calls that do not fit in one message go in several', async () => {
  const text = 'x'.repeat(7_000_000);
  const answers = await Promise.all([page.echo(text), page.echo(text), page.echo(text)]);
  expect(answers.map(([, echoed]) => echoed.length)).toEqual([text.length, text.length, text.length]);
});

test('a result that cannot be sent says that the call was made', async () => {
  real.work = () => new Set();
  expect([await page.run(), errorReason(page)]).toEqual([[ERR.NoSupport, null], expect.stringContaining('was made')]);
});
