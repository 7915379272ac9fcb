import { topLevelName } from '../../escape.js';
import type { Config } from '../../load/config.js';
import type { Action, Declared, IdlFile, Library, Slot } from '../../model/model.js';
import { exportsOf } from '../../model/names.js';
import { declarationsOf, dependenciesOf } from '../../model/queries.js';
import { importPath, modulePath } from '../paths.js';
import { ImportTable, type ImportView } from './imports.js';
import { nameParameters, type Naming } from './typescript.js';

/** What all the modules of one build share. */
export interface Project {
  readonly library: Library;
  readonly importExtension: Config['importExtension'];
  readonly copyValues: boolean;
  /** Whether some module may declare or import this name. */
  readonly isExported: (name: string) => boolean;
}

export function toProject(library: Library, { importExtension, copyValues }: Config): Project {
  const declarations = [library, ...dependenciesOf(library)].flatMap(declarationsOf);
  const exported = new Set(declarations.flatMap(exportsOf).map(({ name }) => name));
  return { library, importExtension, copyValues, isExported: (name) => exported.has(name) };
}

/** The name under which a module exports an action's descriptor to its neighbours. */
export const descriptorName = ({ name }: Action): string => `$${name}`;

/** Gives the names by which one module refers to things, and so learns what it has to import. */
export class ModuleScope implements Naming {
  readonly project: Project;
  readonly #path: string;
  readonly #file: IdlFile | undefined;
  readonly #imports: ImportTable;

  /** `file` is what the module is generated from, if any one file. */
  constructor(project: Project, path: string, file?: IdlFile) {
    this.project = project;
    this.#path = path;
    this.#file = file;
    this.#imports = new ImportTable(file?.declarations.flatMap(exportsOf).map(({ name }) => topLevelName(name)) ?? []);
  }

  get library(): Library {
    return this.project.library;
  }

  runtime(name: string): string {
    return `$.${name}`;
  }

  specifierOf(file: IdlFile): string {
    return file.library.specifier || importPath(this.#path, modulePath(file), this.project.importExtension);
  }

  import(specifier: string, name: string, typeOnly: boolean): string {
    // Only the index declares an AC of its own.
    return this.#imports.import(specifier, name, typeOnly, name === 'AC' && this.#file ? name : undefined);
  }

  #refer({ file }: Declared, name: string, typeOnly: boolean): string {
    return file === this.#file ? topLevelName(name) : this.import(this.specifierOf(file), name, typeOnly);
  }

  type(declaration: Declared, suffix = ''): string {
    return this.#refer(declaration, declaration.name + suffix, true);
  }

  value(declaration: Declared): string {
    return this.#refer(declaration, declaration.name, false);
  }

  descriptor(action: Action): string {
    const { specifier } = action.file.library;
    return specifier
      ? `${this.import(specifier, 'AC', false)}.${action.name}`
      : this.#refer(action, descriptorName(action), false);
  }

  /** A name for a class inside its mixin function, which hides nothing that the function uses. */
  innerName(name: string): string {
    return this.project.isExported(name) || topLevelName(name) !== name ? `${name}$$` : name;
  }

  parameterNames(slots: readonly Slot[]): Map<Slot, string> {
    return nameParameters(slots, this.project.isExported);
  }

  /** The imports so far. */
  imports(): ImportView[] {
    return this.#imports.views();
  }
}
