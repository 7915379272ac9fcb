// release-1.0/ holds that release's templates, and code that it generated. test/e2e/properties/hierarchies.test.js mixes that code with today's.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { FORMAT_1, OUTPUT, PROGRAM } from '../support/format-1.js';
import { Project } from '../support/project.js';

const TEMPLATES = join(import.meta.dirname, 'release-1.0/templates');
const NAMES = readdirSync(TEMPLATES);

test.each([...NAMES.map((name) => [name, [name]]), ['templates, all at once,', NAMES]])(
  "a user's copy of 1.0.0's %s builds, compiles and runs",
  async (_, names) => {
    const project = new Project({ 'main.ts': PROGRAM, 'actiongen.yaml': 'templates: own' });
    cpSync(join(FORMAT_1, 'idl'), project.path('idl'), { recursive: true });
    for (const name of names) cpSync(join(TEMPLATES, name), project.path(`own/${name}`));
    expect((await project.built()).compile()).toBe('');
    expect(project.node('main.js').text).toBe(OUTPUT);
  },
);

test("a bundle of 1.0.0's code keeps what that code needs of the runtime", async () => {
  const project = new Project({ 'main.ts': PROGRAM });
  cpSync(FORMAT_1, project.dir, { recursive: true });
  buildSync({
    absWorkingDir: project.dir,
    entryPoints: ['main.ts'],
    outfile: 'app.js',
    bundle: true,
    minify: true,
    format: 'esm',
  });
  expect(project.node('app.js').text).toBe(OUTPUT);
});
