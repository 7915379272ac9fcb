// Steps for the compiler to run on its own output, which linters would otherwise find fault with.
import { ts } from 'ts-morph';

const { factory } = ts;

function rewriteTree<T extends ts.Node>(
  root: T,
  context: ts.TransformationContext,
  change: (node: ts.Node) => ts.Node,
): T {
  const visit = (node: ts.Node): ts.Node => change(ts.visitEachChild(node, visit, context));
  return ts.visitEachChild(root, visit, context);
}

/**
 * Turns each method's descriptor into a type in typings, where it is not exported and is there only for its `typeof`.
 */
export const turnConstantsIntoTypes: ts.TransformerFactory<ts.SourceFile | ts.Bundle> = (context) => (file) => {
  if (!ts.isSourceFile(file)) return file;
  const converted = new Set<string>();
  const statements = file.statements.map((statement) => {
    if (!ts.isVariableStatement(statement)) return statement;
    const { name, type } = statement.declarationList.declarations[0]!;
    const isExported = statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
    if (isExported || !type || !ts.isIdentifier(name) || !ts.isTypeReferenceNode(type)) return statement;
    const { typeName } = type;
    if (!name.text.includes('$') || !ts.isQualifiedName(typeName) || typeName.right.text !== 'Descriptor')
      return statement;
    converted.add(name.text);
    return factory.createTypeAliasDeclaration(undefined, name, undefined, type);
  });
  return rewriteTree(factory.updateSourceFile(file, statements), context, (node) =>
    ts.isTypeQueryNode(node) && ts.isIdentifier(node.exprName) && converted.has(node.exprName.text)
      ? factory.createTypeReferenceNode(node.exprName.text)
      : node,
  );
};

const isCallOf = (node: ts.Node | undefined, name: string): node is ts.CallExpression =>
  !!node && ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === name;

/** Takes the habits of ES5 out of CommonJS. Node finds the names that a file exports in either form. */
export const moderniseCommonJs: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  let needsHelpers = false;
  const tidied = rewriteTree(file, context, (node) => {
    if (ts.isVariableDeclaration(node) && isCallOf(node.initializer, '__importStar')) {
      // The runtime is always CommonJS or an ES module, and needs no wrapper. A user's template may import anything.
      if (ts.isIdentifier(node.name) && node.name.text === '$')
        return factory.createVariableDeclaration(node.name, undefined, undefined, node.initializer.arguments[0]);
    } else if (ts.isVariableDeclarationList(node) && isCallOf(node.declarations[0]?.initializer, 'require')) {
      return factory.createVariableDeclarationList(node.declarations, ts.NodeFlags.Const);
    } else if (ts.isPropertyAssignment(node) && node.pos < 0 && ts.isFunctionExpression(node.initializer)) {
      const { parameters, body } = node.initializer;
      return factory.createMethodDeclaration(
        [],
        undefined,
        node.name,
        undefined,
        undefined,
        parameters,
        undefined,
        body,
      );
    }
    return node;
  });
  rewriteTree(tidied, context, (node) => {
    needsHelpers ||= ts.isIdentifier(node) && /^__(?:import|export)/.test(node.text);
    return node;
  });
  if (!needsHelpers) for (const helper of [...(ts.getEmitHelpers(tidied) ?? [])]) ts.removeEmitHelper(tidied, helper);
  return tidied;
};
