import { describe, expect, test } from 'vitest';
import { CLI, Project } from '../../support/project.js';

const enumNamed = (name, member = 'A') => `enums:\n  ${name}: { values: [${member}] }\n`;
const twoFiles = (files) => new Project({ 'idl/a.yaml': enumNamed('A'), 'idl/deep/b.yaml': enumNamed('B'), ...files });

/** Runs a build in which the nth call of a function of `fs` does `instead`. */
function sabotaged(project, name, nth, instead) {
  project.write(
    '../sabotage.cjs',
    `const fs = require('fs'), real = fs.${name}; let n = 0; fs.${name} = (...args) => ++n === ${nth} ? ${instead} : real(...args);`,
  );
  return project.node('-r', '../sabotage.cjs', CLI, 'build');
}

describe('a build that fails', () => {
  async function edited() {
    const project = await twoFiles().built();
    project.remove('idl/deep');
    return project.write('idl/a.yaml', enumNamed('A', 'Z')).write('idl/new/c.yaml', enumNamed('C'));
  }

  test.each([
    ['writeFileSync', 3],
    ['renameSync', 3],
  ])('in %s changes nothing', async (name, nth) => {
    const project = await edited();
    const before = project.snapshot();
    const { status, stderr } = sabotaged(
      project,
      name,
      nth,
      '(() => { throw new Error("ENOSPC: no space left on device, write"); })()',
    );
    expect([status, project.snapshot(), project.has('generated/new')]).toEqual([2, before, false]);
    expect(stderr).toMatch(/error\[cannot-write\]: cannot write generated\/\S+: no space left on device\n/);
  });

  test('by being killed is repaired by the next', async () => {
    const [project, untroubled] = [await edited(), await (await edited()).built()];
    sabotaged(project, 'renameSync', 2, 'process.kill(process.pid, "SIGKILL")');
    expect(project.snapshot()).not.toEqual(untroubled.snapshot());
    expect((await project.built()).snapshot()).toEqual(untroubled.snapshot());
  });
});

test('from code, nothing is printed and the process goes on', () => {
  const { text } = new Project({ 'idl/a.yaml': 'nope: 1' }).script(`
    import { build, check } from 'actiongen';
    console.log([await build(), await check({ idl: 'none' })].map(({ diagnostics }) => diagnostics[0].code).join(), process.exitCode);
  `);
  expect(text).toBe('unknown-key,cannot-read undefined\n');
});

// A config that changes is read on a worker, which runs the built code.
test("Prettier's cache hides neither an edit nor a change of config", async () => {
  const project = await twoFiles({ '.prettierrc': '{ "useTabs": true }' }).built();
  project.write('generated/a.ts', project.read('generated/a.ts').replace('0', '1'));
  const { files } = await project.build();
  expect(files.filter(({ status }) => status !== 'unchanged')).toMatchObject([
    { status: 'updated', path: 'generated/a.ts' },
  ]);
  expect((await project.write('.prettierrc', '{}').built()).read('generated/a.ts')).not.toContain('\tA: 0');
});
