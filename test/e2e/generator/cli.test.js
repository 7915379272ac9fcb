import { describe, expect, test } from 'vitest';
import { CLI, Project } from '../../support/project.js';

const inClass = (body) => `classes:\n  T:\n    ${body.replaceAll('\n', '\n    ')}`;

describe('reporters', () => {
  const project = new Project({ 'idl/a,b.yaml': inClass('actions: [Show]\nfields:\n  ID: int32\n  Id: int32') });

  test('text marks the span and shows both places, without colour in a pipe', () => {
    const { status, stderr } = project.cli('build');
    expect(status).toBe(1);
    expect(stderr)
      .toContain(`idl/a,b.yaml:6:7: error[name-clash]: the field 'Id' and the field 'ID' both need the member 'id'
   6 |       Id: int32
     |       ^^
  idl/a,b.yaml:5:7: the field 'ID' is here
   5 |       ID: int32
     |       ^^
  hint: rename one, or give it another TypeScript name with \`as\`
`);
  });

  test('colour needs a terminal, and no NO_COLOR', () => {
    project.write('tty.cjs', 'process.stderr.isTTY = true;');
    const coloured = (NO_COLOR) =>
      project
        .spawn(process.execPath, ['-r', './tty.cjs', CLI, 'build'], { env: { NO_COLOR } })
        .stderr.includes('\x1b[');
    expect([coloured(''), coloured('1')]).toEqual([true, false]);
  });

  test('json is all that is on standard output', () => {
    expect(JSON.parse(project.cli('check', '--reporter', 'json').stdout)).toMatchObject([
      { code: 'missing-action', severity: 'warning' },
      {
        code: 'name-clash',
        severity: 'error',
        file: 'idl/a,b.yaml',
        line: 6,
        column: 7,
        endColumn: 9,
        related: [{ line: 5 }],
      },
    ]);
  });

  test('github escapes what would end a command', () => {
    expect(project.cli('build', '--reporter', 'github').stdout.split('\n')[1]).toMatch(
      /^::error file=idl\/a%2Cb\.yaml,line=6,col=7,endColumn=9,title=name-clash::the field.*%0Ahint: /,
    );
  });

  test("a file's text cannot steer the terminal", () => {
    const { stderr } = new Project({ 'idl/a.yaml': '"\\e[2J": 1' }).cli('build');
    expect([stderr.includes('\x1b'), stderr.includes('unknown-key')]).toEqual([false, true]);
  });
});

test('a long build shows its progress on a terminal, and only there', () => {
  const project = new Project({
    'idl/a.yaml': `# ${'long '.repeat(40_000)}`,
    'tty.cjs': 'process.stderr.isTTY = true;',
  });
  expect(project.node('-r', './tty.cjs', CLI, 'build').stderr).toMatch(/s: reading idl\/a\.yaml…[^]*generating code/);
  expect(project.cli('build').stderr).toBe('');
});

test('exit codes: 0, 1 for diagnostics, and 2 for a wrong call or a file that cannot be read', () => {
  const project = new Project({ 'idl/a.yaml': inClass('actions: [Show]') });
  const calls = [
    ['build', '--strict'],
    ['check'],
    ['build'],
    ['check'],
    ['build', '--idl', 'none'],
    ['biuld'],
    ['build', '--reporter', 'x'],
    ['build', 'extra'],
    [],
    ['--version'],
  ];
  expect(calls.map((args) => project.cli(...args).status)).toEqual([1, 1, 0, 0, 2, 2, 2, 2, 2, 0]);
});

test.each(['build', 'check', 'init', 'scaffold', 'breaking', 'docs'])('%s --help has an example', (command) => {
  expect(new Project().cli(command, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Example:\n  actiongen ${command}`),
  });
});
