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
  expect(await scaffold({ cwd: blocked.dir })).toMatchObject({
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
  await scaffold({ cwd: aliased.dir });
  expect(aliased.read('src/G.ts').match(/on[A-Z]\w*/g)).toEqual(['onN']);
});

const DB = 'classes: { Db: { native: true, methods: { Open: {}, Close: {} } } }';
const cppClass = (members, after = '') =>
  `class Db final : public idl::DbBase {\n${members}\n};\n${after}\nACTIONGEN_CLASS(Db, Db);\n`;
const countStubs = (text) => text.match(/actiongen::ERR onClose\(\) override \{/g)?.length ?? 0;

async function scaffoldCpp(files) {
  const native = new Project({ 'idl/a.yaml': DB, ...files });
  await scaffold({ cwd: native.dir });
  return native;
}

test.each([
  ['a comment', cppClass('/* onClose() */ // onClose()')],
  ['a string', cppClass('const char* next = "onClose()";')],
  ['lines that are turned off', cppClass('#if 0\nERR onClose() override;\n#endif')],
  ['a call', cppClass('ERR onOpen() override { return onClose(); }')],
  ['another class', cppClass('', 'struct Other { void onClose(); };')],
])('a C++ handler that is only in %s is added', async (_, text) => {
  expect(countStubs((await scaffoldCpp({ 'src/Db.cpp': text })).read('src/Db.cpp'))).toBe(1);
});

test.each([
  ['a comment that names the macro', '// See ACTIONGEN_CLASS below. }'],
  ['braces that only the preprocessor balances', 'void f() {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}}'],
])('a C++ handler after %s is not added again', async (_, before) => {
  const native = await scaffoldCpp({ 'src/Db.cpp': cppClass(`${before}\nERR onClose() override;`) });
  expect(countStubs(native.read('src/Db.cpp'))).toBe(0);
});

test('a C++ class that is commented out is no implementation', async () => {
  const native = await scaffoldCpp({ 'src/old.cpp': `/*\n${cppClass('')}*/` });
  expect([native.read('src/old.cpp'), native.has('src/Db.cpp')]).toEqual([`/*\n${cppClass('')}*/`, true]);
});
