import { expect, test } from 'vitest';
import { initProject } from '../../../../generator/commands/init/init.ts';
import { Project } from '../../../support/in-process.js';

async function initialised(files) {
  const project = new Project(files);
  expect((await initProject(project.dir)).ok).toBe(true);
  return project;
}

const DEFINITIONS = { 'idl/mine.yaml': 'classes: { Counter: {} }' };
const moduleTypeOf = (project) => JSON.parse(project.read('package.json')).type;

test('a project that has definitions gets their code, and no example', async () => {
  const project = await initialised(DEFINITIONS);
  expect(project.has('idl/counter.yaml')).toBe(false);
  expect(project.has('generated/mine.ts')).toBe(true);
});

test('it turns copyValues on in a new project', async () => {
  expect((await initialised()).read('actiongen.yaml')).toMatch(/^copyValues: true/m);
});

test('it leaves copyValues off for definitions that were written without', async () => {
  expect((await initialised(DEFINITIONS)).has('actiongen.yaml')).toBe(false);
});

test('it sets the module type where no code depends on it', async () => {
  expect(moduleTypeOf(await initialised({ 'package.json': '{}' }))).toBe('module');
});

test('it leaves the module type of a project that has code', async () => {
  expect(moduleTypeOf(await initialised({ 'package.json': '{}', 'src/counter.ts': '' }))).toBeUndefined();
});

test('it keeps its example away from a Counter that is there', async () => {
  const project = await initialised({ 'package.json': '{}', 'src/counter.ts': '' });
  expect(project.has('idl/classes.yaml')).toBe(true);
  expect(project.has('test')).toBe(false);
});

test.each(['vitest run', 'mocha', 'node --test'])('it puts nothing where `%s` would find it', async (runner) => {
  const project = await initialised({ 'package.json': JSON.stringify({ type: 'module', scripts: { test: runner } }) });
  expect(Object.keys(project.snapshot()).filter((path) => /test|check/.test(path))).toEqual(['check/counter.mjs']);
});

test('ts-jest in a package of ES modules gets imports without extensions', async () => {
  const project = await initialised({
    'package.json': JSON.stringify({ type: 'module', jest: { preset: 'ts-jest' } }),
    'tsconfig.json': '{ "compilerOptions": { "module": "esnext", "moduleResolution": "bundler" } }',
  });
  expect(project.read('actiongen.yaml')).toContain('importExtension: none');
});
