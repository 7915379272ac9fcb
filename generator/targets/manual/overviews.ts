// The pages that look at all definitions together.
import type { ListItem, RootContent } from 'mdast';
import type { Class, Declaration } from '../../model/model.js';
import { allActions } from '../../model/queries.js';
import type { Manual, Page } from './manual.js';
import { codeBlock, heading, type Inline, item, joined, link, list, paragraph, section, table } from './nodes.js';
import { summarise } from './parts.js';
import { prose } from './prose.js';

export const OVERVIEWS = { matrix: 'Support matrix', inheritance: 'Inheritance' };

const page = (path: string, title: string, content: RootContent[]): Page => ({
  path,
  title,
  content: [heading(1, title), ...content],
  entries: [],
});

function indexPage(manual: Manual, title: string): Page {
  const listing = (name: string, column: string, ...kinds: Declaration['kind'][]): RootContent[] => {
    const rows = manual.declarations
      .filter(({ kind }) => kinds.includes(kind))
      .map((each) => [manual.link(each, ''), summarise(each)]);
    return section(name, table([column, 'Description'], rows, 'listing'));
  };
  return page('index', title, [
    paragraph(
      joined(
        Object.entries(OVERVIEWS).map(([path, name]) => link(`${path}.${manual.extension}`, name)),
        ' · ',
      ),
    ),
    ...manual.library.files.flatMap(({ doc }) => prose(doc)),
    ...listing('Classes', 'Class', 'class'),
    ...listing('Actions', 'Action', 'action'),
    ...listing('Enums and flags', 'Type', 'enum', 'flags'),
    ...listing('Structs', 'Struct', 'struct'),
    ...listing('Named types', 'Type', 'alias', 'external'),
    ...listing('Callbacks', 'Callback', 'callback'),
    ...listing('Constants', 'Constant', 'constant'),
  ]);
}

function matrixPage(manual: Manual): Page {
  const actions = manual.declarations.filter((each) => each.kind === 'action');
  const rows = manual.classes.map((definition): Inline[] => {
    const supported = allActions(definition);
    const marks = actions.map((action) =>
      definition.actions.some((each) => each.action === action) ? '●' : supported.includes(action) ? '○' : '',
    );
    return [manual.link(definition, ''), ...marks];
  });
  return page('matrix', OVERVIEWS.matrix, [
    paragraph('● The class handles the action. ○ It inherits a handler.'),
    ...table(['Class', ...actions.map((action) => manual.link(action, ''))], rows, 'matrix'),
  ]);
}

/** A Mermaid diagram, for Markdown, where a nested list gets no connecting lines. */
function flowchart({ classes }: Manual): RootContent[] {
  const node = (definition: Class): string => `c${classes.indexOf(definition)}["${definition.name}"]`;
  const edges = classes.flatMap((each) => (each.base ? `  ${node(each.base)} --> ${node(each)}` : []));
  return edges.length > 0 ? [codeBlock('mermaid', ['flowchart LR', ...edges])] : [];
}

function inheritancePage(manual: Manual): Page {
  const below = (base: Class | undefined, label: Inline): ListItem => {
    const children = manual.classes
      .filter((each) => each.base === base)
      .map((each) => below(each, manual.link(each, '')));
    return children.length > 0 ? item(label, list(children)) : item(label);
  };
  return page('inheritance', OVERVIEWS.inheritance, [
    ...(manual.extension === 'md' ? flowchart(manual) : []),
    list([below(undefined, 'ActionObject')], 'tree'),
  ]);
}

export const overviewPages = (manual: Manual, title: string): Page[] => [
  indexPage(manual, title),
  matrixPage(manual),
  inheritancePage(manual),
];
