import { dirname, join, resolve } from 'node:path';
import { type ImportSpecifier, ts } from 'ts-morph';
import { isWithin } from '../../diagnostics/paths.js';
import type { Config } from '../../frontend/schema/config.js';
import { type Declared, type Library, type Slot, STANDARD } from '../../model/model.js';
import { findRoute } from '../../model/packages.js';
import { toTopLevelName } from '../../targets/escape.js';
import { INLINE_RUNTIME, toIndexSpecifier, toRuntimeSpecifier } from '../../targets/paths.js';
import { type ImportView, ImportTable } from '../../targets/typescript/imports.js';
import { nameParameters, type Naming, type ValueNaming } from '../../targets/typescript/typescript.js';
import type { UserSource } from './sources.js';

const isTypeOnly = (each: ImportSpecifier): boolean => each.isTypeOnly() || each.getImportDeclaration().isTypeOnly();

/** Whether an identifier only names a member of something, as in `a.name` and `{ name: 1 }`, and so is in no scope. */
function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (ts.isImportSpecifier(parent) || ts.isBindingElement(parent)) return parent.propertyName === node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return isMember && parent.name === node;
}

/** Whether an identifier declares a name that hides an import of that name, within some part of the file. */
function hidesImports(node: ts.Identifier): boolean {
  const { parent } = node;
  const declares = [
    ts.isVariableDeclaration,
    ts.isBindingElement,
    ts.isParameter,
    ts.isTypeParameterDeclaration,
    ts.isClassLike,
    ts.isFunctionDeclaration,
    ts.isFunctionExpression,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
    ts.isEnumDeclaration,
  ].some((is) => is(parent));
  return declares && ts.getNameOfDeclaration(parent as ts.Declaration) === node;
}

/** Lists each identifier by which a file declares or refers to something, in its code or in the types of its JSDoc. */
function listNames(source: UserSource | undefined): ts.Identifier[] {
  if (!source) return [];
  const nodes: ts.Node[] = [source.tree.compilerNode];
  for (const node of nodes) for (const child of node.getChildren()) nodes.push(child);
  return nodes.filter(ts.isIdentifier).filter((each) => !isMemberName(each));
}

/** Names things inside a user's file: by the imports that it has, or else by new ones under names that it does not use. */
export class SourceNaming implements Naming, ValueNaming {
  readonly library: Library;
  readonly #index: string;
  readonly #runtime: string;
  readonly #added: ImportTable;
  /** The imports that the file has, by specifier and exported name. */
  readonly #existing = new Map<string, ImportSpecifier>();
  /** The file's imports of types that the new code needs as values. */
  readonly promoted = new Set<ImportSpecifier>();

  /** Makes the naming for code in `file`. `source` is what is there now, and `own` what the code will declare. */
  constructor(config: Config, library: Library, file: string, source?: UserSource, own: readonly string[] = []) {
    this.library = library;
    this.#index = toIndexSpecifier(file, config);
    this.#runtime = toRuntimeSpecifier(file, config);
    const names = listNames(source);
    const hidden = new Set(names.filter(hidesImports).map(({ text }) => text));
    this.#added = new ImportTable([...own, ...names.map(({ text }) => text)]);
    for (const declaration of source?.tree.getImportDeclarations() ?? []) {
      const written = declaration.getModuleSpecifierValue();
      const path = written.startsWith('.') ? resolve(dirname(file), written) : undefined;
      const isInline = path && config.runtime === 'inline' && isWithin(join(config.out, INLINE_RUNTIME), path);
      let specifier = written;
      if (isInline) specifier = STANDARD;
      else if (path && isWithin(config.out, path)) specifier = this.#index;
      for (const each of declaration.getNamedImports()) {
        if (hidden.has(each.getAliasNode()?.getText() ?? each.getName())) continue;
        const key = `${specifier} ${each.getName()}`;
        if (!this.#existing.has(key) || !isTypeOnly(each)) this.#existing.set(key, each);
      }
    }
  }

  import(specifier: string, name: string, typeOnly: boolean, preferred?: string): string {
    const existing = this.#existing.get(`${specifier} ${name}`);
    if (!existing)
      return this.#added.import(specifier === STANDARD ? this.#runtime : specifier, name, typeOnly, preferred);
    if (!typeOnly && isTypeOnly(existing)) this.promoted.add(existing);
    return existing.getAliasNode()?.getText() ?? name;
  }

  #referTo(declaration: Declared, suffix: string, typeOnly: boolean): string {
    const { library, prefix } = findRoute(this.library, declaration);
    const name = declaration.name + suffix;
    return this.import(library.specifier || this.#index, prefix + name, typeOnly, toTopLevelName(name));
  }

  type(declaration: Declared, suffix = ''): string {
    return this.#referTo(declaration, suffix, true);
  }

  value(declaration: Declared, suffix = ''): string {
    return this.#referTo(declaration, suffix, false);
  }

  runtime(name: string): string {
    return this.import(STANDARD, name, true);
  }

  parameterNames(slots: readonly Slot[]): Map<Slot, string> {
    return nameParameters(slots);
  }

  listImports(): ImportView[] {
    return this.#added.views();
  }
}
