// Writes the file of a class that has no implementation.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Node } from 'ts-morph';
import { displayPath } from '../../diagnostics/paths.js';
import { readNearestManifest } from '../../frontend/load/manifest.js';
import type { Config } from '../../frontend/schema/config.js';
import { type Class, STANDARD } from '../../model/model.js';
import { findInAnyCase } from '../../output/user-file.js';
import { toPortableName, toTopLevelName } from '../../targets/escape.js';
import { toFileSpecifier } from '../../targets/paths.js';
import { buildComment } from '../../targets/typescript/comments.js';
import type { Implementation } from './heritage.js';
import { SourceNaming } from './imports.js';
import { listMissingMembers, ownPathText, runsAsCommonJs, writeBodyLines, writeImportLines } from './members.js';
import { requirementsOf } from './requirements.js';
import type { Survey } from './survey.js';

const INDENT = '  ';

/**
 * Whether new classes are written in TypeScript. A project that emits JavaScript and has no tsconfig.json has no
 * compiler.
 */
const isTyped = ({ emit, root }: Config): boolean => emit === 'ts' || existsSync(join(root, 'tsconfig.json'));

function chooseExtension(config: Config): string {
  if (isTyped(config)) return 'ts';
  // `emit: js` writes ES modules, which a CommonJS package imports from its .mjs files.
  return config.emit === 'js' && readNearestManifest(config.root)['type'] === 'commonjs' ? 'mjs' : 'js';
}

export const newClassPathOf = (config: Config, { name }: Class): string =>
  join(config.root, 'src', `${toPortableName(name)}.${chooseExtension(config)}`);

/** Finds the name under which a file exports a class, if it does. */
function findExportedName({ node, source }: Implementation): string | undefined {
  const declaration = Node.isClassDeclaration(node) ? node : node.getParent();
  for (const [name, declarations] of source.tree.getExportedDeclarations())
    if (declarations.some((each) => each === declaration || each === node)) return name;
  const name = node.getName();
  const commonJs = new RegExp(`\\bexports\\.${name} = ${name}\\b|\\bmodule\\.exports = \\{[^}]*\\b${name}\\s*[,}]`);
  return name && commonJs.test(source.text) ? name : undefined;
}

/**
 * Returns the name by which the new file knows its base, and the base's implementation if the project has one already.
 */
function findBase(survey: Survey, naming: SourceNaming, definition: Class): { name: string; parent?: Implementation } {
  const { config, log } = survey;
  const { base } = definition;
  if (!base) return { name: naming.import(STANDARD, 'ActionObject', false) };
  if (base.file.library.specifier) return { name: naming.value(base) };
  const local = toTopLevelName(base.name);
  const importFrom = (file: string, name: string): string =>
    naming.import(
      toFileSpecifier(newClassPathOf(config, definition), file, config.importExtension),
      name,
      false,
      local,
    );
  const existing = survey.implementationsOf(base);
  if (!existing[0]) return { name: importFrom(newClassPathOf(config, base), local) };

  const parent = existing.find(findExportedName);
  if (parent) return { name: importFrom(parent.source.file, findExportedName(parent)!), parent };
  const { source, node } = existing[0];
  const at = { source, start: node.getStart(), end: node.getStart() + 'class'.length };
  log.add('cannot-scaffold', at, `${definition.name} extends ${base.name}, which this file does not export`, {
    hint: 'export it',
  });
  return { name: local };
}

/** Reports a file that is where the new one belongs, in any case of its name: many systems cannot tell those apart. */
function checkPlace({ config, log }: Survey, definition: Class, file: string): void {
  const occupant = findInAnyCase(file);
  if (!occupant) return;
  const message = `${definition.name} has no implementation, and ${displayPath(config.root, occupant)} holds something else`;
  log.add('cannot-scaffold', definition.at, message, {
    hint: `move the file, or give it a class that extends ${definition.name}Mixin(…)`,
  });
}

export function createSource(survey: Survey, definition: Class): string {
  const { config, library } = survey;
  const file = newClassPathOf(config, definition);
  checkPlace(survey, definition, file);
  const name = toTopLevelName(definition.name);
  const naming = new SourceNaming(config, library, file, undefined, [name]);
  const base = findBase(survey, naming, definition);
  const style = { naming, typed: isTyped(config), isCommonJs: runsAsCommonJs(config, file), indent: INDENT };
  const usesRequire = config.emit === 'cjs' && style.isCommonJs && !style.typed;
  const heritage = definition.native
    ? `${naming.value(definition, 'Native')}(${base.name}, ${naming.import(STANDARD, 'loadAddon', false)}(${ownPathText(style)}))`
    : `${naming.value(definition, 'Mixin')}(${base.name})`;
  const head = `${usesRequire ? '' : 'export '}class ${name} extends ${heritage} {`;
  const body = writeBodyLines(listMissingMembers(survey, style, requirementsOf([definition], base.parent, [])), INDENT);
  const declaration = body.length > 0 ? [head, ...body, '}'] : [`${head}}`];
  const exported = usesRequire ? ['', `exports.${name} = ${name};`] : [];
  return [
    ...writeImportLines(naming, usesRequire),
    '',
    ...buildComment(definition),
    ...declaration,
    ...exported,
    '',
  ].join('\n');
}
