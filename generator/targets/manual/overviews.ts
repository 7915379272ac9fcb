// The pages that look at all definitions together.
import type { ListItem, RootContent } from 'mdast';
import type { Class, Declaration } from '../../model/model.js';
import { allActions } from '../../model/queries.js';
import type { Manual, Page } from './manual.js';
import { codeBlock, heading, type Inline, item, joinInline, link, list, paragraph, section, table } from './nodes.js';
import { summariseInCell } from './parts.js';
import { parseProse } from './prose.js';

export const OVERVIEWS = { matrix: 'Support matrix', inheritance: 'Inheritance' };

const buildPage = (path: string, title: string, content: RootContent[]): Page => ({
  path,
  title,
  content: [heading(1, title), ...content],
  entries: [],
});

function buildIndexPage(manual: Manual, title: string): Page {
  const buildListing = (name: string, column: string, ...kinds: Declaration['kind'][]): RootContent[] => {
    const rows = manual.declarations
      .filter(({ kind }) => kinds.includes(kind))
      .map((each) => [manual.link(each, ''), summariseInCell(each)]);
    return section(name, table([column, 'Description'], rows, 'listing'));
  };
  return buildPage('index', title, [
    paragraph(
      joinInline(
        Object.entries(OVERVIEWS).map(([path, name]) => link(`${path}.${manual.extension}`, name)),
        ' · ',
      ),
    ),
    ...manual.library.files.flatMap(({ doc }) => parseProse(doc)),
    ...buildListing('Classes', 'Class', 'class'),
    ...buildListing('Actions', 'Action', 'action'),
    ...buildListing('Enums and flags', 'Type', 'enum', 'flags'),
    ...buildListing('Structs', 'Struct', 'struct'),
    ...buildListing('Named types', 'Type', 'alias', 'external'),
    ...buildListing('Callbacks', 'Callback', 'callback'),
    ...buildListing('Constants', 'Constant', 'constant'),
  ]);
}

function buildMatrixPage(manual: Manual): Page {
  const actions = manual.declarations.filter((each) => each.kind === 'action');
  const rows = manual.classes.map((definition): Inline[] => {
    const supported = allActions(definition);
    const marks = actions.map((action) => {
      if (definition.actions.some((each) => each.action === action)) return '●';
      return supported.includes(action) ? '○' : '';
    });
    return [manual.link(definition, ''), ...marks];
  });
  return buildPage('matrix', OVERVIEWS.matrix, [
    paragraph('● The class handles the action. ○ It inherits a handler.'),
    ...table(['Class', ...actions.map((action) => manual.link(action, ''))], rows, 'matrix'),
  ]);
}

/** Draws the classes' inheritance as a Mermaid diagram, for Markdown, where a nested list gets no connecting lines. */
function drawFlowchart({ classes }: Manual): RootContent[] {
  const nodeText = (definition: Class): string => `c${classes.indexOf(definition)}["${definition.name}"]`;
  const edges = classes.flatMap((each) => (each.base ? `  ${nodeText(each.base)} --> ${nodeText(each)}` : []));
  return edges.length > 0 ? [codeBlock('mermaid', ['flowchart LR', ...edges])] : [];
}

function buildInheritancePage(manual: Manual): Page {
  const buildBranch = (base: Class | undefined, label: Inline): ListItem => {
    const children = manual.classes
      .filter((each) => each.base === base)
      .map((each) => buildBranch(each, manual.link(each, '')));
    return children.length > 0 ? item(label, list(children)) : item(label);
  };
  return buildPage('inheritance', OVERVIEWS.inheritance, [
    ...(manual.extension === 'md' ? drawFlowchart(manual) : []),
    list([buildBranch(undefined, 'ActionObject')], 'tree'),
  ]);
}

export const buildOverviewPages = (manual: Manual, title: string): Page[] => [
  buildIndexPage(manual, title),
  buildMatrixPage(manual),
  buildInheritancePage(manual),
];
