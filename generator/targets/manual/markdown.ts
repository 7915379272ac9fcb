import { gfmTableToMarkdown, toMarkdown } from './libraries.js';
import type { Page } from './manual.js';

const OPTIONS = { bullet: '-' as const, extensions: [gfmTableToMarkdown({ tablePipeAlign: false })] };

/** The files of a Markdown manual, by path. */
export function markdownFiles(pages: readonly Page[]): [path: string, content: string][] {
  return pages.map(({ path, content }) => [
    `${path}.md`,
    `\n${toMarkdown({ type: 'root', children: content }, OPTIONS)}`,
  ]);
}
