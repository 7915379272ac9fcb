// Compiles and runs the code in the manual. Each page is one project, and a block that starts with a path is a file of it.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, fileOf, nodesOf, parse, read, RECIPES } from '../support/manual.js';
import { lacksGcc } from '../support/native.js';
import { Project, ROOT } from '../support/project.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
/** test/e2e/stacks/ and test/e2e/editor/ run the code of these. */
const ELSEWHERE = [RECIPES, 'docs/editors.md'];
/** These import packages whose typings need Node's, which the samples are compiled without. */
const NEEDS_NODE_TYPES = ['docs/json.md'];
const isPossible = (page) => !ELSEWHERE.includes(page) && !(page === 'docs/native.md' && lacksGcc);
const isFile = ({ lang }) => !['sh', 'text'].includes(lang);

test.each(PAGES.filter((page) => isPossible(page) && blocksOf(page).some(isFile)))(
  'the code in %s gives the output that it shows',
  async (page) => {
    const project = new Project({ 'idl/none.yaml': '' });
    let outputs = 0;
    for (const block of blocksOf(page)) {
      const { lang, meta, value } = block;
      if (isFile(block)) {
        const [path, content] = fileOf(block);
        project.write(path, content);
        if (lang === 'js') expect(project.node(path)).toMatchObject({ status: 0, stderr: '' });
      } else if (lang === 'sh') {
        for (const [, command] of value.matchAll(/^npx actiongen (\w+)$/gm))
          expect(project.cli(command)).toMatchObject({ status: 0, stderr: '' });
        const building = value.match(/^(?:mkdir -p build|g\+\+ .*)$/gm)?.join(' && ');
        if (building) project.must('sh', ['-c', building.replace(' node_modules/', ` '${ROOT}'/node_modules/`)]);
      } else if (meta?.startsWith('generated/')) {
        const withoutIndents = (text) => text.replace(/^ +/gm, '');
        expect(withoutIndents((await project.built()).read(meta))).toContain(withoutIndents(value));
      } else if (meta === 'output') {
        expect((await project.built()).compile({ skipLibCheck: NEEDS_NODE_TYPES.includes(page) })).toBe('');
        expect(project.node('src/main.js').text).toBe(`${value}\n`);
        outputs++;
      }
    }
    expect(outputs).toBeGreaterThan(0);
  },
);

test('every link in the manual leads somewhere, and the README lists every page', () => {
  const links = PAGES.flatMap((page) =>
    nodesOf(parse(page))
      .filter(({ url }) => url && !url.startsWith('https:'))
      .map(({ url }) => (url.startsWith('#') ? page + url : join(dirname(page), url))),
  );
  const isBroken = (link) => {
    const [path, anchor] = link.split('#');
    return (
      !existsSync(join(ROOT, path)) ||
      (anchor && !new RegExp(`^#+ ${anchor.replaceAll('-', '[ -]')}$`, 'im').test(read(path).replaceAll(/[.`]/g, '')))
    );
  };
  expect(links.filter(isBroken)).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});
