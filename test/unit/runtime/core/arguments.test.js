import { runInNewContext } from 'node:vm';
import { action, ActionObject, ERR, processMessages, queueAction } from 'actiongen/runtime';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { generate } from '../../../support/in-process.js';

const generated = await generate(`
flags:
  Bits: { values: { LOW: 1, TOP: 0x80000000 } }
  Wide: { bits: 64, values: { LOW: 1, TOP: 0x8000000000000000 } }
structs:
  Link: { fields: { Next: Link?, Other: Link?, Size: { type: int64, default: 1 } } }
  Point: { fields: { X: double, Y: double } }
  Room: { fields: { Floor: int32, Note: string? } }
  Desk: { fields: { Floor: int32, Seat: int64, Note: string? } }
  Booth: { fields: { Floor: int32, Phone: string } }
  Size: { fields: { W: { type: int32, min: 1 }, H: { type: int32, min: 1 } } }
  Frame: { fields: { Sizes: { type: 'Size[]', default: [{ W: 1 }, { H: 2 }] } } }
classes:
  Other: {}
  Echo:
    methods:
      Bits: { params: { A: Bits, B: { type: Wide, default: TOP } } }
      Peer: { params: { A: Echo } }
      Link: { params: { A: Link } }
      Path: { params: { Points: { type: 'Point[]', min: 1 } } }
      Sized: { params: { Length: { type: uint8, sizeOf: Data }, Data: { type: bytes, default: [1, 2] } } }
      Either: { params: { A: int64 | double | Echo | string } }
      Go: { params: { To: 'Room | Desk | Booth | (Room | Desk)[]' } }
      Fit: { params: { To: { type: Size, default: { W: 5 } }, In: Frame? } }
      Skip: { params: { Count: { type: int64, default: 5 } } }
      Proto: { params: { ToString: function?, ValueOf: any? } }
`);
class Other extends generated.OtherMixin(ActionObject) {}
class Echo extends generated.EchoMixin(ActionObject) {}
let received;
for (const name of Object.keys(Echo.methods)) Echo.prototype[`on${name}`] = (...args) => ((received = args), ERR.Okay);
const echo = Echo.create();

/** What the handler got, or else the code. */
const call = (method, ...args) => echo[method](...args) || received;

test('32-bit flags are taken signed and arrive unsigned', () => {
  expect(call('bits', 0x80000000 | 1)).toEqual([0x80000001, 2n ** 63n]);
});

test('64-bit flags take a number and arrive as a bigint', () => {
  expect(call('bits', 0, 1)).toEqual([0, 1n]);
});

test('flags refuse a bit that is not declared', () => {
  expect([call('bits', 2), call('bits', 2 ** 32 + 1), call('bits', 1, 2n), call('bits', 1, -1n)]).toEqual(
    Array(4).fill(ERR.Args),
  );
});

test('an object must be alive and of the class', () => {
  const gone = Echo.create();
  gone.free();
  expect(call('peer', echo.uid)[0]).toBe(echo);
  expect([Other.create(), {}, gone, gone.uid, null].map((each) => call('peer', each))).toEqual([
    ERR.Args,
    ERR.Args,
    ERR.NoMatchingObject,
    ERR.NoMatchingObject,
    ERR.NullArgs,
  ]);
});

test('a canonical value arrives as itself', () => {
  const points = [{ x: 1, y: 2 }];
  expect(call('path', points)[0]).toBe(points);
});

test("a value that is converted leaves the caller's alone", () => {
  const link = Object.freeze({ size: 2 });
  expect(call('link', link)).toEqual([{ next: null, other: null, size: 2n }]);
});

test('a cyclic value that is converted leads back into its copy', () => {
  const link = {};
  link.next = { next: link };
  const [copy] = call('link', link);
  expect(copy.next.next).toBe(copy);
  expect(copy.next.size).toBe(1n);
});

const chain = (length, link) => Array.from({ length }).reduce(link, null);

test('a value that shares its parts is walked once', () => {
  expect(echo.link(chain(200, (next) => ({ next, other: next })))).toBe(ERR.Okay);
});

test('a value that is too deep is refused', () => {
  expect(echo.link(chain(100_000, (next) => ({ next })))).toBe(ERR.OutOfRange);
});

test('a huge list of holes is refused at the first', () => {
  expect(echo.path(new Array(2 ** 32 - 1))).toBe(ERR.NullArgs);
});

test('a size defaults to its buffer, even a later or a default one', () => {
  expect(call('sized')).toEqual([2, Uint8Array.of(1, 2)]);
});

test('a size may exceed neither its buffer nor its type', () => {
  expect([call('sized', 3), call('sized', undefined, new Uint8Array(256))]).toEqual([ERR.OutOfRange, ERR.OutOfRange]);
});

test('a union converts only if no option takes the value as it is', () => {
  expect([1, 1n, 'a'].map((each) => call('either', each)[0])).toEqual([1, 1n, 'a']);
  expect([call('either', true), call('either', 2n ** 63n)]).toEqual([ERR.Args, ERR.OutOfRange]);
});

/** The same through the queue, which copies everything. */
function queued(method, args) {
  received = undefined;
  return queueAction(Echo.methods[method], echo, args) || (processMessages(), received);
}

test.each([
  ['takes the struct that declares them', { floor: 1, seat: 7, junk: 1 }, { floor: 1, seat: 7n, note: null }],
  [
    'in a list too',
    [{ floor: 1, seat: 7 }, { floor: 2 }],
    [
      { floor: 1, seat: 7n, note: null },
      { floor: 2, note: null },
    ],
  ],
  ['keeps those of two structs', { floor: 1, seat: 7, phone: 3 }, { floor: 1, seat: 7n, note: null, phone: 3 }],
  [
    'keeps one that the struct that fits exactly lacks',
    { floor: 1, note: null, seat: 7n },
    { floor: 1, note: null, seat: 7n },
  ],
])('a union drops no key that one of its structs declares: it %s', (_, to, arrives) => {
  expect([call('go', to), queued('Go', { to })]).toEqual([[arrives], [arrives]]);
});

test('a call is not refused for its own default, though it would be for the same value', () => {
  const filled = [
    { w: 5, h: 0 },
    {
      sizes: [
        { w: 1, h: 0 },
        { w: 0, h: 2 },
      ],
    },
  ];
  expect([call('fit', undefined, {}), queued('Fit', { in: {} })]).toEqual([filled, filled]);
  expect([Echo.methods.Fit.validate({}), call('fit', filled[0])]).toEqual([[], ERR.OutOfRange]);
});

test('validate lists every issue with its path', () => {
  const { Path } = Echo.methods;
  expect(Path.validate({ points: [{ x: 1, y: 2 }, { x: 'a' }] })).toEqual([
    { path: ['points', 1, 'x'], message: 'expected double, got "a"', code: ERR.Args },
    { path: ['points', 1, 'y'], message: 'expected double, got undefined', code: ERR.NullArgs },
  ]);
});

test('validate words a limit on a length', () => {
  const { Path } = Echo.methods;
  expect(Path.validate({ points: [] })).toMatchObject([
    { message: 'expected a length of at least 1, got a list of 0' },
  ]);
});

test('the Standard Schema gives the canonical value', () => {
  const { Bits, Proto } = Echo.methods;
  expect(Bits['~standard'].validate({ a: 1 })).toEqual({ value: { a: 1, b: 2n ** 63n } });
  expect(Proto['~standard'].validate({})).toEqual({ value: { toString: null, valueOf: null } });
});

test('the Standard Schema gives the issue of a wrong value', () => {
  expect(generated.Point['~standard'].validate(null).issues).toHaveLength(1);
});

test('bytes and plain objects of another realm are what they are in this one', () => {
  const [bytes, words, record] = runInNewContext('[Uint8Array.of(1, 2), new Uint16Array(2), { list: [1] }]');
  expect([call('sized', undefined, bytes), call('sized', undefined, words)]).toEqual([[2, bytes], ERR.Args]);
  expect([
    queued('Sized', { data: bytes })[1] === bytes,
    queued('Proto', { valueOf: record })[1].list === record.list,
  ]).toEqual([false, false]);
});

test("a descriptor's params are plain data", () => {
  expect(JSON.stringify(Echo.methods.Skip.params)).toBe('[{"name":"count","type":"int64","optional":true}]');
});

describe('an argument whose name is no parameter', () => {
  function catchWarnings() {
    const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => spy.mockRestore());
    return spy.mock.calls;
  }

  test('is warned of once, and the call is made without it', () => {
    const warnings = catchWarnings();
    for (const ref of [Echo.methods.Skip, 'skip']) expect(action(ref, echo, { cont: 1 })).toBe(ERR.Okay);
    expect(received).toEqual([5n]);
    expect(warnings).toEqual([
      ['Skip has no parameter "cont", so that argument is ignored. It takes: count', 'ActionWarning'],
    ]);
  });

  test('is warned of when the call is queued', () => {
    const warnings = catchWarnings();
    queueAction(Echo.methods.Skip, echo, { Count: 1 });
    processMessages();
    expect(warnings).toEqual([[expect.stringContaining('"Count"'), 'ActionWarning']]);
  });

  test('is not confused with one that is out of order', () => {
    const warnings = catchWarnings();
    expect([action(Echo.methods.Bits, echo, { b: 1n, a: 1 }), warnings]).toEqual([ERR.Okay, []]);
  });
});
