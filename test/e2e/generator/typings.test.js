import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const FILES = {
  'actiongen.yaml': 'uses: [actiongen/classes]',
  'idl/shapes.yaml': `
enums:
  Unit: { values: [MM, INCH], doc: "Has */ and @internal and\\n@ts-ignore in it." }
structs:
  Bag: { fields: { Tags: 'string[]', Owner: Twin, Inner: 'Bag[]' } }
  Size: { fields: { Width: double, Height: { type: double, default: 1 }, Unit: Unit? } }
actions:
  Scale: { params: { By: double, Unit: { type: Unit, default: MM } }, results: { Size: Size }, shortcuts: { ScaleInches: { Unit: INCH } } }
  Fetch: { async: true, deprecated: Use Scale. }
classes:
  Shape:
    actions: [Scale, Fetch, Free]
    fields: { Id: { type: int64, access: init }, Area: { type: double, access: read, virtual: true }, Skin: Bitmap }
    methods: { Fit: { params: { Into: Size } } }
  Twin: {}
`,
  'idl/deep/square.yaml':
    'classes:\n  Square: { extends: Shape, actions: [Free], fields: { Side: double }, methods: { New: {} } }',
  'idl/repo.yaml': 'classes:\n  Repo: { fields: { Bag: Bag }, methods: { Take: { params: { Bag: Bag } } } }',
  'classes.ts': `
import { action, ActionObject, acShow, type CreateOptions, ERR, newObject, withActions } from 'actiongen/runtime';
import { type Bag, RepoMixin, type TwinFields, TwinMixin } from './generated/index.js';

export class Repo extends RepoMixin(withActions(EventTarget)) {
  readonly url: string;
  constructor(url: string, retries?: number) { super(); this.url = url + retries; }
  protected onTake = (bag: Required<Bag>): ERR => (bag.tags.push('a') ? ERR.Okay : this.$fail(ERR.Failed, 'full'));
  toJSON(): string { return this.url; }
}
export class Mirror extends TwinMixin(Repo) {}
export class Twin extends TwinMixin(ActionObject) {}

export function typed(tags: readonly string[], options: CreateOptions, fields: TwinFields): unknown[] {
  const repo: Repo = Repo.create({ bag: { tags, inner: [] } }, { args: ['a'] });
  const [, made] = newObject(Repo, { args: ['a', 1] as const });
  repo.take({ tags, inner: [{ tags, inner: [], owner: Twin.create(fields, options) }] });
  repo.addEventListener('a', () => acShow(repo));
  repo.bag.tags.push('stored lists can be changed');
  // @ts-expect-error the constructor needs its argument
  Repo.create();
  // @ts-expect-error so does that of a class on top
  Mirror.create({}, { owner: repo });
  // @ts-expect-error and for newObject
  newObject(Repo);
  // @ts-expect-error it is a string
  Repo.create({}, { args: [1] });
  // @ts-expect-error it takes none
  Twin.create({}, { args: [1] });
  // @ts-expect-error it has no fields
  Twin.create({ typo: 1 });
  // @ts-expect-error a call by name may give a tuple or a promise
  const code: ERR = action('Show', repo, { any: 1 });
  // @ts-expect-error a class that is named is not known
  const [, named]: [ERR, Repo | null] = newObject('Repo', { args: ['a'] });
  return [made?.url, code, named];
}
`,
  'use.ts': `
import { Bitmap } from 'actiongen/classes';
import { action, ActionObject, ERR, newObject, queueAction, subscribeAction } from 'actiongen/runtime';
import { assertContracts } from 'actiongen/testing';
import { actionThread } from 'actiongen/thread';
import { AC, acScale, ShapeMixin, type ShapeObject, Size, SquareMixin, TwinMixin, Unit } from './generated/index.js';

export class Shape extends ShapeMixin(ActionObject) {
  protected get _area(): number { return 1; }
  protected onScale(by: number, unit: Unit): ERR | [ERR, Size] { return by ? [ERR.Okay, { width: by, unit }] : ERR.Args; }
  protected async onFetch(): Promise<ERR> { return this.$send(AC.LostFocus, this); }
  protected onFree(): ERR { return ERR.Okay; }
  protected onFit({ height }: Required<Size>): ERR { return height > this._area ? ERR.Okay : ERR.OutOfRange; }
}
export class Square extends SquareMixin(Shape) {
  protected override onFree(): ERR { return super.onFree(); }
  protected onNew(): ERR { this._side = Number(this._id); return ERR.Okay; }
}
// @ts-expect-error a handler is missing
export class Lazy extends SquareMixin(Shape) {}
export class Wrong extends SquareMixin(Shape) {
  // @ts-expect-error a handler has the wrong type
  protected onNew(): string { return ''; }
}
// @ts-expect-error the wrong base
export const misplaced = () => SquareMixin(TwinMixin(ActionObject));

export const square = Square.create({ id: 1, side: 2, skin: Bitmap.create({ width: 1, height: 1 }).uid });
export const inferred = [square.scaleInches(2), newObject(Square), Square.methods.Fit, AC.Scale, Size] as const;

export async function typed(other: ActionObject): Promise<unknown[]> {
  const shape: ShapeObject = square;
  const id: bigint = shape.id;
  const [, { width }] = acScale(other, 2, Unit.INCH);
  const fetched: ERR = await action(AC.Fetch, shape);
  const [, size] = await actionThread(AC.Scale, square, { by: 1 });
  subscribeAction(square, Square.methods.Fit, (object, _error, { into }) => object.side + into.height);
  queueAction(AC.Draw, square.uid);
  await assertContracts(() => square, { edit: (each) => each.new() });
  // @ts-expect-error read-only
  square.area = 1;
  // @ts-expect-error not a field that can be set
  Square.create({ area: 1 });
  // @ts-expect-error not a member
  other.acScale(1, 2);
  // @ts-expect-error the arguments are missing
  action(AC.Scale, square);
  // @ts-expect-error not supported
  square.show();
  // @ts-expect-error protected
  square._side;
  // @ts-expect-error protected
  square.$send(AC.LostFocus, square);
  // @ts-expect-error another class
  square.skin = square;
  return [id, width, fetched, size.width];
}
`,
};

const COMMONJS = { module: 'commonjs', verbatimModuleSyntax: false, erasableSyntaxOnly: undefined };
const RUN = `import { inferred } from './use.js'; console.log(JSON.stringify(inferred[0]));`;

test.each([
  ['current', 'nodenext', {}],
  ['current', 'preserve', { module: 'preserve' }],
  ['current', 'commonjs', COMMONJS],
  ['oldest', 'nodenext', { erasableSyntaxOnly: undefined }],
  // Its resolver ignores `exports`, and so finds the package's own imports only if the link is not followed.
  ['oldest', 'commonjs', { ...COMMONJS, preserveSymlinks: true }],
  ['newest', 'nodenext', {}],
])('with the %s TypeScript and module %s, the typings hold and the code runs', async (compiler, module, options) => {
  const project = await new Project({
    ...FILES,
    'package.json': JSON.stringify({ type: module === 'commonjs' ? module : 'module' }),
  }).built();
  expect(project.compile(options, compiler)).toBe('');
  expect(project.script(RUN).text).toBe('[0,{"width":2,"unit":1}]\n');
});

test('with `emit: js` the typings are the same, and the code needs no compiler', async () => {
  const project = await new Project(FILES).built({ emit: 'js' });
  expect(project.script("import { Unit } from './generated/index.js'; console.log(Unit.INCH);").text).toBe('1\n');
  expect(project.compile()).toBe('');
  expect(project.script(RUN).text).toBe('[0,{"width":2,"unit":1}]\n');
});

test('a wrong argument to action or queueAction gives one short error', async () => {
  const use = `import { AC, action, type ActionObject, queueAction } from 'actiongen/runtime';
    export const use = (object: ActionObject) => [
      action(AC.Move, object, { deltaX: '1', deltaY: 2 }),
      queueAction(AC.Move, object, { deltaX: 1, deltaY: 2, z: 3 }),
    ];`;
  expect(new Project({ 'use.ts': use }).compile({ noEmit: true }, 'current').trim().split('\n')).toEqual([
    expect.stringMatching(/^use.ts\(3,\d+\): error TS2322: Type 'string' is not assignable to type 'number'\.$/),
    expect.stringMatching(/^use.ts\(4,\d+\): error TS2353: Object literal .* 'z' does not exist in type .{1,90}$/),
  ]);
});
