import { join } from 'node:path';
import type { Config } from '../../frontend/schema/config.js';
import {
  type Action,
  type Class,
  type Declaration,
  type Declared,
  type External,
  type IdlFile,
  type Library,
  type Slot,
  STANDARD,
} from '../../model/model.js';
import { exportsOf } from '../../model/names.js';
import { findRoute, isStandardLibrary, isThirdParty } from '../../model/packages.js';
import { declarationsOf, dependenciesOf } from '../../model/queries.js';
import { type Tagging } from '../../model/tags.js';
import { toGeneratedName } from '../escape.js';
import { INDEX, INLINE_RUNTIME, modulePathOf, toFileSpecifier, toModuleSpecifier } from '../paths.js';
import { Hoisted } from './hoisted.js';
import { ImportTable, type ImportView } from './imports.js';
import { nameParameters, type Naming } from './typescript.js';

/** What all the modules of one build share. */
export interface EmitContext {
  readonly library: Library;
  readonly importExtension: Config['importExtension'];
  readonly runtime: Config['runtime'];
  readonly copyValues: boolean;
  readonly metadata: boolean;
  readonly structTypes: boolean;
  readonly out: string;
  readonly isCommonJs: boolean;
  /** Whether some module may declare or import this name. */
  readonly isExported: (name: string) => boolean;
}

export function toEmitContext(
  library: Library,
  { importExtension, runtime, copyValues, metadata, structTypes, out, emit }: Config,
): EmitContext {
  const declarations = [library, ...dependenciesOf(library)].flatMap(declarationsOf);
  const exported = new Set(declarations.flatMap(exportsOf).map(({ name }) => name));
  return {
    library,
    importExtension,
    runtime,
    copyValues,
    metadata,
    structTypes,
    out,
    isCommonJs: emit === 'cjs',
    isExported: (name) => exported.has(name),
  };
}

/** Returns the name under which a module exports an action's descriptor to its neighbours. */
export const descriptorNameOf = ({ name }: Action): string => `$${name}`;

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

  /** Makes the scope of the module at `path`. `file` is what the module is generated from, if any one file. */
  constructor(context: EmitContext, path: string, file?: IdlFile) {
    this.context = context;
    this.#path = path;
    this.#file = file;
    this.#imports = new ImportTable(
      file?.declarations.flatMap(exportsOf).map(({ name }) => toGeneratedName(name)) ?? [],
    );
  }

  get library(): Library {
    return this.context.library;
  }

  runtime(name: string): string {
    return `$.${name}`;
  }

  #outputSpecifierOf(path: string): string {
    return toModuleSpecifier(this.#path, path, this.context.importExtension);
  }

  /** Returns the specifier by which this module imports a package. Empty for the project's own library. */
  packageSpecifierOf({ specifier }: Library): string {
    const isInline = specifier === STANDARD && this.context.runtime === 'inline';
    return isInline ? this.#outputSpecifierOf(`${INLINE_RUNTIME}/${INDEX}`) : specifier;
  }

  /** The specifier by which this module imports `$`. */
  get v1Specifier(): string {
    return this.context.runtime === 'inline' ? this.#outputSpecifierOf(`${INLINE_RUNTIME}/v1`) : `${STANDARD}/v1`;
  }

  specifierOf(file: IdlFile): string {
    return this.packageSpecifierOf(file.library) || this.#outputSpecifierOf(modulePathOf(file));
  }

  import(specifier: string, name: string, typeOnly: boolean, preferred?: string): string {
    // Only the index declares an AC of its own.
    return this.#imports.import(
      specifier,
      name,
      typeOnly,
      preferred ?? (name === 'AC' && this.#file ? name : toGeneratedName(name)),
    );
  }

  #referTo(declaration: Declared, name: string, typeOnly: boolean): string {
    const { file } = declaration;
    if (file === this.#file) return toGeneratedName(name);
    const { library, prefix } = findRoute(this.library, declaration);
    return prefix
      ? this.import(library.specifier, prefix + name, typeOnly, toGeneratedName(name))
      : this.import(this.specifierOf(file), name, typeOnly);
  }

  #noteUse(declaration: Declared): void {
    if (isThirdParty(declaration.file.library)) this.thirdPartyValues.add(declaration as Declaration);
  }

  type(declaration: Declared, suffix = ''): string {
    return this.#referTo(declaration, declaration.name + suffix, true);
  }

  value(declaration: Declared): string {
    this.#noteUse(declaration);
    return this.#referTo(declaration, declaration.name, false);
  }

  mixin(definition: Class): string {
    return this.#referTo(definition, `${definition.name}Mixin`, false);
  }

  descriptor(action: Action): string {
    this.#noteUse(action);
    const specifier = this.packageSpecifierOf(action.file.library);
    if (!specifier) return this.#referTo(action, descriptorNameOf(action), false);
    // Naming a standard action through `AC` would bundle the quick code of them all.
    return isStandardLibrary(action.file.library) && this.#file
      ? this.import(specifier, descriptorNameOf(action), false)
      : `${this.import(specifier, 'AC', false)}.${action.name}`;
  }

  /** Names a class inside its mixin function, so that it hides nothing that the function uses. */
  innerNameOf(name: string): string {
    return this.context.isExported(name) || toGeneratedName(name) !== name ? `${name}$$` : name;
  }

  parameterNames(slots: readonly Slot[]): Map<Slot, string> {
    return nameParameters(slots, this.context.isExported);
  }

  /** Returns the specifier of the module that has a class or schema of the user's. */
  sourceOf({ from, sourceFile }: External): string {
    const { out, importExtension } = this.context;
    return sourceFile ? toFileSpecifier(join(out, `${this.#path}.ts`), sourceFile, importExtension) : from!.text;
  }

  /** Lists the imports that the module has needed so far. */
  listImports(): ImportView[] {
    return this.#imports.views();
  }
}
