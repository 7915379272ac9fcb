import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { MANUAL_IDL } from '../../support/manual-idl.js';
import { Project, ROOT } from '../../support/project.js';

function written() {
  const project = new Project({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': MANUAL_IDL });
  expect(project.cli('docs', '--out', 'out').status).toBe(0);
  return project;
}

test('it removes its own stale pages and no other file, and --check sees a change', async () => {
  const project = await written().write('out/mine.md', 'mine').built({ out: 'out/code' });
  project.write('idl/a.yaml', 'classes: { Other: {} }');
  expect([project.cli('docs', '--out', 'out', '--check').status, project.has('out/classes/Dial.md')]).toEqual([
    1,
    true,
  ]);
  project.cli('docs', '--out', 'out');
  expect(['classes/Dial.md', 'mine.md', 'code/a.ts'].map((path) => project.has(`out/${path}`))).toEqual([
    false,
    true,
    true,
  ]);
  expect(project.cli('docs', '--out', 'out', '--check').status).toBe(0);
});

test("MDX finds no code in any page, whatever users' text holds", async () => {
  const { createProcessor } = await import(
    pathToFileURL(join(ROOT, 'test/support/tools/node_modules/@mdx-js/mdx/index.js'))
  );
  const doc = JSON.stringify(
    [
      'import it {first}',
      '# A {#b}',
      'export a<5, a <= b, <>, <T> and <https://a.example/{b}>',
      '[{a}](b "{c}") ![{a}<1](b)',
      '    {indented}',
      '\\{a}',
    ].join('\n\n'),
  );
  const project = new Project({
    'package.json': '{ "name": "{a}<1" }',
    'idl/{a}.yaml': `
structs:
  Spot:
    doc: ${doc}
    deprecated: ${doc}
    fields: { X: { type: string, doc: ${doc}, default: '{a}', pattern: '.{1,9}' }, Y: Record<int32> }`,
  });
  expect(project.cli('docs').status).toBe(0);
  const listNodes = (node) => [node, ...(node.children ?? []).flatMap(listNodes)];
  const nodes = Object.values(project.snapshot('docs')).flatMap((page) =>
    listNodes(createProcessor().parse(page.replace(/^<!--.*-->/, ''))),
  );
  expect(nodes.filter(({ type }) => type.startsWith('mdx'))).toEqual([]);
  expect(nodes.map(({ value }) => value)).toContain('import it {first}');
});
