// The views of whole files: one module for each IDL file, and the index.
import { compareText } from '../../diagnostics/diagnostic.js';
import type { IdlFile, Library } from '../../model/model.js';
import { type Export, exportsOf, nativeExportsOf, sharedExportsOf } from '../../model/names.js';
import { findPassedOn, findRoute, isStandardLibrary } from '../../model/packages.js';
import { declarationsOf } from '../../model/queries.js';
import { toStringLiteral } from '../escape.js';
import { joinParts } from '../layout.js';
import { INDEX, modulePathOf, NATIVE_BINDING, toModuleSpecifier } from '../paths.js';
import { listPackageChecks } from './built-with.js';
import { type ActionView, actionView } from './calls.js';
import { type ClassView, classView } from './classes.js';
import { buildComment, type Comment, summaryOf } from './comments.js';
import { type EnumView, enumView, type StructView, structView } from './data.js';
import type { ImportView } from './imports.js';
import { descriptorNameOf, ModuleScope, type EmitContext } from './module-scope.js';
import {
  callbackView,
  type CallbackView,
  constantView,
  type ConstantView,
  type LinkView,
  linkViews,
  namedTypeView,
  type NamedTypeView,
  type VariantView,
  variantViews,
} from './named.js';
import { unionView, type UnionView } from './unions.js';

/** The oldest runtime that has all that the templates use of `actiongen/runtime/v1`. Raise it when they use more. */
const RUNTIME_NEEDED = '1.2.0';

export interface ModuleView {
  /** The IDL file, relative to the project. */
  readonly source: string;
  /** The module, relative to the output folder and without an extension. */
  readonly path: string;
  readonly doc: string;
  readonly comment: Comment;
  /**
   * The runtime version that the module needs. Empty if it has only constants, enums and flags, and so imports nothing.
   */
  readonly runtime: string;
  /** The specifier that the module imports `$` from, quoted. */
  readonly runtimeFrom: string;
  readonly imports: readonly ImportView[];
  /** Statements that throw if another package has changed what the module uses of it. */
  readonly packageChecks: readonly string[];
  readonly constants: readonly ConstantView[];
  readonly types: readonly NamedTypeView[];
  readonly callbacks: readonly CallbackView[];
  readonly variants: readonly VariantView[];
  readonly patterns: readonly { readonly name: string; readonly source: string }[];
  /** The module's tagged unions. */
  readonly unions: readonly UnionView[];
  readonly enums: readonly EnumView[];
  readonly structs: readonly StructView[];
  readonly actions: readonly ActionView[];
  readonly classes: readonly ClassView[];
  readonly hasStubs: boolean;
  readonly empty: boolean;
}

export interface ExportView {
  /** What stands between the braces. */
  readonly names: string;
  /**
   * What stands between the braces of an `export type`, if the names are all types of a package that the program should
   * not have to load.
   */
  readonly types?: string;
  /** The specifier, quoted. */
  readonly from: string;
}

export interface IndexView {
  readonly modules: readonly ModuleView[];
  readonly imports: readonly ImportView[];
  readonly exports: readonly ExportView[];
  /** The `AC` tables that the project's own includes. */
  readonly tables: readonly string[];
  readonly links: readonly LinkView[];
  readonly actions: readonly { readonly name: string; readonly comment: Comment; readonly descriptor: string }[];
}

/**
 * Returns the views of the constants that a module makes once. Call this last, as making any other view may add to
 * them.
 */
export function hoistedViews(scope: ModuleScope): Pick<ModuleView, 'unions' | 'patterns'> {
  const unions = scope.unions.views((name, tagging) => unionView(scope, name, tagging));
  return { unions, patterns: scope.patterns.views((name, pattern) => ({ name, source: toStringLiteral(pattern) })) };
}

export function moduleView(context: EmitContext, file: IdlFile): ModuleView {
  const { declarations, doc } = file;
  const path = modulePathOf(file);
  const scope = new ModuleScope(context, path, file);
  const enums = declarations.flatMap((each) => (each.kind === 'enum' || each.kind === 'flags' ? enumView(each) : []));
  const structs = declarations.flatMap((each) => (each.kind === 'struct' ? structView(scope, each) : []));
  const actions = declarations.flatMap((each) => (each.kind === 'action' ? actionView(scope, each) : []));
  const classes = declarations.flatMap((each) => (each.kind === 'class' ? classView(scope, each) : []));
  const constants = declarations.flatMap((each) => (each.kind === 'constant' ? constantView(each) : []));
  const types = declarations.flatMap((each) =>
    each.kind === 'alias' || each.kind === 'external' ? namedTypeView(scope, each) : [],
  );
  const callbacks = declarations.flatMap((each) => (each.kind === 'callback' ? callbackView(scope, each) : []));
  const variants = declarations.flatMap((each) => variantViews(scope, each));
  const hoisted = hoistedViews(scope);
  const packageChecks = listPackageChecks(scope, file);
  return {
    source: file.source.path,
    path,
    doc,
    comment: buildComment({ doc, deprecated: undefined }),
    runtime: declarations.length + packageChecks.length > enums.length + constants.length ? RUNTIME_NEEDED : '',
    runtimeFrom: toStringLiteral(scope.v1Specifier),
    imports: scope.listImports(),
    packageChecks,
    constants,
    types,
    callbacks,
    variants,
    ...hoisted,
    enums,
    structs,
    actions,
    classes,
    hasStubs: actions.some(({ stubs }) => stubs.length > 0),
    empty: declarations.length === 0,
  };
}

function exportView(all: readonly Pick<Export, 'name' | 'typeOnly'>[], specifier: string): ExportView {
  const sorted = all.toSorted((a, b) => compareText(a.name, b.name));
  return {
    names: joinParts(sorted.map(({ name, typeOnly }) => (typeOnly ? `type ${name}` : name))),
    from: toStringLiteral(specifier),
  };
}

/** Lists the exports by which a package's users reach the types of the packages that it uses. */
function listPassedOn(library: Library): ExportView[] {
  const bySpecifier = new Map<string, Pick<Export, 'name' | 'typeOnly'>[]>();
  for (const [declaration, prefix] of findPassedOn(library)) {
    const route = findRoute(library, declaration);
    const renamed = sharedExportsOf(declaration)
      .filter(({ typeOnly }) => typeOnly || declaration.kind !== 'class')
      .map(({ name, typeOnly }) => ({ name: `${route.prefix}${name} as ${prefix}${name}`, typeOnly }));
    const { specifier } = route.library;
    bySpecifier.set(specifier, [...(bySpecifier.get(specifier) ?? []), ...renamed]);
  }
  return [...bySpecifier].map(([specifier, all]) => ({
    ...exportView(all, specifier),
    types: all.every(({ typeOnly }) => typeOnly) ? joinParts(all.map(({ name }) => name)) : '',
  }));
}

/** Lists what the index exports of a file. Other projects' classes import each standard descriptor by itself. */
function listPublicNames({ declarations, library }: IdlFile): Pick<Export, 'name' | 'typeOnly'>[] {
  const actions = isStandardLibrary(library) ? declarations.filter((each) => each.kind === 'action') : [];
  return [
    ...declarations.flatMap(exportsOf),
    ...actions.map((each) => ({ name: descriptorNameOf(each), typeOnly: false })),
  ];
}

export function indexView(context: EmitContext, modules: readonly ModuleView[]): IndexView {
  const { library } = context;
  const scope = new ModuleScope(context, INDEX);
  const exportsFrom = (all: readonly Pick<Export, 'name' | 'typeOnly'>[], specifier: string): ExportView[] =>
    all.length > 0 ? [exportView(all, specifier)] : [];
  const exports = [
    ...library.files.flatMap((file) => exportsFrom(listPublicNames(file), scope.specifierOf(file))),
    ...exportsFrom(
      declarationsOf(library).flatMap(nativeExportsOf),
      toModuleSpecifier(INDEX, NATIVE_BINDING, context.importExtension),
    ),
    ...listPassedOn(library),
  ];
  const tables = library.uses
    .filter(({ actions }) => actions.size > 0)
    .map((used) => scope.import(scope.packageSpecifierOf(used), 'AC', false));
  const actions = [...library.actions.values()]
    .sort((a, b) => compareText(a.name, b.name))
    .map((action) => ({
      name: action.name,
      comment: buildComment({ ...action, doc: summaryOf(action.doc) }),
      descriptor: scope.descriptor(action),
    }));
  const links = linkViews(scope, library);
  return { modules, imports: scope.listImports(), exports, tables, actions, links };
}
