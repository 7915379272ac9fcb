import { ERR } from 'actiongen/runtime';
import { beforeEach, describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

let project;
beforeEach(() => void (project = new Project()));

describe('Text', () => {
  test('its history holds what changed, and no copy of the rest', () => {
    const script = `import { Text } from 'actiongen/classes';
      const text = Text.create({ text: 'a line of a text, which is a megabyte long\\n'.repeat(24_000) });
      for (let n = 0; n < 100; n++) text.next(), text.clipboard(1), (text.text = text.text.replace('a line of a text,', 'another beginning,'));
      gc();
      console.log(process.memoryUsage().heapUsed / 2 ** 20, text.undo(200), text.text.length);`;
    const [megabytes, ...rest] = project
      .write('a.js', script)
      .must(process.execPath, ['--expose-gc', 'a.js'])
      .trim()
      .split(' ')
      .map(Number);
    expect([megabytes < 40, ...rest]).toEqual([true, ERR.Okay, 43 * 24_000]);
  });
});
