import { expect, test } from 'vitest';
import { COMPILERS, Project } from '../../support/project.js';

test('in an existing project it adds, and overwrites nothing', () => {
  const mine = { 'tsconfig.json': '{ /* mine */ }', '.gitignore': 'mine', 'actiongen.yaml': 'idl: api\nout: src/gen' };
  const manifest = { name: 'app', scripts: { test: 'jest' }, devDependencies: { typescript: '5.9.0' } };
  const project = new Project({ ...mine, 'package.json': JSON.stringify(manifest, undefined, '\t') });
  expect(project.cli('init').stdout).toContain('npm install && npm run actiongen:test');
  expect(project.snapshot()).toMatchObject({
    ...mine,
    'api/counter.yaml': expect.stringMatching(
      /^# yaml-language-server: \$schema=\.\.\/node_modules\/actiongen\/schema\.json\n/,
    ),
  });
  expect(JSON.parse(project.read('package.json'))).toMatchObject({
    ...manifest,
    dependencies: { actiongen: expect.any(String) },
  });
  expect(project.read('package.json')).toContain('\n\t"scripts"');

  project.must(process.execPath, [COMPILERS.newest, '-p', 'tsconfig.actiongen.json']);
  expect(project.node('--test', 'check/counter.mjs').stdout).toMatch(/pass 2/);

  const before = project.snapshot();
  expect([project.cli('init').status, project.snapshot()]).toEqual([0, before]);
});

test.each([
  ['Jest with TypeScript', { devDependencies: { 'ts-jest': '29' } }, {}, 'importExtension: none'],
  ['Jest with JavaScript', {}, { 'jest.config.js': '' }, 'emit: cjs'],
  ['CommonJS with TypeScript', { type: 'commonjs' }, { 'src/a.ts': '' }, 'importExtension: none'],
  ['CommonJS with JavaScript', {}, { 'a.js': "require('fs');" }, 'emit: cjs'],
  [
    'type stripping in a script',
    { type: 'module', scripts: { start: 'node --watch src/a.ts' } },
    {},
    'importExtension: ts',
  ],
  [
    'type stripping in tsconfig.json',
    { type: 'module' },
    { 'tsconfig.json': '{ "compilerOptions": { "allowImportingTsExtensions": true } }' },
    'importExtension: ts',
  ],
  ['a loader', { type: 'module', scripts: { start: 'node --import tsx src/a.ts' } }, {}, undefined],
])('it notices %s, and its example runs there', (what, manifest, files, setting) => {
  const project = new Project({ 'package.json': JSON.stringify(manifest), ...files });
  expect(project.cli('init').status).toBe(0);
  expect(/^(?:emit|importExtension): \w+/m.exec(project.read('actiongen.yaml'))?.[0]).toBe(setting);
  const tsconfig = ['tsconfig.actiongen.json', 'tsconfig.json'].find((name) => project.has(name));
  expect(!tsconfig).toBe(setting === 'emit: cjs');
  if (tsconfig) project.must(process.execPath, [COMPILERS.newest, '-p', tsconfig]);
  const [, file] = /node --test (\S+)/.exec(JSON.parse(project.read('package.json')).scripts.test);
  expect([project.node('--test', file).stdout, file.includes('.test.')]).toEqual([
    expect.stringMatching(/pass 2/),
    !what.includes('Jest'),
  ]);
});

test('a package.json that cannot be read is left alone, with all the rest', () => {
  const project = new Project({ 'app/package.json': '{ "name": ' });
  const before = project.snapshot();
  expect([project.cli('init', 'app').status, project.snapshot()]).toEqual([2, before]);
});

test.each([{ rootDir: './src' }, {}])(
  "with %j, the project's own build still gives its files where it did",
  (options) => {
    const compilerOptions = { module: 'nodenext', outDir: 'dist', skipLibCheck: true, ...options };
    const project = new Project({
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'src/index.ts': '',
    });
    project.cli('init');
    project.must(process.execPath, [COMPILERS.oldest]);
    expect(['dist/index.js', 'dist/generated/index.js'].map((path) => project.has(path))).toEqual([true, true]);
  },
);
