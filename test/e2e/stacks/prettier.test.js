import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, ROOT } from '../../support/project.js';

test("a project's own Prettier 2 formats the output", () => {
  const project = new Project({
    'idl/a.yaml': 'classes: { A: {} }',
    '.prettierrc': '{}',
    '.prettierignore': 'index.ts',
  });
  mkdirSync(project.path('node_modules'));
  symlinkSync(join(ROOT, 'test/support/tools/node_modules/prettier-2'), project.path('node_modules/prettier'));
  expect(project.cli('build').status).toBe(0);
  expect(project.node('node_modules/prettier/bin-prettier.js', '--check', 'generated')).toMatchObject({ status: 0 });
  expect(project.read('generated/index.ts')).toContain("from './a.js'");
});
