import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildAddon, compile, COMPILERS, installed, lacksGcc, runSanitized } from '../../support/native.js';
import { brief, Project, ROOT } from '../../support/project.js';

describe.skipIf(lacksGcc)('under the sanitizers', () => {
  const project = new Project();
  beforeAll(async () => {
    cpSync(join(ROOT, 'test/e2e/native/behaviour'), project.dir, { recursive: true });
    expect(await buildAddon(await project.built({ emit: 'js' }), ['classes.cpp', 'wrapping.cpp'])).toBe('');
  });

  test.each(['cases.js', 'wrapping.js'])('every case of behaviour/%s passes, and nothing leaks', (file) => {
    const { status, stdout, errors, leaks } = runSanitized(project, '--expose-gc', file);
    expect([status, errors, leaks], stdout).toEqual([0, '', []]);
    expect(stdout).toContain(`# pass ${project.read(file).match(/^test\(/gm).length}\n`);
  });

  test('a leak would be seen', () => {
    project.write(
      'leak.js',
      "import { Counter } from './classes.js';\nfor (let n = 0; n < 9; n++) Counter.create().leak();",
    );
    const { status, errors, leaks } = runSanitized(project, 'leak.js');
    expect([status, errors]).toEqual([0, '']);
    expect(leaks).toContainEqual(expect.stringContaining('onLeak'));
  });

  test.skipIf(!COMPILERS.includes('clang++'))('clang takes the same code', async () => {
    expect(
      await compile(project, 'clang++', '-fsyntax-only', 'classes.cpp', 'wrapping.cpp', 'generated/native/addon.cpp'),
    ).toBe('');
  });

  test('the addon outlasts a change of the docs, and is refused after any other', async () => {
    const idl = project.read('idl/a.yaml');
    const loaded = async (from, to) =>
      runSanitized(await project.write('idl/a.yaml', idl.replace(from, to)).built({ emit: 'js' }), 'classes.js').errors;
    expect(await loaded('native: true', 'native: true\n    doc: Counts.')).toBe('');
    for (const change of [
      ['default: 2', 'default: 3'],
      ['Y: double', 'Y: float32'],
    ])
      expect(await loaded(...change)).toMatch(/built from other definitions\. Run `npx actiongen build`.*g\+\+ /);
  });
});

test('the typings make a native class concrete, and keep its handlers for `super`', async () => {
  const project = new Project({
    'main.ts': `import { ActionObject, ERR } from 'actiongen/runtime';
      import { CounterNative, DoublerNative, StoreNative } from './generated/index.js';
      export class Counter extends CounterNative(ActionObject, {}) {}
      export class Doubler extends DoublerNative(Counter, {}) {
        protected override onAdd(amount: number): ERR | [ERR, number] { return super.onAdd(amount + this._value + this._twice); }
      }
      export const total: number = Doubler.create({ step: 1 }).add(1)[1] + Doubler.methods.Add.id;
      export const spun: Promise<[ERR, number]> = class extends StoreNative(ActionObject, {}) {}.create().spin();
      // @ts-expect-error
      DoublerNative(ActionObject, {});`,
  });
  cpSync(join(ROOT, 'test/e2e/native/behaviour/idl'), project.path('idl'), { recursive: true });
  await project.built();
  for (const compiler of ['oldest', 'newest'])
    expect(project.compile({ noEmit: true, erasableSyntaxOnly: undefined }, compiler)).toBe('');
});

test('C++ comes with the first native class, is covered by check, and goes with the last', async () => {
  const project = await new Project({ 'idl/a.yaml': 'classes: { T: { native: true } }' }).built();
  expect(JSON.parse(project.read('generated/actiongen.model.json')).format).toBe(2);
  project.write('generated/native/a.hpp', `${project.read('generated/native/a.hpp')}// edited`);
  expect(brief((await project.check()).diagnostics)).toEqual(['generated/native/a.hpp:1:1 outdated-output']);
  expect((await project.write('idl/a.yaml', 'classes: { T: {} }').built()).has('generated/native')).toBe(false);
});

describe.skipIf(lacksGcc)('from scaffold', () => {
  const IDL = `classes:
  Object: { native: true, allow: [twin-lacks-init], actions: [Init, DataFeed], threaded: [Go], fields: { Half: { type: string, virtual: true } }, methods: { Go: {} } }
  Sub: { extends: Object, actions: [Reset] }`;

  test.skipIf(installed('cmake').length === 0)('the stubs build with the CMake fragment, and run', () => {
    const project = new Project({
      'idl/a.yaml': IDL,
      'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)\nproject(t CXX)\ninclude(generated/native/actiongen.cmake)
        actiongen_addon(addon src/Object.cpp)\ntarget_compile_options(addon PRIVATE -Wall -Wextra -Werror)`,
      'src/main.ts': "import { Sub } from './Sub.js';\nconsole.log(Sub.create().go(), Sub.create().half === '');",
    });
    cpSync(join(ROOT, 'node_modules/node-api-headers'), project.path('node_modules/node-api-headers'), {
      recursive: true,
    });
    expect(project.cli('scaffold').text).toBe('created src/Object.ts\ncreated src/Sub.ts\ncreated src/Object.cpp\n');
    expect(project.cli('scaffold').text).toContain('Every class has all');
    project.must('sh', ['-c', 'cmake -B build && cmake --build build && rm -r build/CMakeFiles']);
    expect([
      project.compile({ outDir: 'dist', rootDir: '.' }, 'current'),
      project.node('dist/src/main.js').text,
    ]).toEqual(['', '27 true\n']);
  });

  test('handlers that the IDL gains are added, and the rest stays', async () => {
    const project = new Project({ 'idl/a.yaml': IDL });
    project.cli('scaffold');
    const before = project.read('src/Object.cpp');
    project.write('idl/a.yaml', IDL.replace('Go: {}', 'Go: {}, Two: { doc: Déjà., params: { B: bytes } }'));
    expect(project.cli('scaffold').text).toBe('updated src/Object.cpp\n');
    expect(project.read('src/Object.cpp').replace(/\n.*Déjà.*\n.*onTwo.*\n.*\n.*\n/, '')).toBe(before);
    expect(await compile(project, 'g++', '-fsyntax-only', 'src/Object.cpp')).toBe('');
  });

  test('a class that has become native is told to extend the native mixin', () => {
    const project = new Project({ 'idl/a.yaml': 'classes: { T: {} }' });
    project.cli('scaffold');
    project.write('idl/a.yaml', 'classes: { T: { native: true } }');
    expect(project.cli('scaffold').text).toMatch(/unused-native.*src\/T.ts[^]*extend TNative/);
  });

  test.each([
    ['missing', (code) => code.replace(/ERR onGo[^}]*\}/, ''), /abstract/],
    ['mistyped', (code) => code.replace('onGo()', 'onGo(int)'), /does not override/],
  ])('a handler that is %s does not compile', async (_, change, complaint) => {
    const project = new Project({ 'idl/a.yaml': IDL });
    project.cli('scaffold');
    project.write('src/Object.cpp', change(project.read('src/Object.cpp')));
    expect(await compile(project, 'g++', '-fsyntax-only', 'src/Object.cpp')).toMatch(complaint);
  });
});
