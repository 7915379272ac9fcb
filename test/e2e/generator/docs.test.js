import { posix } from 'node:path';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { expect, test } from 'vitest';
import { MANUAL_IDL } from '../../support/manual-idl.js';
import { Project } from '../../support/project.js';

function written(...args) {
  const project = new Project({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': MANUAL_IDL });
  expect(project.cli('docs', '--out', 'out', ...args).status).toBe(0);
  return project;
}

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

test('a page has signatures, tables, errors and what is inherited', () => {
  const project = written();
  expect(project.read('out/actions/Rotate.md')).toContain(
    'acRotate(object: ActionObject, angle: number, unit?: Unit | null): [error: ERR, total: number]',
  );
  expect(project.read('out/actions/Rotate.md')).toContain('| [OutOfRange](../types/ERR.md) | Past a \\| stop. |');
  expect(project.read('out/classes/Dial.md')).toMatch(
    /## Inherited from Widget\n\n- Fields: \[label\]\(\.\.\/classes\/Widget\.md#fields\)[^]*## Inherited from Surface/,
  );
  expect(project.read('out/matrix.md')).toMatch(/\| \[Dial\]\S+ \|.*○.*●/);
  expect(project.read('out/inheritance.md')).toMatch(/\["Widget"\] --> c\d+\["Dial"\]/);
});

test('in Markdown, raw HTML and script links stay text, and an open fence ends with its doc', () => {
  const nodes = nodesOf(fromMarkdown(written().read('out/classes/Widget.md')));
  expect(nodes.filter(({ type }) => type === 'html').map(({ value }) => value)).toEqual([
    expect.stringMatching(/^<!-- Generated/),
  ]);
  expect(nodes.filter(({ url }) => url && !url.startsWith('../')).map(({ url }) => url)).toEqual([
    'https://example.com/',
  ]);
  expect(
    nodes.filter(({ type, depth }) => type === 'heading' && depth === 2).map(({ children }) => children[0].value),
  ).toContain('Fields');
});

test.each([
  [[], /\]\(([^)#]+)(?:#([^)]+))?\)/g],
  [['--html'], /(?:href|src)="([^"#]+)(?:#([^"]+))?"/g],
])('with %j every link leads somewhere', (args, pattern) => {
  const files = written(...args).snapshot('out');
  const links = Object.entries(files).flatMap(([path, text]) =>
    [...text.matchAll(pattern)].map(([, url, anchor]) => ({
      url,
      anchor,
      target: posix.join(posix.dirname(path), url),
    })),
  );
  const isBroken = ({ target, anchor }) =>
    !files[target] || (anchor && !new RegExp(`# ${anchor}$|id="${anchor}"`, 'im').test(files[target]));
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(({ url }) => /^[./\w-]+\.(md|html|js|css)$/.test(url)).filter(isBroken)).toEqual([]);
  expect(new Set(Object.keys(files).map((path) => path.toLowerCase())).size).toBe(Object.keys(files).length);
});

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
