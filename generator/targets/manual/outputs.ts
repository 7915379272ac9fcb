// The manual target: a reference of the definitions, in Markdown or as a static site.
import { displayPath } from '../../diagnostics/paths.js';
import type { ManualOrder, Output } from '../target.js';
import { Manual } from './manual.js';
import { markdownFiles } from './markdown.js';
import { overviewPages } from './overviews.js';
import { definitionPage } from './pages.js';
import { siteFiles } from './site.js';

export function emitManual({ library, config, title, format, coversAll, readPackagedFolder }: ManualOrder): Output[] {
  const manual = new Manual(library, format, coversAll);
  const pages = [...overviewPages(manual, title), ...manual.declarations.map((each) => definitionPage(manual, each))];
  const files =
    format === 'html'
      ? [...siteFiles(pages, title), ...Object.entries(readPackagedFolder('templates/site'))]
      : markdownFiles(pages);
  const origin = `${displayPath(config.root, config.idl)}/`;
  return files.map(([path, content]) => ({ path, origin, content }));
}
