// Whose an output folder is, and how it fares on other systems, which a script that patches `node:fs` stands in for.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FORMAT_1 } from '../../../support/format-1.js';
import { Project } from '../../../support/in-process.js';

const enumOf = (name, member = 'A') => `enums: { ${name}: { values: [${member}] } }\n`;
const pair = () => new Project({ 'a/idl/sub/a.yaml': enumOf('A'), 'b/idl/b.yaml': enumOf('B') });

test("a project may not write into another's folder inside its own, but may have it there", async () => {
  const both = pair();
  await both.below('b').built({ out: '../gen/sub' });
  expect((await both.below('a').build({ out: '../gen' })).ok).toBe(false);
  fs.renameSync(both.path('a/idl/sub'), both.path('a/idl/other'));
  await both.below('a').built({ out: '../gen' });
  expect((await both.below('b').check({ out: '../gen/sub' })).ok).toBe(true);
});

test('a project that has moved keeps its output folder', async () => {
  const both = pair();
  await both.below('a').built({ out: '../gen' });
  fs.renameSync(both.path('a'), both.path('moved --> *\u00e9'));
  await both.below('moved --> *\u00e9').built({ out: '../gen' });
  expect((await both.below('b').build({ out: '../gen' })).ok).toBe(false);
});

test('a copy of a project is current', async () => {
  const both = pair();
  fs.cpSync((await both.below('b').built()).dir, both.path('copy'), { recursive: true });
  expect((await both.below('copy').check()).ok).toBe(true);
});

test('the output of 1.0.0 still builds', async () => {
  const both = pair();
  fs.cpSync(FORMAT_1, both.path('old'), { recursive: true });
  expect((await both.below('old').build()).ok).toBe(true);
});

test('a rewritten file keeps its mode', async () => {
  const project = await new Project({ 'idl/a.yaml': enumOf('A') }).built();
  fs.chmodSync(project.path('generated/a.ts'), 0o440);
  await project.write('idl/a.yaml', enumOf('A', 'NEW')).built();
  expect([
    project.read('generated/a.ts').includes('NEW'),
    fs.statSync(project.path('generated/a.ts')).mode & 0o777,
  ]).toEqual([true, 0o440]);
});
