// Vitest with the Vite plugin, after a build has failed and left the earlier output.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Project, ROOT } from '../../support/project.js';

const VITEST = join(ROOT, 'node_modules/vitest/vitest.mjs');
const GOOD = 'enums: { Side: { values: [LEFT] } }';
const BAD = 'enums: { Side: { values: [1] } }';
const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST'));
const env = { ...Object.fromEntries(inherited), NO_COLOR: '1' };

const createProject = (config) =>
  new Project({
    'idl/a.yaml': GOOD,
    'vite.config.js': `import actiongen from 'actiongen/vite';\nconst plugins = [actiongen()];\nexport default ${config};`,
    'a.test.js': `import { Side } from './generated/a.ts';\ntest('left', () => expect(Side.LEFT).toBe(0));`,
  });

test.each(['{ plugins, test: { globals: true } }', '{ test: { projects: [{ plugins, test: { globals: true } }] } }'])(
  'a run with %s fails with the diagnostics',
  async (config) => {
    const project = (await createProject(config).built()).write('idl/a.yaml', BAD);
    expect(project.spawn(process.execPath, [VITEST, 'run'], { env })).toMatchObject({
      status: 1,
      text: expect.stringContaining('error[invalid-name]'),
    });
  },
);

/** Starts Vitest's watch, and gives a function that waits for the outcome of its latest run. */
function startWatch(project) {
  const child = spawn(process.execPath, [VITEST, '--watch'], { cwd: project.dir, env });
  onTestFinished(() => child.kill());
  let printed = '';
  child.stdout.on('data', (data) => (printed += data));
  return () => expect.poll(() => printed.match(/(?<=Test Files +1 )\w+/g)?.at(-1), { timeout: 60_000 });
}

test('a watch runs again when CommonJS output changes', async () => {
  const project = createProject('{ plugins, test: { globals: true } }').write('actiongen.yaml', 'emit: cjs');
  const latest = startWatch(project.write('a.test.js', project.read('a.test.js').replace('a.ts', 'index.js')));
  await latest().toBe('passed');
  project.write('idl/a.yaml', GOOD.replace('LEFT', 'RIGHT, LEFT'));
  await latest().toBe('failed');
});

test('a watch fails for as long as the build does', async () => {
  const project = createProject('{ plugins, test: { globals: true } }');
  const latest = startWatch(project);
  await latest().toBe('passed');
  project.write('idl/a.yaml', BAD);
  await latest().toBe('failed');
  project.write('idl/a.yaml', GOOD);
  await latest().toBe('passed');
});
