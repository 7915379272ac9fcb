import { existsSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

let project;
beforeEach(() => void (project = new Project({ 'old.txt': 'old content' })));

describe('File', () => {
  test('a file that is never freed is written when the process exits', () => {
    project.script(
      `import { File, FL } from 'actiongen/classes'; File.create({ path: 'late.txt', flags: FL.NEW }).dataText('kept');`,
    );
    expect(project.read('late.txt')).toBe('kept');
  });

  test('what is written while the process exits is kept', () => {
    project.script(`import { File, FL } from 'actiongen/classes';
      process.on('exit', () => File.create({ path: 'first', flags: FL.NEW }).dataText('a'));
      const file = File.create({ path: 'second', flags: FL.NEW });
      file.dataText('b');
      process.on('exit', () => file.dataText('c'));`);
    expect([project.read('first'), project.read('second')]).toEqual(['a', 'bc']);
  });

  test.skipIf(!existsSync('/dev/full')).each(['', 'process.exit(0)'])(
    'a write that fails at exit fails the process: %j',
    (end) => {
      const { status, stderr } = project.script(
        `import { File, FL } from 'actiongen/classes'; File.create({ path: '/dev/full', flags: FL.NEW }).dataText('a'); ${end}`,
      );
      expect([status, stderr]).toEqual([1, expect.stringContaining('/dev/full: no space left')]);
    },
  );
});
