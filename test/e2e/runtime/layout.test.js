// V8 runs all the objects of a class slowly once one of them is laid out differently.
import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const IDL = `
classes:
  Box: { actions: [Show], fields: { X: double } }
  Panel: { extends: Box, actions: [Show], fields: { Y: double } }
`;
const CLASSES = `
import { ActionObject } from 'actiongen/runtime';
import { BoxMixin, PanelMixin } from './generated/index.js';
class Box extends BoxMixin(ActionObject) { onShow() { return 0; } }
class Panel extends PanelMixin(Box) { onShow() { return super.onShow(); } }
`;
const project = await new Project({ 'actiongen.yaml': 'emit: js', 'idl/a.yaml': IDL }).built();
const run = (code) => project.write('main.js', CLASSES + code).node('--allow-natives-syntax', 'main.js').text;

test('the first object of a sub-class has the layout of the next', () => {
  expect(run('console.log(%HaveSameMap(Panel.create(), Panel.create()));')).toBe('true\n');
});

// Later releases of V8 no longer keep the layout of an object that loses its last property.
test.skipIf(!process.version.startsWith('v20.'))('observed objects share one layout', () => {
  const code = `import { observe } from 'actiongen/state';
    const [a, b] = [Box.create(), Box.create()];
    for (const box of [a, b]) observe(box, () => {});
    console.log(%HasFastProperties(a), %HaveSameMap(a, b));`;
  expect(run(code)).toBe('true true\n');
});
