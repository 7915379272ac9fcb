// Unions in which only some structs have a tag.
import { ActionObject, ERR, errorReason } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { generate, Project } from '../../../support/in-process.js';
import { PARTLY_TAGGED, partlyTagged } from '../../../support/unions.js';

const { Args, NullArgs, Okay, OutOfRange } = ERR;

/** Gives what a call makes of a mark: the value that its handler got, or the code and the place of the refusal. */
async function padFor(type) {
  expect(PARTLY_TAGGED, 'the unions that are compiled').toContain(type);
  const project = await new Project(partlyTagged(type)).built();
  const { Mark, PadMixin } = await project.load();
  let heard;
  class Pad extends PadMixin(ActionObject) {
    onPut = (mark) => ((heard = mark), Okay);
  }
  const pad = Pad.create();
  return (mark) => {
    const code = pad.put(mark);
    expect(Mark.validate(mark)[0]?.code ?? Okay).toBe(code);
    return code === Okay ? heard : [code, errorReason(pad).split(': ')[1]];
  };
}

test.each(['Point | Circle | Square', 'Shape | Plain', 'Point | Shape | Tally | Count'])(
  'in %s, the tag says what an object is checked as',
  async (type) => {
    const put = await padFor(type);
    expect(put({ kind: 'circle', radius: -1 })).toEqual([OutOfRange, 'mark.radius']);
    expect(put({ kind: 'circle', x: 1, y: 2 })).toEqual([NullArgs, 'mark.radius']);
    expect(put({ kind: 'oval', x: 1, y: 2 })).toEqual([Args, 'mark.kind']);
    expect(put({ radius: 1 })).toEqual([NullArgs, 'mark.kind']);
    expect(put({ x: 'a' })).toEqual([Args, 'mark.x']);
    expect(put({ kind: 'square' })).toEqual({ kind: 'square', side: 1, x: null });
    expect(put({ x: 2 })).toEqual({ x: 2, y: 0 });
    expect(put({ kind: undefined, x: 2, y: 3 })).toEqual({ x: 2, y: 3 });
  },
);

test('a struct whose fields are all optional does not take what a tagged one refuses', async () => {
  const put = await padFor('Options | Shape');
  expect([{ kind: 'square', side: 'x', fast: true }, { kind: 'oval' }, {}].map(put)).toEqual([
    [Args, 'mark.side'],
    [Args, 'mark.kind'],
    { fast: null },
  ]);
});

test('one tagged struct is enough', async () => {
  const put = await padFor('Circle | Plain');
  expect([{ x: 1, y: '2' }, { kind: 'circle', radius: 'r', x: 1, y: 2 }, 'text'].map(put)).toEqual([
    [Args, 'mark.y'],
    [Args, 'mark.radius'],
    'text',
  ]);
});

test('a second tag tells its own structs apart, and no object may have both', async () => {
  const put = await padFor('Shape | Ping | Pong');
  expect(put({ type: 'pong', b: 1 })).toEqual({ type: 'pong', b: 1 });
  expect(put({ type: 'pong', b: 'x' })).toEqual([Args, 'mark.b']);
  expect(put({ type: 'pang' })).toEqual([Args, 'mark.type']);
  expect(put({ b: 1 })).toEqual([NullArgs, 'mark.type']);
  expect(put({ kind: 'circle', type: 'pong', b: 1 })).toEqual([Args, 'mark.type']);
  expect(put({ kind: 'circle', radius: 1, type: 'pong' })).toEqual([Args, 'mark.type']);
});

test("a schema's output does not get back a tag that the schema left out", async () => {
  const put = await padFor('Shape | Note');
  expect(put({ kind: 'circle', text: 'a' })).toEqual({ text: 'a' });
});

test("a struct that declares the tag's key takes any tag", async () => {
  const put = await padFor('Shape | Named');
  const marks = [
    { kind: 'circle', name: 'a' },
    { kind: 'oval', name: 5 },
    { kind: 'oval', radius: 1 },
    { kind: 'circle', name: 5 },
  ];
  expect(marks.map(put)).toEqual([marks[0], [Args, 'mark.name'], [Args, 'mark.kind'], [NullArgs, 'mark.radius']]);
});

test('a Record takes any tag', async () => {
  const put = await padFor('Shape | Record<string>');
  expect([{ kind: 'oval' }, { note: 5 }].map(put)).toEqual([{ kind: 'oval' }, [Args, 'mark.note']]);
});

test('a recursive union with other options refuses a value that nests too deeply, and takes a cyclic one', async () => {
  const { Chain } = await generate(`
types: { Chain: End | Link | Loose }
structs:
  Link: { fields: { Kind: { const: link }, Next: Chain } }
  End: { fields: { Kind: { const: end } } }
  Loose: { fields: { Rest: Chain } }
`);
  const chain = (length) => Array.from({ length }).reduce((next) => ({ kind: 'link', next }), { kind: 'end' });
  const ring = { kind: 'link' };
  ring.next = { rest: ring };
  expect([chain(500), ring, chain(5000)].map((value) => Chain.validate(value)[0]?.code)).toEqual([
    undefined,
    undefined,
    ERR.OutOfRange,
  ]);
});
