import { compareText } from '../../diagnostics/diagnostic.js';
import { stringLiteral, topLevelName } from '../../escape.js';
import type { Config } from '../../load/config.js';
import type { Action, Declared, IdlFile, Library, Slot } from '../../model/model.js';
import { exportsOf } from '../../model/names.js';
import { declarationsOf, dependenciesOf } from '../../model/queries.js';
import { importPath, modulePath } from '../paths.js';
import { nameParameters, type Naming } from './typescript.js';

export interface ImportView {
  readonly typeOnly: boolean;
  /** What stands between the braces. */
  readonly names: string;
  /** The specifier, quoted. */
  readonly from: string;
}

/** What all the modules of one build share. */
export interface Project {
  readonly library: Library;
  readonly importExtension: Config['importExtension'];
  /** Every name that some module may declare or import. */
  readonly exported: ReadonlySet<string>;
}

export function toProject(library: Library, importExtension: Config['importExtension']): Project {
  const declarations = [library, ...dependenciesOf(library)].flatMap(declarationsOf);
  return { library, importExtension, exported: new Set(declarations.flatMap(exportsOf).map(({ name }) => name)) };
}

/** The name under which a module exports an action's descriptor to its neighbours. */
export const descriptorName = ({ name }: Action): string => `$${name}`;

/** Gives the names by which one module refers to things, and so learns what it has to import. */
export class ModuleScope implements Naming {
  readonly project: Project;
  readonly #path: string;
  readonly #file: IdlFile | undefined;
  readonly #taken: Set<string>;
  /** By specifier, then by exported name. */
  readonly #imports = new Map<string, Map<string, { local: string; typeOnly: boolean }>>();

  /** `file` is what the module is generated from, if any one file. */
  constructor(project: Project, path: string, file?: IdlFile) {
    this.project = project;
    this.#path = path;
    this.#file = file;
    this.#taken = new Set(file?.declarations.flatMap(exportsOf).map(({ name }) => topLevelName(name)));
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
    const names = this.#imports.get(specifier) ?? new Map<string, { local: string; typeOnly: boolean }>();
    let entry = names.get(name);
    if (!entry) {
      // Only the index declares an AC of its own.
      let local = name === 'AC' && this.#file ? name : topLevelName(name);
      for (let count = 2; this.#taken.has(local); count++) local = `${name}$${count}`;
      this.#taken.add(local);
      this.#imports.set(specifier, names.set(name, (entry = { local, typeOnly })));
    }
    entry.typeOnly &&= typeOnly;
    return entry.local;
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
    return specifier ? `${this.import(specifier, 'AC', false)}.${action.name}` : this.#refer(action, descriptorName(action), false);
  }

  /** A name for a class inside its mixin function, which hides nothing that the function uses. */
  innerName(name: string): string {
    return this.project.exported.has(name) || topLevelName(name) !== name ? `${name}$$` : name;
  }

  parameterNames(slots: readonly Slot[]): Map<Slot, string> {
    return nameParameters(slots, this.project.exported);
  }

  /** The imports so far: packages first, then neighbours. */
  imports(): ImportView[] {
    const isRelative = (specifier: string): number => Number(specifier.startsWith('.'));
    const modules = [...this.#imports].sort(([a], [b]) => isRelative(a) - isRelative(b) || compareText(a, b));
    return modules.map(([specifier, imported]) => {
      const entries = [...imported].sort(([a], [b]) => compareText(a, b));
      const typeOnly = entries.every(([, entry]) => entry.typeOnly);
      const names = entries.map(([name, entry]) => `${entry.typeOnly && !typeOnly ? 'type ' : ''}${name}${entry.local === name ? '' : ` as ${entry.local}`}`);
      return { typeOnly, names: names.join(', '), from: stringLiteral(specifier) };
    });
  }
}
