// Writes the file of a class that has no implementation.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Node } from 'ts-morph';
import type { Findings } from '../diagnostics/findings.js';
import { fileImport } from '../emit/paths.js';
import { comment } from '../emit/view/comments.js';
import { topLevelName } from '../escape.js';
import type { Config } from '../load/config.js';
import { type Class, type Library, STANDARD } from '../model/model.js';
import { SourceNaming } from './imports.js';
import { bodyLines, importLines, owedMembers } from './members.js';
import type { Implementation } from './sources.js';

const INDENT = '  ';

/** A project that emits JavaScript and has no tsconfig.json has no compiler. */
const isTyped = ({ emit, root }: Config): boolean => emit === 'ts' || existsSync(join(root, 'tsconfig.json'));

export const newClassFile = (config: Config, { name }: Class): string =>
  join(config.root, 'src', `${name}.${isTyped(config) ? 'ts' : 'js'}`);

/** The name under which a file exports a class, if it does. */
function exportedName({ node, source }: Implementation): string | undefined {
  const declaration = Node.isClassDeclaration(node) ? node : node.getParent();
  for (const [name, declarations] of source.tree.getExportedDeclarations())
    if (declarations.some((each) => each === declaration || each === node)) return name;
  return undefined;
}

function baseExpression(
  config: Config,
  naming: SourceNaming,
  definition: Class,
  implementations: readonly Implementation[],
  findings: Findings,
): string {
  const { base } = definition;
  if (!base) return naming.import(STANDARD, 'ActionObject', false);
  if (base.file.library.specifier) return naming.value(base);
  const from = (file: string): string => fileImport(newClassFile(config, definition), file, config.importExtension);
  const existing = implementations.filter((each) => each.definition === base);
  if (existing.length === 0) return naming.import(from(newClassFile(config, base)), topLevelName(base.name), false);

  const exported = existing.find(exportedName);
  if (exported)
    return naming.import(from(exported.source.file), exportedName(exported)!, false, topLevelName(base.name));
  const { source, node } = existing[0]!;
  const at = { source, start: node.getStart(), end: node.getStart() + 'class'.length };
  findings.add('cannot-scaffold', at, `${definition.name} extends ${base.name}, which this file does not export`, {
    hint: 'export it',
  });
  return base.name;
}

export function createSource(
  config: Config,
  library: Library,
  definition: Class,
  implementations: readonly Implementation[],
  baseHasModule: boolean,
  findings: Findings,
): string {
  const name = topLevelName(definition.name);
  const naming = new SourceNaming(config, library, newClassFile(config, definition), undefined, [name]);
  const head = `export class ${name} extends ${naming.value(definition, 'Mixin')}(${baseExpression(config, naming, definition, implementations, findings)}) {`;
  const body = bodyLines(
    owedMembers({ naming, typed: isTyped(config), indent: INDENT }, definition, baseHasModule),
    INDENT,
  );
  return [
    ...importLines(naming),
    '',
    ...comment(definition),
    ...(body.length > 0 ? [head, ...body, '}'] : [`${head}}`]),
    '',
  ].join('\n');
}
