import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import actiongen from 'actiongen/vite';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CLI, Project } from '../../support/project.js';

const enumOf = (name, member = 'A') => `enums:\n  ${name}: { values: [${member}] }\n`;

function startWatch(project, ...args) {
  const child = spawn(process.execPath, [CLI, 'build', '--watch', ...args], { cwd: project.dir });
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  onTestFinished(() => void child.kill());
  const lines = () => output.split('\n').slice(0, -1);

  /** Makes a change, and waits for a new line and for `holds`. */
  const after = async (change, pattern, holds = () => true) => {
    const before = lines().length;
    change();
    await vi.waitFor(
      () => expect([lines().slice(before).at(-1), holds()]).toEqual([expect.stringMatching(pattern), true]),
      { timeout: 20_000 },
    );
  };
  return { child, lines, after };
}

test('it follows files, folders, the config and templates, through errors', async () => {
  const project = new Project();
  const move = (from, to) => renameSync(project.path(from), project.path(to));
  const holds = (path, text) => () => project.has(path) && project.read(path).includes(text);
  const { child, after } = startWatch(project);

  await after(() => {}, /^Failed/);
  await after(() => project.write('idl/a.yaml', 'enums: ['), /^Failed/);
  await after(() => project.write('idl/a.yaml', enumOf('A')), /^Built: 3 written/);
  await after(() => project.write('idl/x/y/b.yaml', enumOf('B')), /^Built/, holds('generated/x/y/b.ts', 'B'));
  await after(
    () => (project.write('idl/a.tmp', enumOf('A', 'SAVED')), move('idl/a.tmp', 'idl/a.yaml')),
    /^Built: 2 written, 2 unchanged/,
  );
  await after(() => move('idl/x', 'idl/z'), /1 removed/, holds('generated/z/y/b.ts', 'B'));
  await after(
    () => project.write('idl/z/y/b.yaml', enumOf('B', 'MOVED')),
    /^Built/,
    holds('generated/z/y/b.ts', 'MOVED'),
  );
  await after(
    () => project.remove('idl'),
    /^Failed|^Built/,
    () => !project.has('idl'),
  );
  await after(() => project.write('idl/c.yaml', enumOf('C')), /^Built/, holds('generated/c.ts', 'C'));
  await after(
    () => project.write('own/n.txt.hbs', 'one').write('actiongen.yaml', 'templates: own'),
    /^Built/,
    holds('generated/n.txt', 'one'),
  );
  await after(() => project.write('own/n.txt.hbs', 'two'), /^Built/, holds('generated/n.txt', 'two'));

  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('the last of several quick saves wins, and its own output sets nothing off', async () => {
  const project = new Project({ 'a.yaml': enumOf('A') });
  const { lines, after } = startWatch(project, '--idl', '.', '--out', '.');
  await after(() => {}, /^Built/);
  for (const member of ['B', 'C', 'D']) {
    project.write('a.yaml', enumOf('A', member));
    await setTimeout(15);
  }
  await after(
    () => project.write('a.yaml', enumOf('A', 'LAST')),
    /^Built/,
    () => project.read('a.ts').includes('LAST'),
  );
  await setTimeout(300);
  const settled = lines().length;
  project.write('notes.txt', 'not an input');
  await setTimeout(400);
  expect(lines()).toHaveLength(settled);
});

test("it follows packages, those that they use, and Prettier's settings above the project", async () => {
  const root = new Project({
    'base/package.json': '{ "name": "base" }',
    'base/idl/a.yaml': enumOf('Base'),
    'lib/package.json': '{ "name": "lib" }',
    'lib/actiongen.yaml': 'uses: [base]',
    'lib/idl/a.yaml': 'structs: { Lib: { fields: { Of: Base } } }',
    'app/actiongen.yaml': 'uses: [lib]',
    'app/idl/a.yaml': 'structs: { S: { fields: { Of: Lib } } }',
  });
  const app = root.below('app');
  const install = (name) => {
    root.below(name).cli('build');
    mkdirSync(root.path('node_modules'), { recursive: true });
    symlinkSync(`../${name}`, root.path(`node_modules/${name}`));
  };
  const holds = (text) => () => app.read('generated/a.ts').includes(text);
  const { after } = startWatch(app);

  await after(() => {}, /^Failed/);
  await after(() => ['base', 'lib'].forEach(install), /^Built/);
  await after(() => root.below('base').write('idl/a.yaml', enumOf('Other')).cli('build'), /^Failed/);
  await after(() => root.below('base').write('idl/a.yaml', enumOf('Base')).cli('build'), /^Built/);
  await after(() => root.write('prettier.config.js', 'export default { useTabs: true };'), /^Built/, holds('\n\tof'));
  await after(() => root.write('prettier.config.js', 'export default { tabWidth: 3 };'), /^Built/, holds('\n   of'));
  await after(() => root.write('.prettierignore', 'generated'), /^Built/, holds('\n  of'));
});

test("it follows what Prettier's config imports, and a config in a folder of the output", async () => {
  const project = new Project({
    'idl/deep/a.yaml': enumOf('A'),
    'prettier.config.js': "export { default } from './style/index.js';",
    'style/index.js': "import tabWidth from './width.cjs';\nexport default { tabWidth };",
    'style/width.cjs': 'module.exports = 3;',
  });
  const holds = (text) => () => project.read('generated/deep/a.ts').includes(text);
  const { after } = startWatch(project);
  await after(() => {}, /^Built/, holds('\n   A'));
  await after(() => project.write('style/width.cjs', 'module.exports = 5;'), /^Built/, holds('\n     A'));
  await after(() => project.write('generated/deep/.prettierrc', '{ "useTabs": true }'), /^Built/, holds('\n\tA'));
});

const viteProject = () =>
  new Project({
    'actiongen.yaml': 'templates: own',
    'own/a.txt.hbs': 'one',
    'idl/a.yaml': enumOf('A'),
    'index.html': '',
  });
const viteOptions = ({ dir }) => ({ root: dir, configFile: false, logLevel: 'silent', plugins: [actiongen()] });

test('`vite build --watch` follows templates and settings, new ones too', async () => {
  const project = viteProject();
  const watcher = await build({ ...viteOptions(project), build: { watch: {} } });
  onTestFinished(() => watcher.close());
  // The watcher does not say when it is ready, so each try saves again.
  for (const name of ['a', 'b']) {
    const saved = () =>
      expect(project.write(`own/${name}.txt.hbs`, 'two').read(`generated/${name}.txt`)).toContain('two');
    await vi.waitFor(saved, { timeout: 20_000, interval: 500 });
  }
  await setTimeout(500);
  project.write('.prettierrc', '{ "useTabs": true }');
  await vi.waitFor(() => expect(project.read('generated/a.ts')).toContain('\n\tA: 0'), { timeout: 20_000 });
});

test("after a restart and a close of Vite's server, no watcher is left", async () => {
  const project = viteProject();
  const server = await createServer({ ...viteOptions(project), server: { middlewareMode: true, ws: false } });
  await server.restart();
  project.write('own/a.txt.hbs', 'two');
  await vi.waitFor(() => expect(project.read('generated/a.txt')).toContain('two'), { timeout: 20_000 });
  await server.close();
  project.write('own/a.txt.hbs', 'three');
  await setTimeout(500);
  expect(project.read('generated/a.txt')).toContain('two');
});
