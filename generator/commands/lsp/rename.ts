import { join } from 'node:path';
import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/log.js';
import type { Unsaved } from '../../frontend/load/files.js';
import { NAME } from '../../frontend/schema/idl.js';
import type { Span } from '../../model/tree.js';
import { Analysis } from './analysis.js';
import { placesOf } from './occurrences.js';
import { rangeOf, uriOf } from './places.js';
import type { IdlSymbol } from './symbols.js';

const createRefusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message);

export function checkRenamable(analysis: Analysis, symbol: IdlSymbol | undefined): asserts symbol {
  if (!symbol) throw createRefusal('Only a name that the project defines can be renamed.');
  const { specifier } = symbol.declaration.file.library;
  if (specifier)
    throw createRefusal(`${quote(symbol.named.name)} is defined by ${specifier}, so it cannot be renamed here.`);
  if (!analysis.isWhole)
    throw createRefusal(
      'A file or package of the project cannot be read, so some uses might be missed. Mend that first.',
    );
}

function renameInTexts(root: string, places: readonly Span[], name: string): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { source, start, end } of places.toReversed()) {
    const file = join(root, source.path);
    const text = texts.get(file) ?? source.text;
    texts.set(file, text.slice(0, start) + name + text.slice(end));
  }
  return texts;
}

/** Finds a diagnostic that the edit would add. */
function findNewDiagnostic(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic | undefined {
  const isAsBefore = ({ file, line, code }: Diagnostic): boolean =>
    before.some((each) => each.file === file && each.line === line && each.code === code);
  const added = after.filter((each) => !isAsBefore(each));
  // A clash of names is shown first, as the other diagnostics follow from it.
  const cause = added.find(({ code }) => /^(?:duplicate-|shadowed-type|name-clash)/.test(code));
  return cause ?? added[0];
}

/**
 * Returns the edit that renames a symbol. It tries the edit on a copy of the project, and throws if that adds a
 * diagnostic.
 */
export function renameSymbol(analysis: Analysis, symbol: IdlSymbol, name: string, unsaved: Unsaved): WorkspaceEdit {
  if (!NAME.test(name))
    throw createRefusal(`${quote(name)} is not a valid name: use ASCII letters, digits and underscores.`);
  const { root } = analysis.config;
  const places = placesOf(analysis, symbol, true);
  const after = new Analysis(root, { unsaved: new Map([...unsaved, ...renameInTexts(root, places, name)]) });
  const added = findNewDiagnostic(analysis.diagnostics, after.diagnostics);
  if (added) throw createRefusal(`That would bring a fault to ${added.file}:${added.line}: ${added.message}.`);

  const changes: Record<string, TextEdit[]> = {};
  for (const at of places) {
    const uri = uriOf(root, at.source.path);
    changes[uri] ??= [];
    changes[uri].push({ range: rangeOf(at), newText: name });
  }
  return { changes };
}
