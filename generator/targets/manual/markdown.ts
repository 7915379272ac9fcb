import { gfmTableToMarkdown, toMarkdown } from './libraries.js';
import type { Page } from './manual.js';

const OPTIONS = { bullet: '-' as const, extensions: [gfmTableToMarkdown({ tablePipeAlign: false })] };

/** Renders the pages as Markdown files, each with its path. */
export function renderMarkdownFiles(pages: readonly Page[]): [path: string, content: string][] {
  return pages.map(({ path, content }) => [
    `${path}.md`,
    `\n${toMarkdown({ type: 'root', children: content }, OPTIONS)}`,
  ]);
}
