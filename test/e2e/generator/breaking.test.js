import { describe, expect, test } from 'vitest';
import { CLI, Project } from '../../support/project.js';

const enumOf = (values) => `enums: { E: { values: ${values} } }`;
const classOf = (body) => `classes: { C: { ${body} }, Sub: { extends: C } }`;

test('--accept accepts the break that it names, and no other', () => {
  const project = new Project({ 'old/a.yaml': enumOf('[A, B, C]'), 'idl/a.yaml': enumOf('[A]') });
  const accepting = (...flags) =>
    project.cli('breaking', '--against', 'old', ...flags.flatMap((each) => ['--accept', each]));
  expect(accepting('removed-member:E.B', 'changed-value:E.C')).toMatchObject({
    status: 1,
    stdout: '--accept changed-value:E.C matches nothing.\nAgainst old: 1 accepted; 1 error.\n',
    stderr: expect.stringContaining('--accept removed-member:E.C'),
  });
  expect([accepting('removed-member:E.B', 'removed-member:E.C').status, accepting('gone:E.B').status]).toEqual([0, 2]);
});

describe('against git', () => {
  const project = new Project({
    'lib/actiongen.yaml': 'idl: api',
    'lib/api/größe 1.yaml': `${enumOf('[A, B]')}\n${classOf('')}`,
  });
  const git = (...args) => project.must('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]);
  const breaking = (...args) =>
    project.spawn(process.execPath, [CLI, 'breaking', ...args], { cwd: project.path('lib') });
  git('init', '-q');
  git('add', '-A');
  git('commit', '-qm', 'first');
  git('tag', 'v1');
  project.remove('lib');

  test('a change for implementers fails only with --strict', () => {
    project.write('lib/idl/a.yaml', `${enumOf('[A, B]')}\n${classOf('actions: [Reset]')}`);
    expect([breaking('--against', 'v1').status, breaking('--against', 'v1', '--strict').status]).toEqual([0, 1]);
  });

  test('a break shows both places, and the work tree stays as it is', () => {
    project.write('lib/idl/a.yaml', `${enumOf('[B]')}\n${classOf('')}`);
    const before = project.snapshot();
    const { status, stdout } = breaking('--against', 'HEAD', '--reporter', 'json');
    expect([status, project.snapshot()]).toEqual([1, before]);
    expect(JSON.parse(stdout)[0]).toMatchObject({
      code: 'removed-member',
      breaks: 'callers',
      file: 'idl/a.yaml',
      related: [{ file: 'HEAD:api/größe 1.yaml', line: 1 }],
    });
  });

  test.each(['nope', '--output=made', 'v1; touch made', '$(touch made)'])('the ref %j is only ever a ref', (ref) => {
    expect([breaking(`--against=${ref}`).status, project.has('lib/made')]).toEqual([2, false]);
  });

  test('a ref with no definitions is not a pass', () => {
    project.write('lib/other/a.yaml', '');
    expect(breaking('--against', 'v1', '--idl', 'other')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('other is not in the commit'),
    });
  });
});
