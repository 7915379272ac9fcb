// Reads the pages of the manual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { ROOT } from './project.js';

/** The page that test/e2e/stacks/ runs, as it needs other tools. */
export const RECIPES = 'docs/stacks.md';

export const read = (page) => readFileSync(join(ROOT, page), 'utf8');
export const parse = (page) => fromMarkdown(read(page));
export const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];
export const blocksOf = (page) => nodesOf(parse(page)).filter(({ type }) => type === 'code');

/** The path that a block of code starts with, and the file's content. JSON cannot keep that comment. */
export function fileOf({ lang, value }) {
  const [line, path] = /^(?:\/\/|#|\{\{!|<!--) (\S+).*\n?/.exec(value);
  return [path, `${lang === 'jsonc' ? value.slice(line.length) : value}\n`];
}
