// Finds, in a project's source files, the classes that are built on its mixins.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ClassDeclaration, type ClassExpression, type Expression, Node, Project, type SourceFile } from 'ts-morph';
import { type Findings, wholeFile } from '../diagnostics/findings.js';
import { isGenerated } from '../emit/header.js';
import type { Config } from '../load/config.js';
import { listFiles } from '../load/files.js';
import type { Source } from '../load/tree.js';
import type { Class, Library } from '../model/model.js';

/** One of the user's files. */
export interface UserSource extends Source {
  /** Absolute. */
  readonly file: string;
  /** A file that is not UTF-8 is read byte for character, so that it can be written back as it was. */
  readonly encoding: 'utf8' | 'latin1';
  /** Its byte-order mark, if any, which `text` does not include. */
  readonly mark: string;
  readonly typed: boolean;
  readonly tree: SourceFile;
  /** Whether it has a syntax error, so that its structure cannot be trusted. */
  readonly broken: boolean;
}

export interface Implementation {
  readonly definition: Class;
  readonly source: UserSource;
  readonly node: ClassDeclaration | ClassExpression;
}

const TYPESCRIPT = /(?<!\.d)\.[cm]?tsx?$/;
const JAVASCRIPT = /\.m?jsx?$/;
const BUILD_OUTPUT = /(?:^|\/)(?:dist|build|out|coverage)\//;

function parseSource(root: string, path: string, bytes: Buffer): UserSource {
  const encoding = Buffer.from(bytes.toString()).equals(bytes) ? 'utf8' : 'latin1';
  const whole = bytes.toString(encoding);
  const mark = whole.startsWith('\ufeff') ? '\ufeff' : '';
  const text = whole.slice(mark.length);
  // Each file is looked at alone, so a project that does not compile yet can still be scaffolded.
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { allowJs: true, noResolve: true, noLib: true },
  });
  const tree = project.createSourceFile(path, text);
  const broken = project.getProgram().getSyntacticDiagnostics(tree).length > 0;
  return { path, text, file: join(root, path), encoding, mark, typed: TYPESCRIPT.test(path), tree, broken };
}

/** The exported name that an expression calls or stands for, looking through renamed imports and constants. */
function mixinName(
  expression: Expression | undefined,
  tree: SourceFile,
  foreign: readonly string[],
  depth = 0,
): string | undefined {
  if (!expression || depth > 8) return undefined;
  const inner = (next: Expression | undefined): string | undefined => mixinName(next, tree, foreign, depth + 1);
  if (
    Node.isCallExpression(expression) ||
    Node.isParenthesizedExpression(expression) ||
    Node.isAsExpression(expression)
  )
    return inner(expression.getExpression());
  if (Node.isPropertyAccessExpression(expression)) return expression.getName();
  const local = expression.getText();
  for (const declaration of tree.getImportDeclarations()) {
    const imported = declaration
      .getNamedImports()
      .find((each) => (each.getAliasNode()?.getText() ?? each.getName()) === local);
    if (imported) return foreign.includes(declaration.getModuleSpecifierValue()) ? undefined : imported.getName();
  }
  return inner(tree.getVariableDeclaration(local)?.getInitializer()) ?? local;
}

function implementationsIn(source: UserSource, library: Library): Implementation[] {
  const foreign = library.uses.map(({ specifier }) => specifier);
  return source.tree.getDescendants().flatMap((node) => {
    if (!Node.isClassDeclaration(node) && !Node.isClassExpression(node)) return [];
    const name = mixinName(node.getExtends()?.getExpression(), source.tree, foreign);
    const definition = name?.endsWith('Mixin') ? library.types.get(name.slice(0, -'Mixin'.length)) : undefined;
    return definition?.kind === 'class' ? { definition, source, node } : [];
  });
}

/** Every class in the project that extends one of its mixins. JavaScript counts only where no compiler is likely to have made it. */
export function findImplementations(config: Config, library: Library, findings: Findings): Implementation[] {
  const paths = listFiles(config.root, (name) => TYPESCRIPT.test(name) || JAVASCRIPT.test(name)).filter(
    (path) => !/(?:^|\/)\./.test(path),
  );
  const found = paths.flatMap((path) => {
    if (!TYPESCRIPT.test(path) && BUILD_OUTPUT.test(path)) return [];
    const bytes = readFileSync(join(config.root, path));
    if (!bytes.includes('Mixin') || isGenerated(path, bytes.toString())) return [];
    const source = parseSource(config.root, path, bytes);
    if (source.broken) {
      findings.add('cannot-scaffold', wholeFile(path), `${path} has a syntax error, so its classes cannot be told`, {
        hint: 'mend it, and scaffold again',
      });
    }
    return source.broken ? [] : implementationsIn(source, library);
  });
  const typed = new Set(found.filter(({ source }) => source.typed).map(({ definition }) => definition));
  return found.filter(({ definition, source }) => source.typed || !typed.has(definition));
}
