import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { FILES, positionAt } from '../../support/editor.js';
import { brief, Project, ROOT } from '../../support/project.js';
import { editing } from './support.js';

const SOURCES = {
  'src/lamp.ts': `import { ActionObject } from 'actiongen/runtime';
import { LampMixin as Mixin } from '../generated/index.js';
export class Lamp extends Mixin(ActionObject) {
  onShow() {}
  onFade = () => {};
  get _heat() {}
}
class Unrelated { onShow() {} }
`,
  'src/spot.ts': `import { SpotMixin } from '../generated/index.js';
import { Lamp } from './lamp.js';
export class Spot extends SpotMixin(Lamp) {
  onShow() {}
}
`,
};

test('from the YAML to the handlers, and back', async () => {
  const editor = await editing({ ...FILES, ...SOURCES });
  const code = (where, file = 'idl/lamp.yaml') => editor.places('implementation', file, where);
  expect(await code('¦Lamp:')).toEqual(['src/lamp.ts:3 Lamp']);
  expect(await code('[¦Show, ')).toEqual(['src/lamp.ts:4 onShow', 'src/spot.ts:4 onShow']);
  expect(await code('[¦Show]')).toEqual(['src/spot.ts:4 onShow']);
  expect(await code('¦Fade: ')).toEqual(['src/lamp.ts:5 onFade']);
  expect(await code('¦Heat')).toEqual(['src/lamp.ts:6 _heat']);
  expect(await code('¦Blink', 'idl/types.yaml')).toEqual([]);
  editor.type('src/lamp.ts', SOURCES['src/lamp.ts'].replace('onShow', 'onBlink() {}\n  onShow'));
  expect(await code('¦Blink', 'idl/types.yaml')).toEqual(['src/lamp.ts:4 onBlink']);

  const yaml = (file, where) => editor.places('definition', file, where);
  expect(await yaml('src/spot.ts', '¦onShow')).toEqual(['idl/lamp.yaml:15 Show']);
  expect(await yaml('src/lamp.ts', '¦LampMixin')).toEqual(['idl/lamp.yaml:2 Lamp']);
  expect(await yaml('src/lamp.ts', 'Unrelated { ¦onShow')).toEqual([]);
});

test('from a name in generated code to the YAML', async () => {
  const editor = await editing({}, await new Project(FILES).built());
  for (const [file, where, place] of [
    ['lamp', 'function ¦LampMixin', 'lamp.yaml:2 Lamp'],
    ['lamp', '¦tints:', 'lamp.yaml:6 Tints'],
    ['lamp', '¦_heat', 'lamp.yaml:10 Heat'],
    ['lamp', '¦onFade', 'lamp.yaml:12 Fade'],
    ['lamp', '¦onHide', 'lamp.yaml:3 Hide'],
    ['lamp', 'Mode.¦DIM', 'types.yaml:6 DIM'],
    ['lamp', '¦Hue[]', 'types.yaml:4 Hue'],
    ['types', '¦GREEN', 'types.yaml:4 GREEN'],
    ['types', '¦width:', 'types.yaml:8 Width'],
    ['index', '¦acOnce', 'types.yaml:12 Once'],
  ])
    expect(await editor.places('definition', `generated/${file}.ts`, where), where).toEqual([`idl/${place}`]);
});

const USE = `import { AC, acOnce, type Beam, Hue, type LampObject } from './generated/index.js';
declare const lamp: LampObject, beam: Beam;
[lamp.tints, lamp.fade, lamp.hide, lamp.acBlink, beam.width, Hue.GREEN, acOnce(lamp), AC.Blink];
`;

test.each(['emit: js', 'emit: cjs\nformat: true'])('with %j, tsserver follows the maps to the YAML', async (config) => {
  const files = { ...FILES, 'actiongen.yaml': `${config}\nsourceMaps: true`, 'use.ts': USE };
  const project = await new Project(files).built();
  const server = spawn(process.execPath, [
    `${ROOT}/node_modules/typescript/lib/tsserver.js`,
    '--disableAutomaticTypingAcquisition',
  ]);
  onTestFinished(() => server.kill());
  const send = (command, more) =>
    server.stdin.write(
      `${JSON.stringify({ seq: 0, type: 'request', command, arguments: { file: project.path('use.ts'), ...more } })}\n`,
    );
  const expected = {
    tints: 'lamp.yaml:6 Tints',
    fade: 'lamp.yaml:12 Fade',
    hide: 'lamp.yaml:3 Hide',
    acBlink: 'types.yaml:10 Blink',
    width: 'types.yaml:8 Width',
    GREEN: 'types.yaml:4 GREEN',
    'acOnce(': 'types.yaml:12 Once',
    'Blink]': 'types.yaml:10 Blink',
    'LampObject,': 'lamp.yaml:2 Lamp',
  };
  send('open');
  for (const word of Object.keys(expected)) {
    const { line, character } = positionAt(USE, USE.indexOf(word));
    send('definition', { line: line + 1, offset: character + 1 });
  }
  const places = [];
  for await (const line of createInterface(server.stdout)) {
    if (!line.includes('"command":"definition"')) continue;
    const [{ file, start, end }] = JSON.parse(line).body;
    const name = file.split('/').at(-1);
    const text = files[`idl/${name}`]?.split('\n')[start.line - 1].slice(start.offset - 1, end.offset - 1);
    if (places.push(`${name}:${start.line} ${text}`) === Object.keys(expected).length) break;
  }
  expect(places).toEqual(Object.values(expected));
});

test('maps are checked like any output, go with the option, and need typings', async () => {
  const project = await new Project(FILES).built({ emit: 'js', sourceMaps: true });
  expect((await project.check({ emit: 'js', sourceMaps: true })).ok).toBe(true);
  project.write('idl/lamp.yaml', `# Moved down.\n${FILES['idl/lamp.yaml']}`);
  const { diagnostics } = await project.check({ emit: 'js', sourceMaps: true });
  expect(diagnostics.map(({ file }) => file)).toEqual(['generated/lamp.d.ts.map']);
  await project.built({ emit: 'js' });
  expect(JSON.stringify(project.snapshot('generated'))).not.toContain('.map');
  expect(brief((await project.build({ sourceMaps: true })).diagnostics)[0]).toContain('invalid-option');
});
