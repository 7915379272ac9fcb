// models/ holds the models that each release published, which scripts/check-releases.js compares idl/ with.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, ROOT } from '../support/project.js';

function checkWith(file, from, to) {
  const project = new Project();
  cpSync(join(ROOT, 'idl'), project.path('idl'), { recursive: true });
  project.write(file, project.read(file).replace(from, to));
  return project.node(join(ROOT, 'scripts/check-releases.js'), project.dir);
}

test('a new class is allowed', () => {
  const { status, text } = checkWith('idl/classes/text.yaml', 'classes:', 'classes:\n  Novel: { actions: [Show] }');
  expect([status, text]).toEqual([0, expect.stringContaining('keeps all of 1.2.0')]);
});

test.each([
  ['Text.Font is a new member', 'idl/classes/text.yaml', '    fields:', '    fields:\n      Font: string'],
  ['Text.Flush is a new member', 'idl/classes/text.yaml', '      Undo:', '      Flush:\n      Undo:'],
  ['ActionObject.acBlink is a new member', 'idl/data.yaml', /^actions:/m, 'actions:\n  Blink: { id: 48 }'],
  ['no longer supports Prev', 'idl/classes/text.yaml', /^ +Prev:.*\n/m, ''],
])('the check fails where %s', (fault, ...edit) => {
  expect(checkWith(...edit)).toMatchObject({ status: 1, stderr: expect.stringContaining(fault) });
});
