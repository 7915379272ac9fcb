// The manual as a static site. It uses no module and fetches nothing, so it also works from a file: URL.
import { escapeHtml } from '../escape.js';
import { toHast, toHtml } from './libraries.js';
import type { Page } from './manual.js';
import { OVERVIEWS } from './overviews.js';

const SUMMARY_LENGTH = 120;

function renderBody({ content }: Page): string {
  // Text is escaped by now, so these can only be our own tags. What scrolls has to be reachable by keyboard.
  return toHtml(toHast({ type: 'root', children: content }))
    .replaceAll('<table', '<div class="scroll" tabindex="0"><table')
    .replaceAll('</table>', '</table></div>')
    .replaceAll('<pre>', '<pre tabindex="0">');
}

function renderDocument(page: Page, title: string): string {
  const up = page.path.includes('/') ? '../' : '';
  const navigation = Object.entries(OVERVIEWS).map(([path, name]) => `<a href="${up}${path}.html">${name}</a>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(page.title === title ? title : `${page.title} · ${title}`)}</title>
<link rel="stylesheet" href="${up}site.css">
<script defer src="${up}search-index.js"></script>
<script defer src="${up}site.js"></script>
</head>
<body>
<a class="skip" href="#content">Skip to the content</a>
<header>
<nav aria-label="Manual"><a class="home" href="${up}index.html">${escapeHtml(title)}</a> ${navigation.join(' ')}</nav>
<form role="search" data-root="${up}">
<input type="search" placeholder="Search (press /)" aria-label="Search" autocomplete="off" role="combobox" aria-expanded="false" aria-controls="results">
<div id="results" role="listbox" aria-label="Results" hidden></div>
</form>
</header>
<main id="content" tabindex="-1">
${renderBody(page)}
</main>
</body>
</html>
`;
}

function renderSearchIndex(pages: readonly Page[]): string {
  const entries = pages.flatMap(({ path, entries }) =>
    entries.map(({ name, kind, anchor, doc }) => {
      const summary = doc.replace(/\s+/g, ' ').slice(0, SUMMARY_LENGTH);
      return JSON.stringify({ name, kind, url: `${path}.html${anchor ? `#${anchor}` : ''}`, summary }).replaceAll(
        '<',
        '\\u003c',
      );
    }),
  );
  return `window.searchIndex = [\n${entries.join(',\n')}\n];\n`;
}

/** Renders the pages and the search index of the site, each with its path. */
export function renderSiteFiles(pages: readonly Page[], title: string): [path: string, content: string][] {
  return [
    ...pages.map((page): [string, string] => [`${page.path}.html`, renderDocument(page, title)]),
    ['search-index.js', renderSearchIndex(pages)],
  ];
}
