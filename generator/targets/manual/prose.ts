// Users' doc strings as Markdown trees that are safe to put on a page.
import type { Definition, Nodes, PhrasingContent, RootContent } from 'mdast';
import { fromMarkdown, gfmTable, gfmTableFromMarkdown } from './libraries.js';

/** With these constructs off, raw HTML is parsed as the text that it is. */
const OPTIONS = {
  extensions: [gfmTable(), { disable: { null: ['htmlFlow', 'htmlText'] } }],
  mdastExtensions: [gfmTableFromMarkdown()],
};
/** Deeper quotes or lists are no real documentation, and the libraries recurse over them. */
const MOST_LEVELS = 32;
/** A doc's own headings go below those of its page. */
const TOP_HEADING = 4;

function isSafe(url: string): boolean {
  // Browsers ignore control characters and spaces in a scheme.
  const scheme = /^([^/?#]*):/.exec(url.replace(/[\p{Cc}\s]/gu, ''))?.[1];
  return scheme === undefined || /^(?:https?|mailto)$/i.test(scheme);
}

function definitionsIn(root: Nodes): Map<string, Definition> {
  const nodes = [root];
  for (const node of nodes) if ('children' in node) for (const child of node.children) nodes.push(child);
  return new Map(
    nodes.flatMap((node) => (node.type === 'definition' ? [[node.identifier, node] as const] : [])).reverse(),
  );
}

/** The blocks of a doc string. Each doc stands alone: an open fence or a link definition does not reach the rest of the page. */
export function prose(doc: string): RootContent[] {
  if (!doc) return [];
  const root = fromMarkdown(doc, OPTIONS);
  const definitions = definitionsIn(root);

  const clean = (node: RootContent, level: number): RootContent[] => {
    const asText = { type: 'text', value: doc.slice(node.position?.start.offset, node.position?.end.offset) } as const;
    if (node.type === 'definition') return [];
    if (node.type === 'linkReference' || node.type === 'imageReference') {
      const { url = '', title = null } = definitions.get(node.identifier) ?? {};
      return clean(
        { ...node, type: node.type === 'linkReference' ? 'link' : 'image', url, title } as RootContent,
        level,
      );
    }
    if ('url' in node && !isSafe(node.url)) return [asText];
    if (!('children' in node)) return [node];
    if (level > MOST_LEVELS) return [asText];
    const depth = node.type === 'heading' ? { depth: Math.min(6, node.depth + TOP_HEADING - 1) } : {};
    return [{ ...node, ...depth, children: node.children.flatMap((child) => clean(child, level + 1)) } as RootContent];
  };
  return root.children.flatMap((node) => clean(node, 0));
}

const PHRASING = ['text', 'inlineCode', 'emphasis', 'strong', 'link', 'image'];

function flatten(node: RootContent): PhrasingContent[] {
  if (node.type === 'code' || node.type === 'inlineCode')
    return [{ type: 'inlineCode', value: node.value.replace(/\s+/g, ' ') }];
  if (node.type === 'text') return [{ type: 'text', value: node.value.replace(/\s+/g, ' ') }];
  if (!('children' in node)) return [node.type === 'image' ? node : { type: 'text', value: ' ' }];
  if (PHRASING.includes(node.type)) return [{ ...node, children: node.children.flatMap(flatten) } as PhrasingContent];
  return node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell'
    ? node.children.flatMap(flatten)
    : inOneLine(node.children);
}

function inOneLine(blocks: readonly RootContent[]): PhrasingContent[] {
  return blocks.flatMap((block, index): PhrasingContent[] => [
    ...(index > 0 ? [{ type: 'text', value: ' ' } as const] : []),
    ...flatten(block),
  ]);
}

/** A doc string on one line, as a table cell needs it. */
export const inlineProse = (doc: string): PhrasingContent[] => inOneLine(prose(doc));
