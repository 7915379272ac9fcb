// What a class does counts, however its source is worded, wrapped or compiled.
import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

test.each([
  ['defined', {}],
  ['assigned', { useDefineForClassFields: false }],
  ['compiled for ES2020', { target: 'es2020' }],
])('class fields that are %s give starting values, whatever the access', async (_, options) => {
  const project = await new Project({
    'idl/a.yaml': `
classes:
  Page:
    fields:
      Words: { type: int32, access: read, min: 0 }
      Name: { type: string, access: init }
      Width: int32`,
    'main.ts': `
import { ActionObject } from 'actiongen/runtime';
import { PageMixin } from './generated/index.js';
class Page extends PageMixin(ActionObject) { override words = 5; override name = 'a'; override width = 2; }
class Broken extends PageMixin(ActionObject) { override words = -1; }
const page = Page.create({ width: 3 });
console.log(page.words, page.name, page.width);
for (const fail of [() => (page.words = 6), () => Broken.create()])
  try { fail(); } catch (error) { console.log((error as Error).message); }`,
  }).built();
  expect(project.compile(options)).toBe('');
  expect(project.node('main.js').text).toMatch(/^5 a 3\n.*words is read-only.*\n.*words: expected at least 0.*\n$/);
});
