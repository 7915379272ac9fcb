// The symbols of a file, and those of a project that match a query.
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { IdlFile } from '../../model/model.js';
import type { Node, Span } from '../../model/tree.js';
import { formatType } from '../../model/types.js';
import type { Analysis } from './analysis.js';
import type { Support } from './capabilities.js';
import { symbolKindOf } from './kinds.js';
import { locationOf, rangeOf } from './places.js';
import { type IdlSymbol, toDeclarationSymbol } from './symbols.js';

/** Notes where the value of each key below `node` ends. */
function noteEnds(node: Node, ends: Map<Span, number>): void {
  for (const { key, value } of node.kind === 'map' ? node.entries : []) {
    ends.set(key, Math.max(key.end, value.end));
    noteEnds(value, ends);
  }
}

export function buildOutline({ model }: Analysis, file: IdlFile, kinds: Support['outlineKinds']): DocumentSymbol[] {
  const ends = new Map<Span, number>();
  for (const document of model.files.find(({ name }) => name === file.name)?.documents ?? []) noteEnds(document, ends);
  const buildEntry = (name: string, kind: SymbolKind, at: Span): DocumentSymbol => ({
    name,
    kind,
    range: rangeOf({ ...at, end: ends.get(at) ?? at.end }),
    selectionRange: rangeOf(at),
  });
  const sortByPosition = (entries: DocumentSymbol[]): DocumentSymbol[] =>
    entries.sort(({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character);
  const entryOf = (symbol: IdlSymbol): DocumentSymbol => {
    const { named, children } = symbol;
    const listed = symbol.role === 'declaration' && symbol.named.kind === 'class' ? symbol.named.actions : [];
    return {
      ...buildEntry(named.name, symbolKindOf(symbol, kinds), named.at),
      ...('type' in named && { detail: formatType(named.type) }),
      children: sortByPosition([
        ...listed.map(({ action, at }) => buildEntry(action.name, SymbolKind.Function, at)),
        ...children.map(entryOf),
      ]),
    };
  };
  return sortByPosition(file.declarations.map(toDeclarationSymbol).map(entryOf));
}

/** Turns an outline into the list that a client takes if it cannot nest symbols. */
export function flattenOutline(
  outline: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return outline.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, ...(containerName && { containerName }) },
    ...flattenOutline(children, uri, name),
  ]);
}

function hasLettersInOrder(name: string, query: string): boolean {
  let from = 0;
  for (const letter of query) {
    const index = name.indexOf(letter, from);
    if (index < 0) return false;
    from = index + 1;
  }
  return true;
}

export function findMatchingSymbols(
  { ownSymbols, config }: Analysis,
  query: string,
  kinds: Support['searchKinds'],
): SymbolInformation[] {
  return ownSymbols
    .filter(({ role }) => role !== 'parameter' && role !== 'result')
    .filter(({ named }) => hasLettersInOrder(named.name.toLowerCase(), query.toLowerCase()))
    .map((symbol) => ({
      name: symbol.named.name,
      kind: symbolKindOf(symbol, kinds),
      location: locationOf(config.root, symbol.named.at),
      ...(symbol.role !== 'declaration' && { containerName: symbol.declaration.name }),
    }));
}
