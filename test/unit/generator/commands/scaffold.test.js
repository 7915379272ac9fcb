import { expect, test } from 'vitest';
import { scaffold } from '../../../../generator/commands/scaffold/scaffold.ts';
import { Project } from '../../../support/in-process.js';

const IDL = `
enums:
  Mode: { values: [FAST, SLOW] }
structs:
  Point: { fields: { X: double } }
classes:
  Dial:
    doc: Turns.
    actions: [Init, Activate, Show, Hide, CopyData]
    threaded: [Activate]
    fields:
      Mode: { type: Mode, virtual: true }
      Origin: { type: Point, virtual: true, access: read }
    methods:
      Snap: { async: true, params: { Default: Point, Done: function }, results: { Peer: Dial } }
  FineDial: { extends: Dial, actions: [Init, Show], threaded: [Show] }
  Gif: { extends: Picture, actions: [Init, Activate], threaded: [Activate] }
  Object: {}
`;
const project = (files) => new Project({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': IDL, ...files });

test.each([
  ['a file in the way', { 'src/dial.ts': 'export const mine = 1;' }],
  ['UTF-16', { 'a.ts': Buffer.from('\ufeffclass Dial extends DialMixin(ActionObject) {}', 'utf16le') }],
  ['a syntax error', { 'a.ts': 'class Dial extends DialMixin(ActionObject) { onShow( }' }],
  ['a base that is not exported', { 'a.ts': 'class Dial extends DialMixin(ActionObject) {}' }],
])('%s stops it before it writes', async (_, files) => {
  const blocked = project(files);
  const before = blocked.snapshot();
  expect(await scaffold({ cwd: blocked.dir }, false)).toMatchObject({
    ok: false,
    diagnostics: expect.arrayContaining([expect.objectContaining({ code: 'cannot-scaffold', severity: 'error' })]),
  });
  expect(blocked.snapshot()).toEqual(before);
});

test.each(['@/base.js', 'src/base.js', '#base'])('it follows an import of %s', async (specifier) => {
  const aliased = project({
    'idl/a.yaml': 'classes: { G: { methods: { M: {}, N: {} } } }',
    'package.json': '{ "type": "module", "imports": { "#base": "./src/base.js" } }',
    'config/base.json': '{ "compilerOptions": { "baseUrl": "..", "paths": { "@/*": ["./src/*"] } } }',
    'tsconfig.json': '{ "extends": "./config/base.json" /* shared */ }',
    'src/base.ts': 'export abstract class Base extends GMixin(ActionObject) { onM() { return 0; } }',
    'src/G.ts': `import { Base } from '${specifier}';\nexport class G extends Base {}`,
  });
  await scaffold({ cwd: aliased.dir }, false);
  expect(aliased.read('src/G.ts').match(/on[A-Z]\w*/g)).toEqual(['onN']);
});
