// Users' doc strings as Markdown trees that are safe to put on a page.
import type { Definition, Nodes, PhrasingContent, RootContent } from 'mdast';
import { fromMarkdown, gfmTable, gfmTableFromMarkdown } from './libraries.js';

/** The parser's options. They turn HTML off, so that raw HTML is parsed as the text that it is. */
const OPTIONS = {
  extensions: [gfmTable(), { disable: { null: ['htmlFlow', 'htmlText'] } }],
  mdastExtensions: [gfmTableFromMarkdown()],
};
/** How deep quotes and lists may nest. Deeper ones are no real documentation, and the libraries recurse over them. */
const MOST_LEVELS = 32;
/** The depth that a doc's top heading gets, so that its headings go below those of its page. */
const TOP_HEADING = 4;
const DEEPEST_HEADING = 6;

function isSafe(url: string): boolean {
  // Browsers ignore control characters and spaces in a scheme.
  const scheme = /^([^/?#]*):/.exec(url.replace(/[\p{Cc}\s]/gu, ''))?.[1];
  return scheme === undefined || /^(?:https?|mailto)$/i.test(scheme);
}

function findLinkDefinitions(root: Nodes): Map<string, Definition> {
  const nodes = [root];
  for (const node of nodes) if ('children' in node) for (const child of node.children) nodes.push(child);
  return new Map(
    nodes.flatMap((node) => (node.type === 'definition' ? [[node.identifier, node] as const] : [])).reverse(),
  );
}

/**
 * Parses a doc string into blocks. Each doc stands alone: an open fence or a link definition does not reach the rest of
 * the page.
 */
export function parseProse(doc: string): RootContent[] {
  if (!doc) return [];
  const root = fromMarkdown(doc, OPTIONS);
  const definitions = findLinkDefinitions(root);

  const cleanNode = (node: RootContent, level: number): RootContent[] => {
    const asText = { type: 'text', value: doc.slice(node.position?.start.offset, node.position?.end.offset) } as const;
    if (node.type === 'definition') return [];
    if (node.type === 'linkReference' || node.type === 'imageReference') {
      const { url = '', title = null } = definitions.get(node.identifier) ?? {};
      return cleanNode(
        { ...node, type: node.type === 'linkReference' ? 'link' : 'image', url, title } as RootContent,
        level,
      );
    }
    if ('url' in node && !isSafe(node.url)) return [asText];
    if (!('children' in node)) return [node];
    if (level > MOST_LEVELS) return [asText];
    const depth = node.type === 'heading' ? { depth: Math.min(DEEPEST_HEADING, node.depth + TOP_HEADING - 1) } : {};
    return [
      { ...node, ...depth, children: node.children.flatMap((child) => cleanNode(child, level + 1)) } as RootContent,
    ];
  };
  return root.children.flatMap((node) => cleanNode(node, 0));
}

const PHRASING = ['text', 'inlineCode', 'emphasis', 'strong', 'link', 'image'];

function flattenNode(node: RootContent): PhrasingContent[] {
  if (node.type === 'code' || node.type === 'inlineCode')
    return [{ type: 'inlineCode', value: node.value.replace(/\s+/g, ' ') }];
  if (node.type === 'text') return [{ type: 'text', value: node.value.replace(/\s+/g, ' ') }];
  if (!('children' in node)) return [node.type === 'image' ? node : { type: 'text', value: ' ' }];
  if (PHRASING.includes(node.type))
    return [{ ...node, children: node.children.flatMap(flattenNode) } as PhrasingContent];
  return node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell'
    ? node.children.flatMap(flattenNode)
    : flattenBlocks(node.children);
}

function flattenBlocks(blocks: readonly RootContent[]): PhrasingContent[] {
  return blocks.flatMap((block, index): PhrasingContent[] => [
    ...(index > 0 ? [{ type: 'text', value: ' ' } as const] : []),
    ...flattenNode(block),
  ]);
}

/** Parses a doc string into content for one line, as a table cell needs it. */
export const parseInlineProse = (doc: string): PhrasingContent[] => flattenBlocks(parseProse(doc));
