import { expect, test } from 'vitest';
import { findBreaks } from '../../../dist/generator/commands/breaking/breaking.js';
import { BEFORE, sampleEdited } from '../../support/edits.js';
import { Project } from '../../support/project.js';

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

test('when it reports no break, a program written against the old output compiles against the new', async () => {
  const project = new Project({ 'before/a.yaml': JSON.stringify(BEFORE) });
  const unbroken = new Set();
  let broken = 0;
  for (const idl of sampleEdited(500, 3)) {
    const { compared, diagnostics } = await findBreaks({
      cwd: project.write('idl/a.yaml', JSON.stringify(idl)).dir,
      against: 'before',
    });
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
  expect(project.compile({ noEmit: true })).toBe('');
});
