import { posix } from 'node:path';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { describe, expect, test } from 'vitest';
import { writeDocs } from '../../../../generator/commands/docs/docs.ts';
import { MANUAL_IDL } from '../../../support/manual-idl.js';
import { Project } from '../../../support/in-process.js';

async function written(options) {
  const project = new Project({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': MANUAL_IDL });
  expect((await writeDocs({ cwd: project.dir, out: 'out', ...options })).ok).toBe(true);
  return project;
}

const project = await written();
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

test("an action's page has its signature", () => {
  expect(project.read('out/actions/Rotate.md')).toContain(
    'acRotate(object: ActionObject, angle: number, unit?: Unit | null): [error: ERR, total: number]',
  );
});

test("an action's page has a table of its errors", () => {
  expect(project.read('out/actions/Rotate.md')).toContain('| [OutOfRange](../types/ERR.md) | Past a \\| stop. |');
});

test("a class's page lists what is inherited from each base", () => {
  expect(project.read('out/classes/Dial.md')).toMatch(
    /## Inherited from Widget\n\n- Fields: \[label\]\(\.\.\/classes\/Widget\.md#fields\)[^]*## Inherited from Surface/,
  );
});

test('the matrix has a row for a class', () => {
  expect(project.read('out/matrix.md')).toMatch(/\| \[Dial\]\S+ \|.*○.*●/);
});

test('the diagram leads from a base to its sub-class', () => {
  expect(project.read('out/inheritance.md')).toMatch(/\["Widget"\] --> c\d+\["Dial"\]/);
});

describe('in Markdown', () => {
  const nodes = nodesOf(fromMarkdown(project.read('out/classes/Widget.md')));

  test('raw HTML stays text', () => {
    expect(nodes.filter(({ type }) => type === 'html').map(({ value }) => value)).toEqual([
      expect.stringMatching(/^<!-- Generated/),
    ]);
  });

  test('a script link stays text', () => {
    expect(nodes.filter(({ url }) => url && !url.startsWith('../')).map(({ url }) => url)).toEqual([
      'https://example.com/',
    ]);
  });

  test('an open fence ends with its doc', () => {
    expect(
      nodes.filter(({ type, depth }) => type === 'heading' && depth === 2).map(({ children }) => children[0].value),
    ).toContain('Fields');
  });
});

test.each([
  [{}, /\]\(([^)#]+)(?:#([^)]+))?\)/g],
  [{ html: true }, /(?:href|src)="([^"#]+)(?:#([^"]+))?"/g],
])('with %j every link leads somewhere', async (options, pattern) => {
  const files = (await written(options)).snapshot('out');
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
