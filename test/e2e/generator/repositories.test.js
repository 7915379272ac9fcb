// The commands among links, submodules, hooks and monorepos.
import { expect, test } from 'vitest';
import { CLI, Project } from '../../support/project.js';

const enumOf = (name, values) => `enums: { ${name}: { values: [${values}] } }\n`;
const PRELUDE = `set -e
git() { command git -c user.name=test -c user.email=test@example.com -c protocol.file.allow=always "$@"; }
commit() { git init -q; git add -A; git commit -qm next; }
actiongen() { "$NODE" "$CLI" "$@"; }
`;

function shell(project, script) {
  const env = { ...process.env, NODE: process.execPath, CLI, GITHUB_WORKSPACE: undefined };
  return project.spawn('sh', ['-c', PRELUDE + script], { env });
}

const FILES = { 'repo/idl/own.yaml': enumOf('Own', 'A'), 'repo/common/b.yaml': enumOf('Shared', 'A, B') };
const BREAKING = 'cd repo; actiongen breaking --against HEAD';

test.each([
  ['a linked folder', 'ln -s ../common idl/shared'],
  ['a linked file', 'ln -s ../common/b.yaml idl/b.yaml'],
  ['an absolute link', 'ln -s "$(pwd -P)/common" idl/shared'],
  ['a chain of links, and a loop', 'ln -s common hop; ln -s ../hop/ idl/shared; ln -s . idl/self; ln -s x idl/x'],
  ['a link that leaves the repository and comes back', 'ln -s ../../repo/common idl/shared'],
  ['a linked IDL folder', 'rm -r idl; ln -s common idl'],
  ['a linked config', 'echo "idl: common" > real.yaml; ln -s real.yaml actiongen.yaml'],
  [
    'a submodule',
    'mv common ..; (cd ../common; commit); git init -q; git submodule -q add ../common; echo "idl: ." > actiongen.yaml',
  ],
  [
    'a link into a submodule',
    'mv common ..; (cd ../common; commit); git init -q; git submodule -q add ../common; ln -s ../common idl/s',
  ],
])('breaking reads %s', (_, setUp) => {
  const project = new Project(FILES);
  expect(shell(project, `(cd repo; ${setUp}; commit); ${BREAKING}`)).toMatchObject({ status: 0, stderr: '' });
  project.write('repo/common/b.yaml', enumOf('Shared', 'A'));
  expect(shell(project, BREAKING)).toMatchObject({ status: 1, stderr: expect.stringContaining('Shared.B is gone') });
});

test.each([
  [
    'a link out of the repository',
    'mv common ..; ln -s ../../common idl/shared; commit',
    /idl\/shared leads out of the repo/,
  ],
  [
    'a link to what git ignores',
    'echo common > .gitignore; ln -s ../common idl/shared; commit',
    /leads to common, which is not/,
  ],
  [
    'a definition that git ignores',
    'echo b.yaml > .gitignore; mv common/b.yaml idl; commit',
    /git ignores idl\/b\.yaml/,
  ],
  [
    'a submodule that is not here',
    'mv common ..; (cd ../common; commit); git init -q; git submodule -q add ../common idl/s; commit; rm -rf idl/s/* idl/s/.git .git/modules',
    /idl\/s is a submodule[^]*git submodule update/,
  ],
  ['a repository that git cannot read', 'commit; echo "[" >> .git/config', /git says: fatal: bad config/],
])('breaking refuses %s', (_, setUp, message) => {
  const outcome = shell(new Project(FILES), `(cd repo; ${setUp}); ${BREAKING}`);
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("in a worktree's hook, breaking compares the project that it is run in", () => {
  const project = new Project({
    'main/idl/a.yaml': enumOf('Top', 'A'),
    'main/pkg/idl/a.yaml': enumOf('Inner', 'A, B'),
  });
  project.write('hook', '#!/bin/sh\ncd pkg && "$NODE" "$CLI" breaking --against HEAD\n');
  const setUp = 'cd main; commit; install ../hook .git/hooks/pre-commit; git worktree add -q ../other';
  expect(shell(project, `${setUp}; cd ../other; git commit -q --allow-empty -m next`).status).toBe(0);
  project.write('other/pkg/idl/a.yaml', enumOf('Inner', 'A'));
  expect(shell(project, 'cd other; git commit -qam next').stderr).toContain('Inner.B is gone');
});

test.each([
  ['its top', 'true'],
  ['the workspace', 'export GITHUB_WORKSPACE=$PWD'],
  ['a checkout below the workspace', 'export GITHUB_WORKSPACE=$PWD/..'],
])('annotations name files from the top of the repository, found as %s', (_, setUp) => {
  const project = new Project({
    'repo/packages/a/idl/a.yaml': enumOf('E', 'A'),
    'repo/packages/a/idl/b.yaml': enumOf('F', 'A'),
  });
  const run = (command) =>
    shell(project, `cd repo; ${setUp}; cd packages/a; actiongen ${command} --reporter github`).stdout;
  shell(project, 'cd repo; commit; rm packages/a/idl/b.yaml');
  expect(run('breaking --against HEAD')).toContain('::error file=packages/a/idl/b.yaml,');
  expect(run('check')).toContain('::error file=packages/a/generated/a.ts,');
});

test('breaking reads a submodule that has since been removed', () => {
  const add = 'mv common ..; (cd ../common; commit); git init -q; git submodule -q add ../common idl/s; commit';
  expect(shell(new Project(FILES), `(cd repo; ${add}; git rm -qf idl/s); ${BREAKING}`).stderr).toContain(
    'the enum Shared is gone',
  );
});
