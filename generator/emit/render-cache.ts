import type { Declaration, IdlFile } from '../model/model.js';
import { dependenciesOf, reachedFrom } from '../model/queries.js';
import { toJson } from '../read/published.js';
import type { Config } from '../schema/config.js';
import type { Node } from '../tree.js';
import type { Project } from './view/module-scope.js';

interface Entry<T> {
  /** The settings, the file's text, and each declaration elsewhere that it refers to, directly or not. */
  readonly inputs: readonly string[];
  /** The names that it asked about so as not to hide them, and the answers. */
  readonly asked: ReadonlyMap<string, boolean>;
  readonly result: T;
}

const spellings = new WeakMap<Node, string>();

/** Strings that differ whenever a declaration is edited or moved, but not when its neighbours are. */
function spell({ file, kind, name, body }: Declaration): string[] {
  if (!spellings.has(body)) spellings.set(body, JSON.stringify(toJson(body)));
  return [file.source.path, kind, name, spellings.get(body)!];
}

/** Keeps each IDL file's rendering between the builds of a watch, for as long as nothing that went into it has changed. */
export class RenderCache<T> {
  #entries = new Map<string, Entry<T>>();

  /** The result of `render` for each file of the project. */
  renderAll(
    project: Project,
    { emit, importExtension, copyValues, runtime, out }: Config,
    render: (project: Project, file: IdlFile) => T,
  ): T[] {
    // The model keeps a constant's value where it is used, and not its name.
    const constants = [project.library, ...dependenciesOf(project.library)].flatMap((each) =>
      [...each.constants.values()].flatMap(spell),
    );
    const entries = project.library.files.map((file): [string, Entry<T>] => {
      const elsewhere = reachedFrom(file.declarations).filter((each) => each.file !== file);
      const inputs = [
        `${emit} ${importExtension} ${copyValues} ${runtime} ${out}`,
        ...constants,
        ...file.declarations.flatMap((each) => (each.kind === 'external' && each.sourceFile) || []),
        file.source.path,
        file.source.text,
        ...elsewhere.flatMap(spell),
      ];
      const earlier = this.#entries.get(file.name);
      const isCurrent =
        earlier?.inputs.length === inputs.length &&
        earlier.inputs.every((input, index) => input === inputs[index]) &&
        [...earlier.asked].every(([name, answer]) => project.isExported(name) === answer);
      if (isCurrent) return [file.name, earlier];

      const asked = new Map<string, boolean>();
      const isExported = (name: string): boolean => asked.set(name, project.isExported(name)).get(name)!;
      return [file.name, { inputs, asked, result: render({ ...project, isExported }, file) }];
    });
    this.#entries = new Map(entries);
    return entries.map(([, { result }]) => result);
  }
}
