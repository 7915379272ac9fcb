// Whose an output folder is, and how it fares on other systems, which a script that patches `node:fs` stands in for.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { CLI, Project } from '../../support/project.js';

const enumOf = (name, member = 'A') => `enums: { ${name}: { values: [${member}] } }\n`;
const pair = () => new Project({ 'a/idl/sub/a.yaml': enumOf('A'), 'b/idl/b.yaml': enumOf('B') });

/** Runs a command with `patch` applied to `fs`. */
function patched(project, patch, ...args) {
  const seam = `const fs = require('node:fs'); const real = { ...fs };
    const failure = (code) => Object.assign(new Error(code + ': it failed, here'), { code });
    ${patch}; require('node:module').syncBuiltinESMExports();`;
  return project.write('seam.cjs', seam).node('--require', './seam.cjs', CLI, ...args);
}

test.each([
  ['build', '../gen', '../gen'],
  ['build', '../gen', '../gen/sub'],
  ['build', '../gen', '../link'],
  ['docs', '../gen', '../gen'],
])('%s into %s refuses a second project in %s', (command, first, second) => {
  const both = pair();
  both.below('a').cli(command, '--out', first);
  fs.symlinkSync('gen', both.path('link'));
  const before = both.snapshot('gen');
  const { status, stderr } = both.below('b').cli(command, '--out', second);
  expect([status, stderr, both.snapshot('gen')]).toEqual([
    1,
    expect.stringMatching(/output of \.\.\/a\/idl[^]*--out/),
    before,
  ]);
});

test('where case is ignored, a rename in case alone loses nothing, and the output takes the new spelling', async () => {
  const project = await new Project({ 'idl/Sub/Name.yaml': enumOf('A') }).built();
  project.remove('idl/Sub');
  project.write('idl/sub/name.yaml', enumOf('A'));
  const ignoreCase = `const { basename, dirname, join } = require('node:path');
    const find = (path) => !String(path).includes('generated/') ? path : join(find(dirname(path)),
      real.readdirSync(find(dirname(path))).find((name) => name.toLowerCase() === basename(path).toLowerCase()) ?? basename(path));
    for (const name of ['existsSync', 'readFileSync', 'writeFileSync', 'statSync', 'realpathSync', 'mkdirSync', 'chmodSync', 'rmSync', 'openSync'])
      fs[name] = (path, ...rest) => real[name](find(path), ...rest);
    fs.linkSync = (from, to) => real.linkSync(find(from), find(to));
    fs.renameSync = (from, to) => real.renameSync(find(from), find(from) === find(to) ? join(find(dirname(to)), basename(to)) : find(to))`;
  expect(patched(project, ignoreCase, 'build').status).toBe(0);
  expect(fs.readdirSync(project.path('generated'), { recursive: true })).toContain('sub/name.ts');
  expect((await project.check()).ok).toBe(true);
});

test('builds side by side all succeed', async () => {
  const files = Array.from({ length: 30 }, (_, index) => [`idl/d0/e${index}/a.yaml`, enumOf(`E${index}`)]);
  const project = await new Project(Object.fromEntries(files)).built();
  for (let round = 1; round <= 5; round++) {
    fs.renameSync(project.path(`idl/d${round - 1}`), project.path(`idl/d${round}`));
    await Promise.all(
      [1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, [CLI, 'build'], { cwd: project.dir })),
    );
  }
  expect([(await project.check()).ok, Object.keys(project.snapshot('generated')).length]).toEqual([true, 32]);
});

test.each(['EBUSY', 'EPERM'])('a rename that fails with %s is tried again', (code) => {
  const project = new Project({ 'idl/a.yaml': 'classes: { A: {} }' });
  const busy = `let tries = 0; fs.renameSync = (...args) => { if (++tries % 3) throw failure('${code}'); real.renameSync(...args); }`;
  expect([patched(project, busy, 'scaffold').status, project.read('src/A.ts')]).toEqual([
    0,
    expect.stringContaining('class A'),
  ]);
});

test('when the disk fills up between renames, every file is as it was', async () => {
  const project = await new Project({ 'idl/a.yaml': enumOf('A'), 'idl/b.yaml': enumOf('B') }).built();
  const before = project.snapshot('generated');
  project.write('idl/a.yaml', enumOf('New')).write('idl/c.yaml', enumOf('C')).remove('idl/b.yaml');
  const full = `let isFull = false;
    fs.writeFileSync = (file, content) => { real.writeFileSync(file, isFull ? '' : content); if (isFull) throw failure('ENOSPC'); };
    fs.renameSync = (from, to) => { if (!isFull && (isFull = to.endsWith('index.ts'))) throw failure('ENOSPC'); real.renameSync(from, to); }`;
  expect([patched(project, full, 'build').status, project.snapshot('generated')]).toEqual([2, before]);
});

test('scaffold leaves no empty file on a full disk', async () => {
  const project = await new Project({ 'idl/a.yaml': 'classes: { A: {} }' }).built();
  const full = "fs.writeFileSync = (file) => { real.writeFileSync(file, ''); throw failure('ENOSPC'); }";
  expect([patched(project, full, 'scaffold').status, project.snapshot('src')]).toEqual([2, {}]);
});

test('no file gets a name that Windows reserves', () => {
  const project = new Project({
    'actiongen.yaml': 'templates: own',
    'own/[class].md.hbs': '{{name}}',
    'idl/aux./nul.v2.yaml': 'classes: { Con: {}, Com1: { extends: Con }, Console: {} }',
  });
  project.cli('scaffold');
  project.cli('docs');
  const written = Object.keys(project.snapshot()).filter((path) => !path.startsWith('idl/'));
  expect(written.filter((path) => /(?:^|\/)(?:con|aux|nul|com1)[./]|\.\//i.test(path))).toEqual([]);
  expect([project.has('src/Console.ts'), project.has('generated/Con_.md'), project.compile()]).toEqual([
    true,
    true,
    '',
  ]);
});
