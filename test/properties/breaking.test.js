import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findBreaks } from '../../dist/generator/breaking/breaking.js';
import { SEED } from '../support/arbitraries.js';
import { Project } from '../support/project.js';

const BEFORE = {
  enums: { Mode: { values: { A: 0, B: 1 } } },
  flags: { Style: { values: ['BOLD', 'WIDE'] } },
  structs: { Point: { fields: { X: { type: 'double' }, Y: { type: 'double', default: 0 } } } },
  actions: {
    Spin: {
      params: { By: { type: 'int32' }, Mode: { type: 'Mode', default: 'A' } },
      results: { At: { type: 'Point' } },
      shortcuts: { SpinB: { Mode: 'B' } },
    },
  },
  classes: {
    Base: { actions: ['Reset'], fields: { Name: { type: 'string' } } },
    Dial: {
      extends: 'Base',
      actions: ['Spin'],
      fields: {
        Size: { type: 'int32' },
        Style: { type: 'Style', access: 'init' },
        Area: { type: 'double', access: 'read', virtual: true },
      },
      methods: { Snap: { params: { To: { type: 'Point' }, Hard: { type: 'bool' } } } },
    },
    Relay: { extends: 'Dial', actions: ['Spin'] },
  },
};

/** Uses all that BEFORE generates, as a caller, as an implementer, and as sub-classes that call `super`. */
const PROGRAM = `
import { action, ActionObject, ERR, subscribeAction } from 'actiongen/runtime';
import { DialHandlers } from './generated/a.js';
import { AC, acSpin, acSpinB, BaseMixin, DialMixin, Mode, type Point, RelayMixin, Style } from './generated/index.js';

class Base extends BaseMixin(ActionObject) {
  protected onReset(): ERR { this._name = ''; return ERR.Okay; }
}
class Dial extends DialMixin(Base) {
  protected get _area(): number { return this._size; }
  protected onSpin(by: number, mode: Mode): [ERR, Point] { return [ERR.Okay, { x: by + mode, y: 0 }]; }
  protected onSnap(to: Required<Point>, hard: boolean): ERR { return hard && to.y > 0 ? ERR.Okay : ERR.Failed; }
}
class Fine extends Dial {
  protected override onReset(): ERR { return super.onReset(); }
  protected override onSpin(by: number, mode: Mode): [ERR, Point] { return super.onSpin(by * 2, mode); }
  protected override onSnap(to: Required<Point>): ERR { return super.onSnap({ x: to.x, y: 0 }, true); }
}
class Relay extends RelayMixin(Dial) {
  protected override onSpin(by: number): [ERR, Point] { return super.onSpin(by, Mode.A); }
}
abstract class Exposed extends DialHandlers {
  spin = this.onSpin;
  snap = this.onSnap;
}
/** Dial as its own package would have it after the change, which is what a sub-class elsewhere meets. */
declare abstract class Published extends DialHandlers {
  protected get _area(): number;
  protected onSpin(...args: Parameters<Exposed['spin']>): ERR;
  protected onSnap(...args: Parameters<Exposed['snap']>): ERR;
}
abstract class Quiet extends Published {
  protected override onSpin(): ERR { return super.onSpin(1, Mode.A); }
  protected override onSnap(): ERR { return super.onSnap({ x: 1, y: 2 }, true); }
}
export const classes = [Fine, Relay, Quiet];
const dial = Dial.create({ name: 'a', size: 1, style: Style.BOLD | Style.WIDE });
const spins: [ERR, Point][] = [acSpin(dial, 1), acSpinB(dial, 1), dial.spin(1, Mode.B), dial.spinB(1), action(AC.Spin, dial, { by: 1, mode: Mode.A })];
const codes: ERR[] = [dial.reset(), dial.snap({ x: 1 }, true), action(Dial.methods.Snap, dial, { to: { x: 1, y: 2 }, hard: false })];
dial.size = dial.name.length + dial.style + dial.area + dial.size + spins[0]![1].x + codes.length;
dial.name = 'b';
subscribeAction(dial, AC.Spin, (_dial, _error, { by, mode }) => by + mode);
`;

const slotLists = ({ structs, actions, classes }) =>
  [
    structs.Point?.fields,
    actions.Spin?.params,
    actions.Spin?.results,
    classes.Base?.fields,
    classes.Dial?.fields,
    classes.Dial?.methods.Snap?.params,
  ].filter(Boolean);
const maps = (idl) =>
  [
    ...slotLists(idl),
    ...Object.values(idl),
    idl.enums.Mode?.values,
    idl.actions.Spin?.shortcuts,
    idl.classes.Dial?.methods,
  ].filter(Boolean);
const pick = (list, n) => list[n % list.length] ?? {};
const slotOf = (idl, n) => pick(slotLists(idl).flatMap(Object.values), n);
const callOf = (idl, n) => pick([idl.actions.Spin, idl.classes.Dial?.methods.Snap], n);
const classOf = (idl, n) => pick(Object.values(idl.classes), n);
const CHANGES = [
  { type: 'string' },
  { type: 'int32?' },
  { type: 'double' },
  { default: 1 },
  { default: undefined },
  { doc: 'New.' },
  { deprecated: true },
  { as: 'other' },
  { min: 0 },
  { access: 'read' },
  { access: 'write' },
  { access: 'readwrite' },
  { virtual: true },
  { virtual: false },
];

/** Each edits the IDL in a way that may or may not break it. */
const EDITS = [
  (idl, n, m) => Object.assign(slotOf(idl, n), pick(CHANGES, m)),
  (idl, n, m) => Object.assign(slotOf(idl, n), pick(CHANGES, m)),
  (idl, n, m) =>
    (pick(slotLists(idl), n)[`New${m % 3}`] = pick(
      [{ type: 'bool' }, { type: 'bool?' }, { type: 'int32', default: 1 }],
      m,
    )),
  (idl, n, m) => delete pick(maps(idl), n)[pick(Object.keys(pick(maps(idl), n)), m)],
  (idl, n) => {
    const map = pick(maps(idl), n);
    for (const [key, value] of Object.entries(map).reverse()) Object.assign((delete map[key], map), { [key]: value });
  },
  (idl, n, m) =>
    Object.assign(
      callOf(idl, n),
      pick(
        [{ async: true }, { id: 99 }, { as: 'other' }, { errors: ['Failed'] }, { internal: true, shortcuts: {} }],
        m,
      ),
    ),
  (idl, n, m) =>
    Object.assign(
      classOf(idl, n),
      pick([{ actions: [] }, { actions: ['Spin', 'Reset'] }, { extends: undefined }, { doc: 'New.' }], m),
    ),
  (idl, n) => Object.assign(idl.enums.Mode?.values ?? {}, pick([{ C: 2 }, { B: 5 }], n)),
  (idl) => (idl.classes.Extra = {}),
];

test('when it reports no break, a program written against the old output compiles against the new', async () => {
  const project = new Project({ 'before/a.yaml': JSON.stringify(BEFORE) });
  const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(500), fc.nat(500)), { minLength: 1, maxLength: 3 });
  const unbroken = new Set();
  let broken = 0;
  for (const sample of fc.sample(edits, { seed: SEED, numRuns: 500 })) {
    const idl = structuredClone(BEFORE);
    for (const [edit, n, m] of sample) edit(idl, n, m);
    const { compared, diagnostics } = findBreaks(
      { cwd: project.write('idl/a.yaml', JSON.stringify(idl)).dir },
      'before',
    );
    if (compared && diagnostics.length === 0) unbroken.add(JSON.stringify(idl));
    else if (compared) broken++;
  }
  expect(Math.min(unbroken.size, broken)).toBeGreaterThan(30);

  for (const [index, idl] of [...unbroken].entries()) {
    await project
      .write(`p${index}/idl/a.yaml`, idl)
      .write(`p${index}/program.ts`, PROGRAM)
      .built({ cwd: project.path(`p${index}`) });
  }
  expect(project.compile({ noEmit: true }, 'newest')).toBe('');
});
