// Finds the name at a place, and the places of a name.
import type { Position } from 'vscode-languageserver';
import type { IdlFile } from '../../model/model.js';
import type { Span } from '../../model/tree.js';
import type { Analysis, Reference } from './analysis.js';
import { findWords, toOffset } from './places.js';
import type { IdlSymbol } from './symbols.js';

const listDefinitions = ({ ownSymbols }: Analysis): Reference[] =>
  ownSymbols.map(({ named }) => ({ at: named.at, target: named }));

/** Finds the name that is defined or used at `position`, with its exact span. */
export function findOccurrence(analysis: Analysis, { source }: IdlFile, position: Position): Reference | undefined {
  const offset = toOffset(source.text, position);
  const holds = (at: Span): boolean => at.source === source && at.start <= offset && offset <= at.end;
  for (const { at, target } of [...analysis.model.references, ...listDefinitions(analysis)]) {
    const word = holds(at) && findWords(at, target.name).find(holds);
    if (word) return { at: word, target };
  }
  return undefined;
}

/** Lists every place that spells a symbol's name, each once and in order. */
export function placesOf(analysis: Analysis, { named }: IdlSymbol, withDefinition: boolean): Span[] {
  // With an anchor, one place defines a name in several definitions.
  const isSame = ({ target }: Reference): boolean =>
    target === named || (target.name === named.name && analysis.symbols.get(target)?.named.at === named.at);
  const places = [...(withDefinition ? listDefinitions(analysis) : []), ...analysis.model.references]
    .filter(isSame)
    .flatMap(({ at }) => findWords(at, named.name));
  const unique = new Map(places.map((at) => [`${at.source.path} ${at.start}`, at]));
  return [...unique.values()].sort((a, b) => a.source.path.localeCompare(b.source.path) || a.start - b.start);
}
