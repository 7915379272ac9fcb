import { expect, test } from 'vitest';
import { MANUAL_IDL } from '../../support/manual-idl.js';
import { Project } from '../../support/project.js';

function written() {
  const project = new Project({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': MANUAL_IDL });
  expect(project.cli('docs', '--out', 'out').status).toBe(0);
  return project;
}

test('it removes its own stale pages and no other file, and --check sees a change', async () => {
  const project = await written().write('out/mine.md', 'mine').built({ out: 'out/code' });
  project.write('idl/a.yaml', 'classes: { Other: {} }');
  expect([project.cli('docs', '--out', 'out', '--check').status, project.has('out/classes/Dial.md')]).toEqual([
    1,
    true,
  ]);
  project.cli('docs', '--out', 'out');
  expect(['classes/Dial.md', 'mine.md', 'code/a.ts'].map((path) => project.has(`out/${path}`))).toEqual([
    false,
    true,
    true,
  ]);
  expect(project.cli('docs', '--out', 'out', '--check').status).toBe(0);
});
