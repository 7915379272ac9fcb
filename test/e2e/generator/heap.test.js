// Projects at the edge of the heap, which are built in a process of their own.
import { describe, expect, test } from 'vitest';
import { CLI, Project } from '../../support/project.js';

const many = (length, make) => Array.from({ length }, (_, n) => make(n));
const FIELDS = `x-f: &f { ${many(100, (n) => `F${n}: int32`)} }`;
const classesOf = (count, folder = 'idl') => ({
  [`${folder}/a.yaml`]: `${FIELDS}\nclasses: { ${many(count, (n) => `C${n}: { fields: *f }`)} }`,
});
const inSmallHeap = (project, ...args) => project.node('--max-old-space-size=64', CLI, ...args);

test.each([
  ['for the compiler', { ...classesOf(60), 'actiongen.yaml': 'emit: js' }, 'build'],
  ['for Prettier', { ...classesOf(60), '.prettierrc': '{}' }, 'check'],
  ['for the manual', classesOf(1000), 'docs'],
  ['in small files', Object.fromEntries(many(60, (n) => [`idl/f${n}.yaml`, `x-a: [${'a,'.repeat(20_000)}]`])), 'build'],
  ['to scaffold', classesOf(4000), 'scaffold'],
  ['in its earlier version', { ...classesOf(1), ...classesOf(4000, 'old') }, 'breaking --against old'],
])('a project that is too large %s gets a diagnostic', (_, files, command) => {
  expect(inSmallHeap(new Project(files), ...command.split(' '))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^idl\S*: error\[too-large\]/),
  });
});

test('source files that are too large to scaffold are named as the cause', () => {
  const project = new Project({ ...classesOf(1), 'src/a.ts': `export {};\n[${'{ a: [1] },'.repeat(300_000)}];` });
  expect(inSmallHeap(project, 'scaffold').stderr).toMatch(/too-large.*reading the project's source files/);
});

describe('a project that fits in a small heap', () => {
  test('gets the same output as in a large one', async () => {
    const project = new Project(classesOf(2));
    inSmallHeap(project, 'build');
    expect((await project.check()).diagnostics).toEqual([]);
  });

  test('is scaffolded', () => {
    expect(inSmallHeap(new Project(classesOf(1)), 'scaffold').text).toBe('created src/C0.ts\n');
  });

  test('is compared', () => {
    const project = new Project({ ...classesOf(1), ...classesOf(2, 'old') });
    expect(inSmallHeap(project, 'breaking', '--against', 'old').stderr).toMatch(/removed-definition.*C1/);
  });

  test('gets its own diagnostics', () => {
    const project = new Project({ 'idl/a.yaml': 'structs: { S: { fields: { X: Nope } } }' });
    expect(inSmallHeap(project, 'build').stderr).toContain('idl/a.yaml:1:30: error[unknown-type]');
  });
});
