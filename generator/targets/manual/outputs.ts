// The manual target: a reference of the definitions, in Markdown or as a static site.
import { displayPath } from '../../diagnostics/paths.js';
import type { ManualOrder, Output } from '../target.js';
import { Manual } from './manual.js';
import { renderMarkdownFiles } from './markdown.js';
import { buildOverviewPages } from './overviews.js';
import { buildDefinitionPage } from './pages.js';
import { renderSiteFiles } from './site.js';

export function emitManual({ library, config, title, format, coversAll, readPackagedFolder }: ManualOrder): Output[] {
  const manual = new Manual(library, format, coversAll);
  const pages = [
    ...buildOverviewPages(manual, title),
    ...manual.declarations.map((each) => buildDefinitionPage(manual, each)),
  ];
  const files =
    format === 'html'
      ? [...renderSiteFiles(pages, title), ...Object.entries(readPackagedFolder('templates/site'))]
      : renderMarkdownFiles(pages);
  const origin = `${displayPath(config.root, config.idl)}/`;
  return files.map(([path, content]) => ({ path, origin, content }));
}
