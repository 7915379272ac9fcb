// Finds which of the user's classes are built on which mixins, through imports, constants and other classes.
import { dirname, resolve } from 'node:path';
import { type ClassDeclaration, type ClassExpression, Node, SyntaxKind } from 'ts-morph';
import type { DiagnosticLog } from '../../diagnostics/log.js';
import { isWithin } from '../../diagnostics/paths.js';
import type { Config } from '../../frontend/schema/config.js';
import type { Class, Library } from '../../model/model.js';
import { classesOf } from '../../model/queries.js';
import { readSources, type SourceHooks, type UserSource } from './sources.js';

export type ClassNode = ClassDeclaration | ClassExpression;

/** A class of the user's that is built on a mixin of the project, directly or not. */
export interface Implementation {
  /** The definition that the class's objects have. */
  readonly definition: Class;
  readonly source: UserSource;
  readonly node: ClassNode;
  /** The definitions whose mixins the class's own `extends` applies. */
  readonly applied: readonly Class[];
  /** The class at the bottom of this one's `extends`, if that is another implementation. */
  readonly parent: Implementation | undefined;
  /** Every class of the user's that this one inherits from, those inside mixins of their own too. */
  readonly ancestors: readonly ClassNode[];
}

/** What an expression in an `extends` comes to. */
interface Heritage {
  readonly applied: readonly Class[];
  readonly parent?: ClassNode | undefined;
  /** The classes that the user's own mixins put on top of `parent`. */
  readonly mixedIn: readonly ClassNode[];
}

const NOTHING: Heritage = { applied: [], mixedIn: [] };
const isClassNode = (node: Node): node is ClassNode => Node.isClassDeclaration(node) || Node.isClassExpression(node);

function declarationOf(name: Node): Node | undefined {
  const symbol = name.getSymbol();
  return (symbol?.getAliasedSymbol() ?? symbol)?.getValueDeclaration();
}

/** Returns the name under which `callee` was exported, as an import may have given it another. */
function exportedNameOf(callee: Node, binding: Node | undefined): string {
  if (Node.isPropertyAccessExpression(callee)) return callee.getName();
  return Node.isImportSpecifier(binding) ? binding.getName() : callee.getText();
}

class Tracer {
  readonly #config: Config;
  readonly #library: Library;
  /** The project's classes, by the name of each of their mixins. */
  readonly definitions: ReadonlyMap<string, Class>;

  constructor(config: Config, library: Library) {
    this.#config = config;
    this.#library = library;
    this.definitions = new Map(
      classesOf(library).flatMap((each) =>
        (each.native ? ['Mixin', 'Native'] : ['Mixin']).map((suffix) => [each.name + suffix, each]),
      ),
    );
  }

  /** Finds the definition whose mixin `callee` names. Another project's mixin of the same name does not count. */
  #definitionOf(callee: Node): Class | undefined {
    const isMember = Node.isPropertyAccessExpression(callee);
    const binding = (isMember ? callee.getExpression() : callee).getSymbol()?.getDeclarations()[0];
    const name = exportedNameOf(callee, binding);
    const declaration = binding?.getFirstAncestorByKind(SyntaxKind.ImportDeclaration);
    const specifier = declaration?.getModuleSpecifierValue() ?? '';
    const { root, out } = this.#config;
    const isOurs = specifier.startsWith('.')
      ? isWithin(out, resolve(root, `.${dirname(callee.getSourceFile().getFilePath())}`, specifier)) ||
        !!declaration?.getModuleSpecifierSourceFile()
      : !this.#library.uses.some((used) => used.specifier === specifier);
    return isOurs ? this.definitions.get(name) : undefined;
  }

  /**
   * Works out what an expression in an `extends` comes to. `seen` ends the circles that code with an error can have.
   */
  trace(node: Node | undefined, seen = new Set<Node>()): Heritage {
    if (!node || seen.has(node)) return NOTHING;
    seen.add(node);
    if (isClassNode(node)) return { ...NOTHING, parent: node };
    if (Node.isVariableDeclaration(node)) return this.trace(node.getInitializer(), seen);
    if (Node.isParenthesizedExpression(node) || Node.isAsExpression(node))
      return this.trace(node.getExpression(), seen);
    if (!Node.isCallExpression(node)) return this.trace(declarationOf(node), seen);
    // Any other function is taken for a mixin of the user's own, which passes its base on.
    const base = this.trace(node.getArguments()[0], seen);
    const definition = this.#definitionOf(node.getExpression());
    if (definition) return { ...base, applied: [definition, ...base.applied] };
    const classes = declarationOf(node.getExpression())?.getDescendants().filter(isClassNode) ?? [];
    return { ...base, mixedIn: [...classes, ...base.mixedIn] };
  }

  ancestorsOf(node: ClassNode): ClassNode[] {
    const reached = new Set([node]);
    for (const each of reached) {
      const { parent, mixedIn } = this.trace(each.getExtends()?.getExpression());
      for (const ancestor of parent ? [...mixedIn, parent] : mixedIn) reached.add(ancestor);
    }
    return [...reached].slice(1);
  }
}

/**
 * Finds every implementation in the project. JavaScript counts only for a class that has none in TypeScript, from which
 * it may have been compiled.
 */
export function findImplementations(
  config: Config,
  library: Library,
  log: DiagnosticLog,
  hooks: SourceHooks,
): Implementation[] {
  const tracer = new Tracer(config, library);
  const sources = new Map(
    readSources(config.root, new Set(tracer.definitions.keys()), log, hooks).map((source) => [source.tree, source]),
  );
  const known = new Map<ClassNode, Implementation | undefined>();

  const implementationOf = (node: ClassNode): Implementation | undefined => {
    const source = sources.get(node.getSourceFile());
    if (known.has(node) || !source) return known.get(node);
    known.set(node, undefined);
    const heritage = tracer.trace(node.getExtends()?.getExpression());
    const parent = heritage.parent && implementationOf(heritage.parent);
    const definition = heritage.applied[0] ?? parent?.definition;
    if (definition)
      known.set(node, {
        definition,
        source,
        node,
        applied: heritage.applied,
        parent,
        ancestors: tracer.ancestorsOf(node),
      });
    return known.get(node);
  };

  const found = [...sources.keys()]
    .flatMap((tree) => tree.getDescendants().filter(isClassNode))
    .flatMap((node) => implementationOf(node) ?? []);
  const typed = new Set(found.filter(({ source }) => source.typed).map(({ definition }) => definition));
  return found.filter(({ definition, source }) => source.typed || !typed.has(definition));
}
