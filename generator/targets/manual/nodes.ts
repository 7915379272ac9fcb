// Short ways to write the nodes of a page. Text in them is escaped by whichever renderer takes the page.
import type { Heading, List, ListItem, Paragraph, PhrasingContent, RootContent, TableRow } from 'mdast';

export type Inline = string | PhrasingContent | readonly Inline[];

function toPhrasing(content: Inline): PhrasingContent[] {
  if (typeof content === 'string') return content ? [{ type: 'text', value: content }] : [];
  return 'type' in content ? [content] : content.flatMap(toPhrasing);
}

export const code = (value: string): PhrasingContent => ({ type: 'inlineCode', value });
export const strong = (content: Inline): PhrasingContent => ({ type: 'strong', children: toPhrasing(content) });
export const link = (url: string, content: Inline): PhrasingContent => ({
  type: 'link',
  url,
  children: toPhrasing(content),
});
export const paragraph = (...content: Inline[]): Paragraph => ({ type: 'paragraph', children: toPhrasing(content) });
export const codeBlock = (lang: string, lines: readonly string[]): RootContent => ({
  type: 'code',
  lang,
  value: lines.join('\n'),
});
export const joinInline = (items: readonly Inline[], separator = ', '): Inline =>
  items.map((item, index) => (index > 0 ? [separator, item] : item));

/** Returns the anchor that GitHub gives a heading. */
export const toSlug = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

export function heading(depth: Heading['depth'], title: string): Heading {
  return { type: 'heading', depth, children: toPhrasing(title), data: { hProperties: { id: toSlug(title) } } };
}

export const item = (content: Inline, ...below: List[]): ListItem => ({
  type: 'listItem',
  spread: false,
  children: [paragraph(content), ...below],
});
export const list = (children: ListItem[], className?: string): List => ({
  type: 'list',
  spread: false,
  children,
  ...(className && { data: { hProperties: { className: [className] } } }),
});

/** Builds a table without its empty columns, or nothing if it has no rows. */
export function table(
  head: readonly Inline[],
  rows: readonly (readonly Inline[])[],
  className?: string,
): RootContent[] {
  const body = rows.map((cells) => cells.map(toPhrasing));
  const isUsed = head.map((_, column) => body.some((cells) => cells[column]!.length > 0));
  const toRow = (cells: PhrasingContent[][]): TableRow => ({
    type: 'tableRow',
    children: cells.filter((_, column) => isUsed[column]).map((children) => ({ type: 'tableCell', children })),
  });
  return rows.length > 0
    ? [
        {
          type: 'table',
          children: [head.map(toPhrasing), ...body].map(toRow),
          ...(className && { data: { hProperties: { className: [className] } } }),
        },
      ]
    : [];
}

/** Puts a heading over `content`. Returns nothing if that is empty. */
export const section = (title: string, content: readonly RootContent[]): RootContent[] =>
  content.length > 0 ? [heading(2, title), ...content] : [];
