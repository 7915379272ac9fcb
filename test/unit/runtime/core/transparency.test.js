// What other code sees of an object: its fields, and nothing of the runtime's.
import { ActionObject, ERR, getObject, queueAction, processMessages, subscribeAction } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';

const IDL = `
structs:
  Link: { fields: { To: Box, Size: int64 } }
actions:
  Poke: { params: { With: Link? } }
classes:
  Box:
    actions: [Poke, Init]
    fields:
      Count: int32
      Name: { type: string, as: title }
      Secret: { type: string, access: write }
      Data: bytes
      Peer: Box
      Links: Link[]
      Extra: any
      Twice: { type: int32, access: read, virtual: true }
    methods: { Grow: { params: { By: int64 } } }
  Crate: { methods: { Grow: { params: { By: int64 } } } }
`;
const project = await new Project({ 'idl/a.yaml': IDL }).built();
const generated = await project.load();

class Box extends generated.BoxMixin(ActionObject) {
  get _twice() {
    return this._count * 2;
  }
  onInit() {
    return ERR.Okay;
  }
  onPoke() {
    return (this._count++, ERR.Okay);
  }
  onGrow(by) {
    return ((this._count += Number(by)), ERR.Okay);
  }
}

test('JSON has the readable fields under their public names, with objects as UIDs', () => {
  const box = Box.create({ count: 2, title: 't', secret: 's', data: Uint8Array.of(1, 2) });
  Object.assign(box, { peer: box, links: [{ to: box, size: 2n ** 60n }], extra: { when: new Date(0), boxes: [box] } });
  expect(JSON.parse(JSON.stringify([box]))).toEqual([
    {
      count: 2,
      title: 't',
      data: [1, 2],
      peer: box.uid,
      links: [{ to: box.uid, size: '1152921504606846976' }],
      extra: { when: '1970-01-01T00:00:00.000Z', boxes: [box.uid] },
      twice: 4,
    },
  ]);
  box.extra.self = box.extra;
  expect(() => JSON.stringify(box)).toThrow(/circular/);
});

test('toEqual, a spread and a clone see the fields alone', () => {
  const [a, b] = [Box.create({ count: 1 }), Box.create({ count: 1 })];
  subscribeAction(a, generated.AC.Poke, () => {});
  expect(a).toStrictEqual(b);
  expect(a).not.toEqual(Box.create({ count: 2 }));
  expect(Reflect.ownKeys({ ...a }).filter((key) => !String(key).startsWith('_'))).toEqual([]);
  expect(structuredClone(a)).toEqual({ ...a });
  expect(Object.assign(b, a).uid).not.toBe(a.uid);
});

describe('a proxy', () => {
  /** Wraps every object that it gives out, and logs each write. */
  const watch = (target, writes) =>
    new Proxy(target, {
      get(...args) {
        const value = Reflect.get(...args);
        return typeof value === 'object' && value !== null ? watch(value, writes) : value;
      },
      set: (...args) => (writes.push(args[1]), Reflect.set(...args)),
    });

  test('sees each change to a field, whichever way the call comes, and subscribers still hear', () => {
    const [box, writes, heard] = [Box.create(), [], []];
    const view = watch(box, writes);
    subscribeAction(view, generated.AC.Poke, (object) => heard.push(object === box));
    view.poke();
    view.grow(1);
    queueAction(generated.AC.Poke, view);
    processMessages();
    view.acSetField('count', 7);
    expect([writes, heard, view.uid]).toEqual([Array(4).fill('_count'), [true, true], box.uid]);
    expect([view.free(), view.poke(), getObject(box.uid)]).toEqual([ERR.Okay, ERR.NoMatchingObject, null]);
  });

  test('that a constructor returns is the object', () => {
    const writes = [];
    class Watched extends Box {
      constructor() {
        super();
        return new Proxy(this, { set: (...args) => (writes.push(args[1]), Reflect.set(...args)) });
      }
    }
    const box = Watched.create();
    getObject(box.uid).poke();
    expect([writes, getObject(box.uid) === box]).toEqual([['_count'], true]);
  });
});

describe('a module that is loaded again', () => {
  const load = async (idl) => (await new Project({ 'idl/a.yaml': idl }).built()).load();

  test('serves the objects that already live, through their overrides and to their subscribers', async () => {
    const again = await load(IDL.replace('Poke: {', 'Poke: { doc: New., '));
    const Again = again.BoxMixin(ActionObject);
    const [box, heard] = [
      class extends Box {
        poke() {
          return super.poke() || ERR.Skip;
        }
      }.create(),
      [],
    ];
    subscribeAction(box, generated.AC.Poke, () => heard.push('old'));
    subscribeAction(box, again.AC.Poke, () => heard.push('new'));
    expect([again.acPoke(box), queueAction(Again.methods.Grow, box, { by: 5 })]).toEqual([ERR.Skip, ERR.Okay]);
    processMessages();
    expect([box.count, heard]).toEqual([6, ['old', 'new']]);
  });

  test.each([
    ['another id', 'Poke: {', 'Poke: { id: 900, '],
    ['another parameter', 'With: Link?', 'With: int32?'],
    ['another struct of the same name', 'Size: int64', 'Size: double'],
  ])('keeps apart an action with %s', async (_, from, to) => {
    expect((await load(IDL.replace(from, to))).acPoke(Box.create())).toBe(ERR.NoAction);
  });

  test("keeps apart two classes' methods that look alike", () => {
    const { Grow } = generated.CrateMixin(ActionObject).methods;
    const box = Box.create();
    queueAction(Grow, box, { by: 1 });
    processMessages();
    expect(box.count).toBe(0);
  });
});
