import { once } from 'node:events';
import { expect, test } from 'vitest';
import { FILES, LAMP, TYPES } from '../../support/editor.js';
import { Project } from '../../support/project.js';
import { editing, PATIENT, WHOLE } from './support.js';

const settled = (editor, file) => expect.poll(() => editor.codes(file), PATIENT);

test('the diagnostics are those of build, on unsaved text, and go when it is closed', async () => {
  const text = LAMP.replace('Hue[]', 'Heu[]').replace('Hide, ', '').replace('Note:', 'Note: int32\n      Note:');
  const editor = (await editing()).type('idl/lamp.yaml', text.replaceAll('\n', '\r\n'));
  const { diagnostics } = await new Project({ ...FILES, 'idl/lamp.yaml': text }).build();
  await settled(editor, 'idl/lamp.yaml').toHaveLength(3);
  expect(editor.diagnostics['idl/lamp.yaml'].map(({ code, severity, range }) => [code, severity, range.start])).toEqual(
    diagnostics.map(({ code, severity, line, column }) => [
      code,
      severity === 'error' ? 1 : 2,
      { line: line - 1, character: column - 1 },
    ]),
  );
  editor.close('idl/lamp.yaml');
  await settled(editor, 'idl/lamp.yaml').toEqual([]);
});

test('an edit shows in the files that it affects, and a file that was never saved counts', async () => {
  const editor = (await editing()).type('idl/types.yaml', TYPES.replace('  Mode:', '  Other:'));
  await settled(editor, 'idl/lamp.yaml').toEqual(['unknown-type']);
  editor.type('idl/new.yaml', 'flags: { Mode: { values: [DIM, WARM] } }');
  await settled(editor, 'idl/lamp.yaml').toEqual([]);
});

test('changes on disk are seen with no word from the client', async () => {
  const editor = await editing({ ...FILES, 'idl/own.yaml': 'types: { Own: { class: Own, from: ./own.js } }' });
  const { project } = editor.type('idl/lamp.yaml');
  await settled(editor, 'idl/own.yaml').toEqual(['missing-module']);
  project.write('own.ts', 'export class Own {}');
  await settled(editor, 'idl/own.yaml').toEqual([]);
  project.remove('idl/types.yaml');
  await settled(editor, 'idl/lamp.yaml').toContain('unknown-type');
  project.write('idl/below/types.yaml', TYPES);
  await settled(editor, 'idl/lamp.yaml').toEqual([]);
  project.write('actiongen.yaml', 'uses: [absent]');
  await settled(editor, 'actiongen.yaml').toEqual(['invalid-package']);
});

test('projects in one workspace keep apart, and other YAML is left alone', async () => {
  const editor = await editing({
    'a/idl/types.yaml': TYPES,
    'a/compose.yaml': 'services: [',
    'b/actiongen.yaml': 'idl: ../definitions',
    'definitions/lamp.yaml': LAMP,
  });
  for (const file of ['a/compose.yaml', 'a/idl/types.yaml', 'definitions/lamp.yaml']) editor.type(file);
  await settled(editor, 'definitions/lamp.yaml').toContain('unknown-type');
  expect([editor.codes('a/idl/types.yaml'), editor.codes('a/compose.yaml')]).toEqual([[], undefined]);
  expect(await editor.ask('completion', 'a/compose.yaml')).toBeNull();
  const found = await editor.send('workspace/symbol', { query: 'mde' });
  expect(found.map(({ name, containerName, location }) => [name, containerName, editor.fileOf(location.uri)])).toEqual([
    ['Mode', undefined, 'a/idl/types.yaml'],
    ['Mode', 'Lamp', 'definitions/lamp.yaml'],
  ]);
});

test('a project that is made later is found from its definitions', async () => {
  const editor = await editing({});
  editor.project.write('q/actiongen.yaml', 'idl: ../shared').write('shared/a.yaml', 'types: { A: Nope }');
  await settled(editor.type('shared/a.yaml'), 'shared/a.yaml').toEqual(['unknown-type']);
});

test('each quick fix mends its diagnostic', async () => {
  const editor = await editing();
  const lamp = (actions) => `classes:\n  Lamp:\n    actions:${actions}\n`;
  const cases = [
    ...[
      ['Hue[]', 'Heu[]'],
      ['Hide', '"Hdie"'],
      ['Mode.WARM', 'Mode.WRAM'],
      ['threaded', 'threded'],
      ['[Fade]', '[Fad]'],
      ['OutOfRange', 'OutOfRnage'],
    ].map(([right, wrong]) => [
      LAMP.replace(right, wrong),
      LAMP.replace(right, wrong.startsWith('"') ? `"${right}"` : right),
    ]),
    ['x-a: &first int32\ntypes: { A: *frist }', 'x-a: &first int32\ntypes: { A: *first }'],
    [
      'classes: { A: { fields: { B: { type: int, access: readonly } } } }',
      'classes: { A: { fields: { B: { type: int32, access: read } } } }',
    ],
    [lamp(' [Show]'), lamp(' [Show, Hide]')],
    [lamp('\n      - Show # on'), lamp('\n      - Show # on\n      - Hide')],
    [lamp('\n      Show: At once.'), lamp('\n      Hide:\n      Show: At once.')],
    [lamp(' { Show: At once. }'), lamp(' { Hide: {}, Show: At once. }')],
    [lamp('\n      - Show'), lamp('\n      - Show\n      - Hide')].map((text) => text.replaceAll('\n', '\r\n')),
    ['emit: cjss', 'emit: cjs', 'actiongen.yaml'],
  ];
  editor.project.write('actiongen.yaml', '');
  for (const [wrong, right, file = 'idl/lamp.yaml'] of cases) {
    editor.type(file, wrong);
    const fixes = await editor.ask('codeAction', file, undefined, { range: WHOLE, context: { diagnostics: [] } });
    for (const { edit } of fixes.reverse()) editor.apply(edit);
    expect(editor.text(file)).toBe(right);
    await editor.ask('hover', file);
    await settled(editor, file).toEqual([]);
  }
});

test('the server ends when it is told to, and when its client goes', async () => {
  const [polite, gone] = [await editing(), await editing()];
  for (const editor of [polite, gone]) editor.type('idl/lamp.yaml');
  await polite.connection.sendRequest('shutdown');
  const exits = [polite, gone].map(({ child }) => once(child, 'exit'));
  await polite.connection.sendNotification('exit');
  gone.child.stdin.end();
  expect((await Promise.all(exits)).map(([code]) => code)).toEqual([0, 1]);
});
