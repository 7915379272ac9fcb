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

const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message);

export function checkRenamable(analysis: Analysis, symbol: IdlSymbol | undefined): asserts symbol {
  if (!symbol) throw refusal('Only a name that the project defines can be renamed.');
  const { specifier } = symbol.declaration.file.library;
  if (specifier) throw refusal(`${quote(symbol.named.name)} is defined by ${specifier}, so it cannot be renamed here.`);
  if (!analysis.isWhole)
    throw refusal('A file or package of the project cannot be read, so some uses might be missed. Mend that first.');
}

function textsAfter(root: string, places: readonly Span[], name: string): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { source, start, end } of places.toReversed()) {
    const file = join(root, source.path);
    const text = texts.get(file) ?? source.text;
    texts.set(file, text.slice(0, start) + name + text.slice(end));
  }
  return texts;
}

/** A diagnostic that the edit would add. */
function newFault(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic | undefined {
  const isAsBefore = ({ file, line, code }: Diagnostic): boolean =>
    before.some((each) => each.file === file && each.line === line && each.code === code);
  const added = after.filter((each) => !isAsBefore(each));
  // A clash of names is shown first, as the other diagnostics follow from it.
  const cause = added.find(({ code }) => /^(?:duplicate-|shadowed-type|name-clash)/.test(code));
  return cause ?? added[0];
}

/** The edit, which has been tried on a copy of the project. */
export function rename(analysis: Analysis, symbol: IdlSymbol, name: string, unsaved: Unsaved): WorkspaceEdit {
  if (!NAME.test(name)) throw refusal(`${quote(name)} is not a valid name: use ASCII letters, digits and underscores.`);
  const { root } = analysis.config;
  const places = placesOf(analysis, symbol, true);
  const after = new Analysis(root, { unsaved: new Map([...unsaved, ...textsAfter(root, places, name)]) });
  const fault = newFault(analysis.diagnostics, after.diagnostics);
  if (fault) throw refusal(`That would bring a fault to ${fault.file}:${fault.line}: ${fault.message}.`);

  const changes: Record<string, TextEdit[]> = {};
  for (const at of places) (changes[uriOf(root, at.source.path)] ??= []).push({ range: rangeOf(at), newText: name });
  return { changes };
}
