import type { Config } from '../../frontend/schema/config.js';
import { toJson } from '../../frontend/schema/published.js';
import type { Declaration, IdlFile } from '../../model/model.js';
import { findPassedOn } from '../../model/packages.js';
import { dependenciesOf, listReachable } from '../../model/queries.js';
import type { Node } from '../../model/tree.js';
import type { EmitContext } from './module-scope.js';

interface Entry<T> {
  /** The settings, the file's text, and each declaration elsewhere that it refers to, directly or not. */
  readonly inputs: readonly string[];
  /** Each name that rendering looked up so as not to hide it, and whether that name was exported. */
  readonly exportLookups: ReadonlyMap<string, boolean>;
  readonly result: T;
}

const serialised = new WeakMap<Node, string>();

/** Returns strings that differ whenever a declaration is edited or moved, but not when its neighbours are. */
function inputsOf({ file, kind, name, body }: Declaration): string[] {
  if (!serialised.has(body)) serialised.set(body, JSON.stringify(toJson(body)));
  return [file.source.path, kind, name, serialised.get(body)!];
}

/**
 * Keeps each IDL file's rendering between the builds of a watch, for as long as nothing that went into it has changed.
 */
export class RenderCache<T> {
  #entries = new Map<string, Entry<T>>();

  /** Returns the result of `render` for each file of the project, and calls it only where an input has changed. */
  renderAll(
    context: EmitContext,
    { emit, importExtension, copyValues, metadata, structTypes, runtime, out }: Config,
    render: (context: EmitContext, file: IdlFile) => T,
  ): T[] {
    // The model keeps a constant's value where it is used, and not its name.
    const constants = [context.library, ...dependenciesOf(context.library)].flatMap((each) =>
      [...each.constants.values()].flatMap(inputsOf),
    );
    const packages = [context.library, ...dependenciesOf(context.library)].flatMap((each) => [
      `${each.specifier} ${each.package}`,
      ...(each.specifier ? [...findPassedOn(each)].map(([{ name }, prefix]) => prefix + name) : []),
    ]);
    const entries = context.library.files.map((file): [string, Entry<T>] => {
      const elsewhere = listReachable(file.declarations).filter((each) => each.file !== file);
      const inputs = [
        `${emit} ${importExtension} ${copyValues} ${metadata} ${structTypes} ${runtime} ${out}`,
        ...constants,
        ...packages,
        ...file.declarations.flatMap((each) => (each.kind === 'external' && each.sourceFile) || []),
        file.source.path,
        file.source.text,
        ...elsewhere.flatMap(inputsOf),
      ];
      const earlier = this.#entries.get(file.name);
      const isCurrent =
        earlier?.inputs.length === inputs.length &&
        earlier.inputs.every((input, index) => input === inputs[index]) &&
        [...earlier.exportLookups].every(([name, answer]) => context.isExported(name) === answer);
      if (isCurrent) return [file.name, earlier];

      const exportLookups = new Map<string, boolean>();
      const isExported = (name: string): boolean => {
        const answer = context.isExported(name);
        exportLookups.set(name, answer);
        return answer;
      };
      return [file.name, { inputs, exportLookups, result: render({ ...context, isExported }, file) }];
    });
    this.#entries = new Map(entries);
    return entries.map(([, { result }]) => result);
  }
}
