import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const IDL = `
types:
  Json: 'string | double | bool | Json?[] | Record<Json?>'
structs:
  Tree: { fields: { Box: Box?, Below: 'Tree[]' } }
callbacks:
  Tick: { params: { Box: Box } }
  Ask: { returns: Box, async: true }
  Pick: { returns: bool }
classes:
  Page:
    fields:
      Zoom: double
      Boxes: { type: 'Box[]', access: read }
      Chosen: Box?
      Data: Json?
      Listener: Tick?
      Secret: { type: string, access: write }
      Title: { type: string, virtual: true }
    methods:
      AddBox: { params: { Label: string, Size: { type: int32, default: 1 } }, results: { Box: Box } }
      Hold: { params: { Box: Box } }
      Grow: { async: true, params: { Tree: Tree, Data: Json? }, results: { Tree: Tree } }
      Use: { params: { Tick: Tick, Ask: Ask? } }
      Filter: { params: { Pick: Pick } }
  Box: { actions: [Move, Read], fields: { X: double } }
  Star: { extends: Box, fields: { Points: int32, Area: { type: double, virtual: true } } }
  Twin: { actions: [Move, Read], fields: { X: double } }
`;

const TYPED = `
import { AC, ERR, errorReason } from 'actiongen/runtime';
import { connect, disconnect, isRemote, type Remote, serve } from 'actiongen/remote';
import { observe } from 'actiongen/state';
import { BoxMixin, type BoxObject, type Json, PageMixin, type PageObject, StarMixin, type StarObject, type TwinObject } from './generated/index.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is = <Expected>() => <Actual>(_: Actual, ..._same: Same<Actual, Expected> extends true ? [] : [never]): void => {};

export async function use(worker: Worker, port: MessagePort, local: BoxObject, star: Remote<StarObject>, twin: Remote<TwinObject>) {
  const page: Remote<PageObject> = await connect(worker, PageMixin, { classes: [BoxMixin] });
  serve(port, local, { allow: ({ name }, object) => name === 'Move' && object === local });
  serve({ send(_: string) {}, listen() {} }, local);
  const inferred = await connect(port, PageMixin);
  is<number>()(inferred.zoom);

  const [error, box] = await page.addBox('a');
  if (error !== ERR.Okay || !box) return errorReason(page);
  is<Remote<BoxObject>>()(box);
  is<Promise<ERR>>()(box.move(1, 2));
  is<Promise<ERR>>()(page.acShow());
  is<number>()((await box.read(new Uint8Array(1)))[1]);
  is<Remote<BoxObject> | null>()(page.chosen);
  is<number | undefined>()(page.boxes[0]?.x);
  is<string | null>()((await page.$get('title'))[1]);
  is<number | null>()((await star.$get('area'))[1]);
  is<number | undefined>()((await page.grow({ box, below: [{ box: star, below: [] }] }, { a: [1, null] }))[1].below[0]?.box?.x);
  const data: Json | null = page.data;
  await page.$set({ data });
  await page.hold(star);
  is<number[]>()(page.boxes.map((each) => (isRemote(each, StarMixin) ? each.points : each.x)));
  await page.$set({ zoom: 2, chosen: box, secret: 's', listener: (given) => is<number>()(given.x) });
  await page.use((given) => void given.$release(), async () => box);
  await box.acCopyData(page);
  box.$subscribe(AC.Move, (object, _, { deltaZ }) => is<number>()(object.x + deltaZ));
  observe(box, ([change]) => change?.object === box);

  // @ts-expect-error A label is text.
  await page.addBox(1);
  // @ts-expect-error A local object cannot be sent.
  await page.hold(local);
  // @ts-expect-error Nor can a UID.
  await page.hold(box.uid);
  // @ts-expect-error A Twin only looks like a Box.
  await page.hold(twin);
  // @ts-expect-error A remote object is no local one.
  local.acCopyData(box);
  // @ts-expect-error This callback has to answer at once.
  await page.filter(() => true);
  // @ts-expect-error A field cannot be assigned.
  page.zoom = 2;
  // @ts-expect-error It is virtual.
  void page.title;
  // @ts-expect-error It is write-only.
  void page.secret;
  // @ts-expect-error It is write-only.
  await page.$get('secret');
  // @ts-expect-error It is read-only.
  await page.$set({ boxes: [] });
  // @ts-expect-error Zoom is a number.
  await page.$set({ zoom: '2' });
  // @ts-expect-error A handler is not public.
  void box.onMove;
  return disconnect(page);
}
`;

test.each(['oldest', 'current', 'newest'])(
  'the typings of remote objects are exact for the %s compiler',
  async (compiler) => {
    const project = await new Project({ 'idl/a.yaml': IDL, 'typed.ts': TYPED }).built();
    expect(project.compile({ erasableSyntaxOnly: undefined }, compiler)).toBe('');
  },
);
