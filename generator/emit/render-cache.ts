import type { Config } from '../load/config.js';
import type { Source } from '../load/tree.js';
import type { IdlFile } from '../model/model.js';
import { reachedFrom } from '../model/queries.js';
import type { Project } from './view/module-scope.js';

interface Entry<T> {
  readonly settings: string;
  /** The files that hold whatever the module refers to, directly or not. */
  readonly sources: readonly Source[];
  /** The names that it asked about so as not to hide them, and the answers. */
  readonly asked: ReadonlyMap<string, boolean>;
  readonly result: T;
}

const isSame = (a: Source, b: Source | undefined): boolean =>
  a.path === b?.path && a.text === b.text && a.published === b.published;

/** Keeps each IDL file's rendering between the builds of a watch, for as long as nothing that went into it has changed. */
export class RenderCache<T> {
  #entries = new Map<string, Entry<T>>();

  /** The result of `render` for each file of the project. */
  renderAll(project: Project, { emit, importExtension }: Config, render: (project: Project, file: IdlFile) => T): T[] {
    const settings = `${emit} ${importExtension}`;
    const entries = project.library.files.map((file): [string, Entry<T>] => {
      const sources = [...new Set([file.source, ...reachedFrom(file.declarations).map((each) => each.file.source)])];
      const earlier = this.#entries.get(file.name);
      const isCurrent =
        earlier?.settings === settings &&
        earlier.sources.length === sources.length &&
        earlier.sources.every((source, index) => isSame(source, sources[index])) &&
        [...earlier.asked].every(([name, answer]) => project.isExported(name) === answer);
      if (isCurrent) return [file.name, earlier];

      const asked = new Map<string, boolean>();
      const isExported = (name: string): boolean => asked.set(name, project.isExported(name)).get(name)!;
      return [file.name, { settings, sources, asked, result: render({ ...project, isExported }, file) }];
    });
    this.#entries = new Map(entries);
    return entries.map(([, { result }]) => result);
  }
}
