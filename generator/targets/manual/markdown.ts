import { gfmTableToMarkdown, toMarkdown } from './libraries.js';
import type { Page } from './manual.js';

/** What is text in Markdown, but code in MDX: an expression, a tag, and a line that starts a module's statement. */
const UNSAFE_IN_MDX = [
  { character: '{', inConstruct: 'phrasing' as const },
  { character: '<', inConstruct: 'phrasing' as const },
  { character: 'i', after: 'mport\\s', atBreak: true },
  { character: 'e', after: 'xport\\s', atBreak: true },
];

const OPTIONS = {
  bullet: '-' as const,
  // MDX takes `<https://…>` for a tag.
  resourceLink: true,
  unsafe: UNSAFE_IN_MDX,
  extensions: [gfmTableToMarkdown({ tablePipeAlign: false })],
};

/** Renders the pages as Markdown files, each with its path. */
export function renderMarkdownFiles(pages: readonly Page[]): [path: string, content: string][] {
  return pages.map(({ path, content }) => [
    `${path}.md`,
    `\n${toMarkdown({ type: 'root', children: content }, OPTIONS)}`,
  ]);
}
