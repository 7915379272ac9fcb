// Plugins that need a compiler, or a process of their own. The other cases are unit tests.
import { describe, expect, test } from 'vitest';
import { withPackages } from '../../support/packages.js';
import { Project } from '../../support/project.js';

const Workspace = withPackages(Project, 'js');

describe('two classes of one name', () => {
  test("leave the name to the program's when the reference classes load, which still take objects over", async () => {
    const own = await new Workspace().publish('own', 'classes: { JPEG: {} }', {
      code: 'export class JPEG extends g.JPEGMixin(ActionObject) {}',
    });
    const { text } = own.script(`
      import { createObject, registerClass } from 'actiongen/runtime';
      import { JPEG } from './index.js';
      registerClass(JPEG);
      const classes = await import('actiongen/classes');
      const saved = classes.Memory.create();
      classes.JPEG.create({ width: 1, height: 1 }).saveToObject(saved);
      console.log(createObject('JPEG') instanceof JPEG, classes.Picture.create({ data: saved.data }) instanceof classes.JPEG);`);
    expect(text).toBe('true true\n');
  });
});

describe("a package's own dependency", () => {
  const PENS = `types: { Inks: 'Hue[]' }
structs: { Pen: { fields: { Ink: Hue, Tip: Tip, Spare: Inks } } }
actions: { Dip: { params: { In: { type: Hue, default: BLUE }, Tip: Tip?, Pot: Pot? } } }`;
  const APP = `structs: { Desk: { fields: { Pen: { type: Pen, default: { Ink: BLUE, Tip: { Shade: DARK } } } } } }
classes: { Quill: { actions: [Dip] } }`;

  async function publishChain(appUses) {
    const workspace = new Workspace();
    await workspace.publish('light', 'enums: { Shade: { values: [PALE, DARK] } }');
    const paint = (hues) =>
      `enums: { Hue: { values: [${hues}] } }\nstructs: { Tip: { fields: { Shade: Shade } } }\nclasses: { Pot: {} }`;
    await workspace.publish('paint1', paint('RED, BLUE'), { uses: ['light'] });
    await workspace.publish('paint2', paint('BLUE, RED'), { uses: ['light'] });
    await workspace.publish('pens', PENS, { uses: ['paint1'] });
    return [workspace, await workspace.publish('app', APP, { uses: appUses })];
  }

  test.each([
    ['is not installed for the project', ['pens']],
    ['is there in another release', ['pens', 'paint2']],
  ])('is reached through that package if it %s', async (_, uses) => {
    const [, app] = await publishChain(uses);
    const { Desk } = await app.import('index.js');
    expect(Desk.zero().pen).toEqual({ ink: 1, tip: { shade: 1 }, spare: [] });
    expect((await app.built({ emit: 'ts' })).compile({ noEmit: true })).toBe('');
  });

  test('is reached in the same way by a scaffolded class', async () => {
    const [, app] = await publishChain(['pens']);
    await app.built({ emit: 'ts' });
    expect(app.write('actiongen.yaml', 'uses: [pens]').cli('scaffold').status).toBe(0);
    expect(app.read('src/Quill.ts')).toContain('used$Hue as Hue');
    expect(app.compile({ noEmit: true })).toBe('');
  });
});
