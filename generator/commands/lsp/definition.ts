// Where a name is defined. A package's model keeps no places, so they are looked up in its files.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Location, Position } from 'vscode-languageserver';
import { DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { parseBytes, readBytes } from '../../frontend/load/files.js';
import { findModules } from '../../frontend/load/modules.js';
import { findModel } from '../../frontend/load/packages.js';
import type { IdlFile, Library } from '../../model/model.js';
import type { Node, Span } from '../../model/tree.js';
import { readFileStart } from '../../output/owner.js';
import { readOwner } from '../../targets/header.js';
import type { Analysis } from './analysis.js';
import { findOccurrence } from './occurrences.js';
import { locationOf, toOffset } from './places.js';
import type { IdlSymbol } from './symbols.js';

/**
 * Finds the last key of `path` below `node`, or the item of a list that it names. The items of a list are searched in
 * turn.
 */
function findInNode(node: Node, [name, ...rest]: readonly string[]): Span | undefined {
  if (node.kind === 'scalar') return rest.length === 0 && node.text === name ? node : undefined;
  if (node.kind === 'list') return findInAny(node.items, [name!, ...rest]);
  const entry = node.entries.find(({ key }) => key.text === name);
  return entry && (rest.length === 0 ? entry.key : findInNode(entry.value, rest));
}

const findInAny = (nodes: readonly Node[], path: readonly string[]): Span | undefined =>
  nodes.map((node) => findInNode(node, path)).find((each) => each);

function findInFile(file: string, path: readonly string[]): Span | undefined {
  const ignored = new DiagnosticLog();
  const bytes = existsSync(file) ? readBytes(file, file, ignored) : undefined;
  return findInAny(parseBytes(file, file, bytes, ignored).documents ?? [], path);
}

/** Finds the model file of a library that `user` reaches, resolving from package to package as the loader does. */
function modelOf(library: Library, user: Library, from: string): string | undefined {
  if (user.uses.includes(library)) return findModel(library.specifier, from);
  return user.uses.map((used) => modelOf(library, used, dirname(findModel(used.specifier, from)))).find((each) => each);
}

function definitionOf({ config, library }: Analysis, { named, path, declaration }: IdlSymbol): Location | undefined {
  if (!named.at.source.published) return locationOf(config.root, named.at);
  const { name, library: owner } = declaration.file;
  const model = modelOf(owner, library, config.root);
  if (!model) return undefined;
  // The YAML if the package ships it, and otherwise the model, which is YAML too.
  const folder = join(dirname(model), readOwner(readFileStart(model)) ?? '../idl');
  const at = findInFile(join(folder, name), path) ?? findInFile(model, ['files', name, ...path]);
  return locationOf('', at ?? wholeFile(model));
}

/** Finds what the text at `offset` points to: for an alias its anchor, and for a `from` its file. */
function findTarget(
  { config, library }: Analysis,
  { source, declarations }: IdlFile,
  offset: number,
): Location | undefined {
  // The analysis has not looked for the modules if the definitions have an error.
  findModules(config.root, library, new DiagnosticLog());
  for (const each of declarations) {
    if (each.kind === 'external' && each.sourceFile && each.from!.start <= offset && offset <= each.from!.end)
      return locationOf('', wholeFile(each.sourceFile));
  }
  const marks = [...source.text.matchAll(/(?<![^\s[{,])([&*])([^\s,[\]{}]+)/g)].filter(({ index }) => index <= offset);
  const last = marks.at(-1);
  const isOnAlias = last?.[1] === '*' && offset <= last.index + last[0].length;
  const anchor = isOnAlias && marks.findLast(([text]) => text === `&${last[2]}`);
  return anchor
    ? locationOf(config.root, { source, start: anchor.index, end: anchor.index + anchor[0].length })
    : undefined;
}

export function findDefinition(analysis: Analysis, file: IdlFile, position: Position): Location | undefined {
  const found = findOccurrence(analysis, file, position);
  const symbol = found && analysis.symbols.get(found.target);
  return symbol ? definitionOf(analysis, symbol) : findTarget(analysis, file, toOffset(file.source.text, position));
}
