// examples/editor, built as its own script does it.
import { join } from 'node:path';
import { npm } from './installed.js';
import { Project, ROOT } from './project.js';

export const EDITOR = join(ROOT, 'examples/editor');

export const buildEditor = () => npm(new Project(), '--prefix', EDITOR, 'run', 'build');

/** The text of a file with these objects, all owned by the diagram. */
export const writeDiagram = (...objects) =>
  JSON.stringify({
    format: 1,
    objects: [
      { id: 1, class: 'Diagram', fields: {} },
      ...objects.map((each, index) => ({ id: index + 2, owner: 1, ...each })),
    ],
  });
