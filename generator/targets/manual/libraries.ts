// The Markdown libraries. They are some sixty packages, so the build bundles this one module, and users do not have to
// install them.
export { toHtml } from 'hast-util-to-html';
export { fromMarkdown } from 'mdast-util-from-markdown';
export { gfmTableFromMarkdown, gfmTableToMarkdown } from 'mdast-util-gfm-table';
export { toHast } from 'mdast-util-to-hast';
export { toMarkdown } from 'mdast-util-to-markdown';
export { gfmTable } from 'micromark-extension-gfm-table';
