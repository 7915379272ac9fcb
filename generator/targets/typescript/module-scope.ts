import { join } from 'node:path';
import type { Config } from '../../frontend/schema/config.js';
import {
  type Action,
  type Declaration,
  type Declared,
  type External,
  type IdlFile,
  type Library,
  type Slot,
  STANDARD,
} from '../../model/model.js';
import { exportsOf } from '../../model/names.js';
import { findRoute, isThirdParty } from '../../model/packages.js';
import { declarationsOf, dependenciesOf } from '../../model/queries.js';
import { type Tagging } from '../../model/tags.js';
import { generatedName } from '../escape.js';
import { fileImport, importPath, INDEX, INLINE_RUNTIME, modulePath } from '../paths.js';
import { Hoisted } from './hoisted.js';
import { ImportTable, type ImportView } from './imports.js';
import { nameParameters, type Naming } from './typescript.js';

/** What all the modules of one build share. */
export interface EmitContext {
  readonly library: Library;
  readonly importExtension: Config['importExtension'];
  readonly runtime: Config['runtime'];
  readonly copyValues: boolean;
  readonly out: string;
  readonly isCommonJs: boolean;
  /** Whether some module may declare or import this name. */
  readonly isExported: (name: string) => boolean;
}

export function toEmitContext(
  library: Library,
  { importExtension, runtime, copyValues, out, emit }: Config,
): EmitContext {
  const declarations = [library, ...dependenciesOf(library)].flatMap(declarationsOf);
  const exported = new Set(declarations.flatMap(exportsOf).map(({ name }) => name));
  return {
    library,
    importExtension,
    runtime,
    copyValues,
    out,
    isCommonJs: emit === 'cjs',
    isExported: (name) => exported.has(name),
  };
}

/** The name under which a module exports an action's descriptor to its neighbours. */
export const descriptorName = ({ name }: Action): string => `$${name}`;

/** Gives the names by which one module refers to things, and so learns what it has to import. */
export class ModuleScope implements Naming {
  readonly context: EmitContext;
  readonly patterns = new Hoisted<string>();
  readonly unions = new Hoisted<Tagging>();
  /** The declarations of other packages whose values the module uses. */
  readonly thirdPartyValues = new Set<Declaration>();
  readonly #path: string;
  readonly #file: IdlFile | undefined;
  readonly #imports: ImportTable;

  /** `file` is what the module is generated from, if any one file. */
  constructor(context: EmitContext, path: string, file?: IdlFile) {
    this.context = context;
    this.#path = path;
    this.#file = file;
    this.#imports = new ImportTable(file?.declarations.flatMap(exportsOf).map(({ name }) => generatedName(name)) ?? []);
  }

  get library(): Library {
    return this.context.library;
  }

  runtime(name: string): string {
    return `$.${name}`;
  }

  #outputSpecifier(path: string): string {
    return importPath(this.#path, path, this.context.importExtension);
  }

  /** Where this module finds what a package exports. */
  packageSpecifier({ specifier }: Library): string {
    const isInline = specifier === STANDARD && this.context.runtime === 'inline';
    return isInline ? this.#outputSpecifier(`${INLINE_RUNTIME}/${INDEX}`) : specifier;
  }

  /** Where this module finds `$`. */
  get v1Specifier(): string {
    return this.context.runtime === 'inline' ? this.#outputSpecifier(`${INLINE_RUNTIME}/v1`) : `${STANDARD}/v1`;
  }

  specifierOf(file: IdlFile): string {
    return this.packageSpecifier(file.library) || this.#outputSpecifier(modulePath(file));
  }

  import(specifier: string, name: string, typeOnly: boolean, preferred?: string): string {
    // Only the index declares an AC of its own.
    return this.#imports.import(
      specifier,
      name,
      typeOnly,
      preferred ?? (name === 'AC' && this.#file ? name : generatedName(name)),
    );
  }

  #refer(declaration: Declared, name: string, typeOnly: boolean): string {
    const { file } = declaration;
    if (file === this.#file) return generatedName(name);
    const { library, prefix } = findRoute(this.library, declaration);
    return prefix
      ? this.import(library.specifier, prefix + name, typeOnly, generatedName(name))
      : this.import(this.specifierOf(file), name, typeOnly);
  }

  #noteUse(declaration: Declared): void {
    if (isThirdParty(declaration.file.library)) this.thirdPartyValues.add(declaration as Declaration);
  }

  type(declaration: Declared, suffix = ''): string {
    return this.#refer(declaration, declaration.name + suffix, true);
  }

  value(declaration: Declared): string {
    this.#noteUse(declaration);
    return this.#refer(declaration, declaration.name, false);
  }

  descriptor(action: Action): string {
    this.#noteUse(action);
    const specifier = this.packageSpecifier(action.file.library);
    return specifier
      ? `${this.import(specifier, 'AC', false)}.${action.name}`
      : this.#refer(action, descriptorName(action), false);
  }

  /** A name for a class inside its mixin function, which hides nothing that the function uses. */
  innerName(name: string): string {
    return this.context.isExported(name) || generatedName(name) !== name ? `${name}$$` : name;
  }

  parameterNames(slots: readonly Slot[]): Map<Slot, string> {
    return nameParameters(slots, this.context.isExported);
  }

  /** The specifier of the module that has a class or schema of the user's. */
  sourceOf({ from, sourceFile }: External): string {
    const { out, importExtension } = this.context;
    return sourceFile ? fileImport(join(out, `${this.#path}.ts`), sourceFile, importExtension) : from!.text;
  }

  /** The imports so far. */
  imports(): ImportView[] {
    return this.#imports.views();
  }
}
