import { loadAddon } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';

/** Gives the message for loading from `from` among these files. None of them is an addon, so one that is found is named in it. */
function load(from, ...paths) {
  const project = new Project(Object.fromEntries(paths.map((path) => [path, 'no addon'])), { linked: false });
  try {
    return loadAddon(project.path(from));
  } catch ({ message }) {
    return message.replaceAll(`${project.dir}/`, '');
  }
}

test.each(['build/addon.node', 'build/Release/addon.node', 'build/Debug/addon.node'])('it finds %s', (path) => {
  expect(load('dist/src/a.js', path)).toMatch(new RegExp(`^${path}: `));
});

test.each([
  'node_modules/wrapper',
  'node_modules/@scope/wrapper',
  'node_modules/.pnpm/wrapper@1.0.0/node_modules/wrapper',
])('it does not leave the installed package %s', (folder) => {
  expect(load(`${folder}/dist/a.js`, 'build/addon.node', 'node_modules/build/addon.node')).toContain(
    `in the package ${folder}.`,
  );
});

test("it finds an installed package's own, past a package.json that only sets the type of its modules", () => {
  const [from, own] = ['node_modules/wrapper/dist/cjs/a.js', 'node_modules/wrapper/build/addon.node'];
  expect(load(from, own, 'node_modules/wrapper/dist/cjs/package.json')).toMatch(new RegExp(`^${own}: `));
});
