// From a name in generated code to the definition that it was made of.
import { ts } from 'ts-morph';
import type { Class, Declaration, Library } from '../../model/model.js';
import { exportsOf, handlerName, nativeExportsOf, stubName } from '../../model/names.js';
import { declarationsOf, listLineage } from '../../model/queries.js';
import type { Span } from '../../model/tree.js';
import { toGeneratedName } from '../escape.js';
import { descriptorNameOf } from './module-scope.js';

interface Origin {
  readonly at: Span;
  readonly declaration: Declaration;
}

/**
 * Finds where a member of a class, or of one of its bases, is defined. For an action that is where the class lists it.
 */
export function findClassMember(definition: Class, name: string): Span | undefined {
  for (const { fields, methods, actions } of listLineage(definition).reverse()) {
    const member =
      fields.find(({ key }) => name === key || name === `_${key}`) ??
      methods.find((each) => [each.key, each.name, handlerName(each)].includes(name)) ??
      actions.find(({ action }) =>
        [handlerName(action), action.key, ...action.shortcuts.map(({ key }) => key)].includes(name),
      );
    if (member) return member.at;
  }
  return undefined;
}

function memberOf(declaration: Declaration, name: string): Span | undefined {
  switch (declaration.kind) {
    case 'class':
      return findClassMember(declaration, name);
    case 'enum':
    case 'flags':
      return declaration.members.find((each) => each.name === name)?.at;
    case 'struct':
      return declaration.fields.find(({ key }) => key === name)?.at;
    case 'action':
      return [...declaration.params, ...declaration.results].find(({ key }) => key === name)?.at;
    case 'alias':
    case 'external':
    case 'callback':
    case 'constant':
      return undefined;
  }
}

function declaredNameOf(node: ts.Node): ts.Identifier | undefined {
  const { name } = node as ts.NamedDeclaration;
  return name && ts.isIdentifier(name) && !ts.isPropertyAccessExpression(node) ? name : undefined;
}

export class Origins {
  readonly #topLevel = new Map<string, Origin>();
  readonly #library: Library;

  constructor(library: Library) {
    this.#library = library;
    for (const declaration of declarationsOf(library)) {
      const add = (name: string, at: Span): void => {
        this.#topLevel.set(name, { at, declaration });
      };
      for (const { name, from } of [...exportsOf(declaration), ...nativeExportsOf(declaration)])
        for (const spelling of [name, toGeneratedName(name)]) add(spelling, from.at);
      if (declaration.kind === 'action')
        for (const name of [descriptorNameOf(declaration), stubName(declaration)]) add(name, declaration.at);
      for (const method of declaration.kind === 'class' ? declaration.methods : [])
        add(`${declaration.name}$${method.name}`, method.at);
    }
  }

  /** Finds the origin of a name that a generated module exports. */
  findExport(name: string): Span | undefined {
    return this.#topLevel.get(name)?.at;
  }

  /** Finds the top-level definition whose code holds `node`. */
  findEnclosing(node: ts.Node): Origin | undefined {
    const originOf = (each: ts.Node): Origin | undefined => this.#topLevel.get(declaredNameOf(each)?.text ?? '');
    const holder = ts.findAncestor(node.parent, (each) => {
      const isTopLevel = ts.isSourceFile(
        ts.isVariableDeclaration(each) ? each.parent.parent.parent : (each.parent ?? each),
      );
      return isTopLevel && !!originOf(each);
    });
    return holder && originOf(holder);
  }

  /** Finds the origin of any name in a generated module. */
  findName(name: ts.Identifier): Span | undefined {
    const { parent, text } = name;
    const owner =
      ts.isPropertyAccessExpression(parent) && parent.name === name && this.#topLevel.get(parent.expression.getText());
    const around = owner || this.findEnclosing(name);
    const isInTable = ts.findAncestor(parent, (each) => declaredNameOf(each)?.text === 'AC');
    const isMember =
      owner || !this.#topLevel.has(text) || ts.isPropertySignature(parent) || ts.isPropertyAssignment(parent);
    return (
      (isInTable && this.#library.actions.get(text.toLowerCase())?.at) ??
      (around && isMember ? memberOf(around.declaration, text) : undefined) ??
      this.findExport(text)
    );
  }

  /** Yields each name that is declared in `node`, with its origin. */
  *listDeclaredNames(node: ts.Node): Generator<readonly [ts.Identifier, Span]> {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    const name = declaredNameOf(node);
    const origin = name && (this.findName(name) ?? this.findEnclosing(name)?.at);
    if (origin) yield [name, origin];
    const children: ts.Node[] = [];
    // The callback returns nothing, as a truthy result would end the walk.
    node.forEachChild((child) => {
      children.push(child);
    });
    for (const child of children) yield* this.listDeclaredNames(child);
  }
}

export const parseModule = (name: string, text: string): ts.SourceFile =>
  ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
