// The packed package: its shape, its copies side by side, and the ways in which it can be loaded.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { npm, ONLINE, sharedTarball } from '../../support/installed.js';
import { Project, ROOT } from '../../support/project.js';
import { home, NODES, recipes, stackProject, TOOLS } from '../../support/stacks.js';

const ALONE = readdirSync(join(ROOT, 'runtime/entries/classes')).map((name) => `/classes/${name.replace('.ts', '')}`);
const ENTRIES = [
  '',
  '/runtime',
  '/runtime/v1',
  '/thread',
  '/testing',
  '/classes',
  '/json',
  '/state',
  '/vite',
  ...ALONE,
].map((path) => `actiongen${path}`);
const MODULE = { 'package.json': '{ "type": "module" }' };
const NO_REQUIRE_ESM = 'node --no-experimental-require-module';

test('publint and arethetypeswrong find nothing', () => {
  const project = stackProject();
  expect(project.sh(`publint run --strict '${sharedTarball()}'`)).toContain('All good');
  const entries = ALONE.map((path) => `.${path}`).join(' ');
  expect(project.sh(`attw '${sharedTarball()}' --include-entrypoints ${entries}`)).toContain('No problems found');
});

test('an install brings at most 40 packages', () => {
  expect(npm(home, 'ls', '--all', '--parseable').trim().split('\n').length - 1).toBeLessThanOrEqual(40);
});

test.each(NODES)(
  'on the %s Node, each entry has a CommonJS form with the same exports, and the generator runs from it',
  (_, node) => {
    const project = stackProject({ 'idl/a.yaml': 'classes: { T: {} }', '.prettierrc': '{}' }, node).write(
      'main.cjs',
      `(async () => {
      const keys = (exports) => Object.keys(exports).sort().join();
      for (const entry of ${JSON.stringify(ENTRIES)}) if (keys(require(entry)) !== keys(await import(entry))) console.log(entry);
      console.log((await require('actiongen').build()).ok, (await require('actiongen').build({ emit: 'cjs' })).ok);
    })();`,
    );
    expect(project.sh(`${NO_REQUIRE_ESM} main.cjs`)).toBe('true true\n');
  },
);

test.each(NODES)('a build on the %s Node prints no complaint', (_, node) => {
  expect(stackProject({ 'idl/a.yaml': 'classes: { T: {} }' }, node).sh('actiongen build 2>&1')).toMatch(
    /^Built: .*\n$/,
  );
});

describe('copies', () => {
  const IDL =
    'actions:\n  Poke: {}\nclasses:\n  Toy: { actions: [Poke, Init, Free], fields: { Peer: object } }\n  Kite: { extends: Toy, actions: [Init, Poke] }';
  /** `a` and `b` are two copies of the runtime, and `ofA` and `ofB` generated code that is linked to each. */
  const TOGETHER = `
    const log = [];
    class Toy extends ofA.ToyMixin(a.ActionObject) { onInit() { return a.ERR.UseSubClass; } onPoke() { log.push('toy'); return 0; } onFree() { log.push('free'); return 0; } }
    class Kite extends ofB.KiteMixin(Toy) { onInit() { return 0; } onPoke() { super.onPoke(); return b.ERR.NoAction; } }
    b.registerClass(Kite);
    const toy = Toy.create();
    b.onViolation(({ code }) => log.push(b.errorName(code)));
    b.subscribeAction(toy, ofA.AC.Poke, () => log.push('heard'));
    b.queueAction(ofB.AC.Poke, toy.uid);
    a.processMessages();
    try { toy.peer = 'a'; } catch (error) { log.push(error instanceof b.ActionError); }
    console.log(a.acShow !== b.acShow, toy instanceof b.ActionObject, a.AC.Show === b.AC.Show, b.getClass(toy).name, b.acFree(toy), log.join());`;

  function twoCopies(config, importB) {
    const project = stackProject({
      ...MODULE,
      'idl/a.yaml': IDL,
      'actiongen.yaml': 'emit: js',
      'b/idl/a.yaml': IDL,
      'b/actiongen.yaml': config,
    });
    project.sh('actiongen build && cd b && actiongen build');
    return project.write('b/runtime.js', "export * from 'actiongen/runtime';").write(
      'main.js',
      `import { createRequire } from 'node:module';
      import * as a from 'actiongen/runtime';
      import * as ofA from './generated/index.js';
      import * as ofB from './b/generated/index.js';
      const b = ${importB};`,
    );
  }
  const installAgain = (project) =>
    cpSync(home.path('node_modules/actiongen'), project.path('b/node_modules/actiongen'), { recursive: true });

  test.each([
    ['as ES modules and as CommonJS', 'emit: cjs', "createRequire(import.meta.url)('actiongen/runtime')"],
    ['installed and inline', 'emit: js\nruntime: inline', "await import('./b/generated/runtime/index.js')"],
    [
      'installed and inline as CommonJS',
      'emit: cjs\nruntime: inline',
      "await import('./b/generated/runtime/index.js')",
    ],
    ['installed twice', 'emit: js', "await import('./b/runtime.js')"],
  ])('of one release, %s, share their objects', (how, config, importB) => {
    const project = twoCopies(config, importB);
    if (how === 'installed twice') installAgain(project);
    project.write('main.js', project.read('main.js') + TOGETHER);
    expect(project.sh(`${NO_REQUIRE_ESM} main.js`)).toBe('true true true Kite 0 toy,heard,Args,true,free\n');
  });

  test('of one release have one set of reference classes, whichever is loaded first', () => {
    const project = stackProject(MODULE).write(
      'main.js',
      `import { createRequire } from 'node:module';
      import { Picture } from 'actiongen/classes/picture';
      const other = createRequire(import.meta.url)('actiongen/classes');
      console.log(other.Picture === Picture, Picture.create({ data: Uint8Array.of(255, 216, 255) }) instanceof other.JPEG);`,
    );
    expect(project.sh(`${NO_REQUIRE_ESM} main.js`)).toBe('true true\n');
  });

  test("of two releases run side by side, and refuse each other's objects by version", () => {
    const project = twoCopies('emit: js', "await import('./b/runtime.js')");
    installAgain(project);
    const shared = 'b/node_modules/actiongen/dist/runtime/core/shared.js';
    project.write(shared, project.read(shared).replace(/VERSION = '[^']*'/, "VERSION = '9.0.0'"));
    project.write(
      'main.js',
      `${project.read('main.js')}
      const [mine, theirs] = [class extends ofA.ToyMixin(a.ActionObject) {}.create(), class extends ofB.ToyMixin(b.ActionObject) {}.create()];
      a.onViolation(({ message }) => console.log(message));
      console.log(a.listObjects().length, b.listObjects().length, a.errorName(a.acShow(theirs)), a.errorName(mine.acSetField('peer', theirs)));
      for (const misuse of [() => ofA.KiteMixin(theirs.constructor), () => mine.constructor.create({}, { owner: theirs })])
        try { misuse(); } catch ({ message }) { console.log(message); }`,
    );
    const refusal = expect.stringMatching(/of actiongen 9\.0\.0, which actiongen 1\.\d+\.\d+ cannot use/);
    expect(project.sh('node main.js').trim().split('\n')).toEqual([
      refusal,
      refusal,
      '1 1 Args Args',
      refusal,
      refusal,
    ]);
  });

  test('a CommonJS file and an ES module have the same types, and so has an inline runtime', () => {
    const project = stackProject({
      ...MODULE,
      'idl/a.yaml': IDL,
      'actiongen.yaml': 'runtime: inline',
      'library.cts': "import { Memory } from 'actiongen/classes/memory';\nexport const make = () => Memory.create();",
      'main.ts': `import { checkContracts } from 'actiongen/testing';
        import { acPoke, ToyMixin } from './generated/index.js';
        import { ActionObject, ERR } from './generated/runtime/index.js';
        import { make } from './library.cjs';
        export abstract class Toy extends ToyMixin(ActionObject) {}
        export const results: [ERR, ERR, unknown] = [acPoke(make()), make().acPoke(), checkContracts(() => Toy.create({ peer: make() }))];`,
    });
    project.sh('actiongen build');
    for (const compiler of ['oldest', 'newest'])
      expect(
        project.compile({ verbatimModuleSyntax: false, erasableSyntaxOnly: undefined, outDir: 'out' }, compiler),
      ).toBe('');
  });
});

test('one reference class bundles without the others', () => {
  const project = stackProject({
    'main.js': "import { Timer } from 'actiongen/classes/timer';\nconsole.log(Timer.create().interval);",
  });
  project.sh('esbuild main.js --bundle --minify --outfile=out.cjs');
  expect([project.sh('node out.cjs'), /IHDR|Surface"|receipt/.test(project.read('out.cjs'))]).toEqual([
    '1000\n',
    false,
  ]);
});

describe('where a worker cannot load the class, actionThread rejects with the remedy', () => {
  const MAIN = `import { AC } from 'actiongen/runtime';
    import { actionThread } from 'actiongen/thread';
    import { Note } from './Note.js';
    export const outcome = actionThread(AC.Activate, Note.create()).catch(({ message }) => console.log(message));`;
  const bundle = (flags, file) =>
    `esbuild src/main.ts --bundle --platform=node --log-level=error --outfile=${file} ${flags}; node ${file}`;

  test.each([
    ['all in one bundle', bundle('--format=esm', 'out.js'), /from a bundle\. Mark actiongen as external/],
    ['all in one CommonJS bundle', bundle('--format=cjs', 'out.cjs'), /CommonJS bundle\. Use __filename/],
    ['in a bundle with the program', bundle('--format=esm --packages=external', 'out.js'), /bundle.*a file of its own/],
    ['under Vitest', 'vitest run', /cannot load .*Note\.ts.*--import tsx/],
  ])('%s', (_, command, message) => {
    const check = "import { test } from 'vitest';\ntest('a', async () => (await import('./main.js')).outcome);";
    const project = stackProject({ ...recipes.tsx.files, 'src/main.ts': MAIN, 'src/a.test.ts': check });
    expect(project.sh(`actiongen scaffold; ${command}`)).toMatch(message);
  });
});

test.each(['node', 'jsdom'])(
  "under Jest's %s environment, a thread runs a JavaScript class and refuses a TypeScript one",
  (environment) => {
    const check = `const { AC } = require('actiongen/runtime');
    const { actionThread } = require('actiongen/thread');
    const run = (path) => actionThread(AC.Activate, require(path).Note.create({ data: Buffer.from('a') }));
    test('JavaScript', () => expect(run('./Note.js')).resolves.toBe(27));
    test('TypeScript', () => expect(run('./Typed.ts')).rejects.toThrow(/--import tsx/));`;
    const project = stackProject({
      ...recipes.Jest.files,
      'actiongen.yaml': 'emit: cjs',
      'src/note.test.ts': '',
      'src/a.test.js': check,
    });
    project.sh(
      'rm tsconfig.json src/note.test.ts; actiongen scaffold; cp src/Note.js src/Typed.ts; echo "type T = 1;" >> src/Typed.ts',
    );
    expect(project.sh(`jest --env ${environment} 2>&1`)).toMatch(/Tests: +2 passed/);
  },
);

test("the reference classes load in jsdom in Jest's mode for ES modules", () => {
  const project = stackProject({
    ...MODULE,
    'a.test.js': `import { Bitmap, Memory, Picture } from 'actiongen/classes';
      test('a', () => {
        const memory = Memory.create();
        Bitmap.create({ width: 2, height: 1 }).saveImage(memory);
        expect(Picture.create({ data: memory.data }).activate()).toBe(0);
      });`,
  });
  expect(project.sh('NODE_OPTIONS=--experimental-vm-modules jest --env jsdom 2>&1')).toMatch(/Tests: +1 passed/);
});

test('threads work under ts-node', () => {
  const project = stackProject({
    ...recipes.Jest.files,
    'tsconfig.json': '{ "compilerOptions": { "module": "node16", "target": "es2022", "rootDir": "." } }',
    'src/note.test.ts': '',
    'src/main.ts': `import { AC } from 'actiongen/runtime';
      import { actionThread } from 'actiongen/thread';
      import { Note } from './Note';
      actionThread(AC.Activate, Note.create()).then(console.log);`,
  });
  expect(project.sh('actiongen scaffold >&2; ts-node --transpile-only src/main.ts')).toBe('27\n');
});

test("`uses` finds packages under Yarn's Plug'n'Play", () => {
  const project = new Project(
    {
      'package.json': JSON.stringify({
        type: 'module',
        dependencies: { actiongen: `file:${sharedTarball()}`, shapes: 'file:./shapes' },
      }),
      'yarn.lock': '',
      'shapes/package.json': JSON.stringify({
        name: 'shapes',
        version: '1.0.0',
        type: 'module',
        exports: './generated/index.js',
      }),
      'shapes/actiongen.yaml': 'emit: js',
      'shapes/idl/a.yaml': 'enums: { Unit: { values: [MM, INCH] } }',
      'actiongen.yaml': 'emit: js\nuses: [shapes, actiongen/classes]',
      'idl/a.yaml': 'classes: { Ruler: { extends: Memory, fields: { Unit: { type: Unit, default: INCH } } } }',
      'main.js':
        "import { Memory } from 'actiongen/classes';\nimport { RulerMixin } from './generated/index.js';\nconsole.log(RulerMixin(Memory).create().unit);",
    },
    { linked: false },
  );
  project.below('shapes').must(process.execPath, [home.path('node_modules/.bin/actiongen'), 'build']);
  const env = {
    ...process.env,
    ...ONLINE,
    YARN_NPM_REGISTRY_SERVER: npm(home, 'config', 'get', 'registry').trim(),
    YARN_GLOBAL_FOLDER: project.path('.yarn/global'),
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
  };
  const yarn = (...args) =>
    project.must(process.execPath, [join(TOOLS, '@yarnpkg/cli-dist/bin/yarn.js'), ...args], { env });
  yarn('install');
  for (const command of ['build', 'docs']) yarn('actiongen', command);
  expect([project.has('node_modules/shapes'), yarn('node', 'main.js')]).toEqual([false, '1\n']);
});

test.each(['ts', 'js', 'cjs'])('what `emit: %s` writes for every kind of definition passes the linters', (emit) => {
  const project = stackProject({
    'package.json': JSON.stringify({ type: emit === 'cjs' ? 'commonjs' : 'module' }),
    'eslint.config.mjs': recipes['Linters and strict typings'].files['eslint.config.js'],
  });
  cpSync(join(ROOT, 'test/compatibility/format-1/idl'), project.path('idl'), { recursive: true });
  project.write('actiongen.yaml', `emit: ${emit}\ncopyValues: true\nruntime: inline`).write(
    'idl/more.yaml',
    `enums: { Date: { values: { A: 1, B: 5 } } }
structs: { Empty: {}, Pad: { fields: { Tags: 'string[]?' } } }
classes:
  Bare: {}
  Proxy: { extends: Bare, actions: [SetField, DataFeed], fields: { Pad: Pad?, Half: { type: double, virtual: true } } }
  Map: { extends: Proxy, methods: { Go: { async: true, params: { ToString: 'Pad[]', On: Date, In: Empty } } } }`,
  );
  const types = project.below('types').write('actiongen.yaml', `emit: ${emit}`);
  for (const folder of ['idl', 'src'])
    cpSync(join(ROOT, 'test/compatibility/format-2', folder), types.path(folder), { recursive: true });
  const allowed = emit === 'cjs' ? "--rule '@typescript-eslint/no-require-imports: off'" : '';
  const folders = 'generated types/generated';
  project.sh(`actiongen build && (cd types && actiongen build) && eslint --max-warnings 0 ${allowed} ${folders}`);
  expect(project.sh(`biome lint --error-on-warnings ${folders} 2>&1`)).toMatch(/Checked \d+ files/);
  expect(Object.values(project.snapshot('generated')).join()).not.toMatch(/eslint-disable(?!-next-line)|-all lint:/);
});
