// From a name in TypeScript or JavaScript back to the YAML. This loads the compiler, so it is loaded on the first use.
import { ts } from 'ts-morph';
import type { Location, Position } from 'vscode-languageserver';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { isWithin } from '../../diagnostics/paths.js';
import type { Unsaved } from '../../frontend/load/files.js';
import type { Span } from '../../model/tree.js';
import { findClassMember, Origins, parseModule } from '../../targets/typescript/origins.js';
import { findImplementations } from '../scaffold/heritage.js';
import type { Analysis } from './analysis.js';
import { locationOf, toOffset } from './places.js';

function findIdentifier(node: ts.Node, offset: number): ts.Identifier | undefined {
  if (offset < node.getStart() || offset > node.end) return undefined;
  return ts.isIdentifier(node) ? node : node.forEachChild((child) => findIdentifier(child, offset));
}

/**
 * Finds the origin of a name in a user's file, but only where a class declares a handler or a field's member, or where
 * the file imports what was generated. TypeScript knows the rest.
 */
function findOriginOfUserName(
  { config, library }: Analysis,
  file: string,
  name: ts.Identifier,
  unsaved: Unsaved,
): Span | undefined {
  const { parent, text } = name;
  if (ts.isImportSpecifier(parent)) return new Origins(library).findExport((parent.propertyName ?? name).text);
  if (!ts.isClassElement(parent) || parent.name !== name || !/^(?:on[^a-z]|_)/.test(text)) return undefined;
  const holder = findImplementations(config, library, new DiagnosticLog(), { unsaved }).find(
    ({ source, node }) => source.file === file && node.getEnd() === parent.parent.end,
  );
  return holder && findClassMember(holder.definition, text);
}

export function findOrigin(
  analysis: Analysis,
  file: string,
  position: Position,
  unsaved: Unsaved,
): Location | undefined {
  const text = unsaved.get(file) ?? ts.sys.readFile(file) ?? '';
  const name = findIdentifier(parseModule(file, text), toOffset(text, position));
  const { config, library } = analysis;
  const at =
    name &&
    (isWithin(config.out, file)
      ? new Origins(library).findName(name)
      : findOriginOfUserName(analysis, file, name, unsaved));
  return at && !at.source.published ? locationOf(config.root, at) : undefined;
}
