import { type CompletionItem, CompletionItemKind, CompletionItemTag, type Position } from 'vscode-languageserver';
import type { Named } from '../../model/model.js';
import { BUILTINS } from '../../model/builtins.js';
import { summaryOf } from '../../targets/typescript/comments.js';
import type { Analysis } from './analysis.js';
import { collectTypes, listNamesAt } from './candidates.js';
import { findCursor, KEY_LOOKAHEAD } from './cursor.js';
import { choicesOf, CONFIG, findSchemas, IDL, itemsOf, keysOf, takesType } from './keys.js';
import { completionKindOf } from './kinds.js';
import { toOffset } from './places.js';

const toDocumentation = (value: string): Pick<CompletionItem, 'documentation'> =>
  value ? { documentation: { kind: 'markdown', value } } : {};

function toCompletionItem(analysis: Analysis, named: Named): CompletionItem {
  const symbol = analysis.symbols.get(named)!;
  const { library, source } = symbol.declaration.file;
  return {
    label: named.name,
    kind: completionKindOf(symbol),
    detail: library.specifier || source.path,
    ...toDocumentation(summaryOf(named.doc)),
    tags: named.deprecated === undefined ? [] : [CompletionItemTag.Deprecated],
  };
}

export function listCompletions(
  analysis: Analysis,
  text: string,
  position: Position,
  isConfig: boolean,
): CompletionItem[] {
  const offset = toOffset(text, position);
  const cursor = findCursor(text, offset);
  if (!cursor) return [];
  const { path, expects, seen } = cursor;
  const schemas = findSchemas(isConfig ? CONFIG : IDL, path);
  const hasColon = /^\w*:/.test(text.slice(offset, offset + KEY_LOOKAHEAD));

  const keys = [...(expects === 'key' ? keysOf(schemas) : [])].filter(([key]) => !seen.at(-1)!.has(key));
  // What an anchor will be used as cannot be told, and types are the likeliest.
  const isType =
    expects === 'value' && (takesType(schemas) || (!isConfig && path.length > 1 && path[0]!.startsWith('x-')));
  const listWords = (): string[] => {
    if (isConfig && path[0] === 'uses') return ['actiongen/classes'];
    if (isType) return [...Object.keys(BUILTINS), 'Record'];
    if (expects === 'key') return [];
    return choicesOf(expects === 'item' ? itemsOf(schemas) : schemas);
  };
  const listNames = (): Iterable<Named> => {
    if (isConfig) return [];
    return isType ? collectTypes(analysis.library).values() : listNamesAt(analysis, cursor);
  };
  const names = listNames();
  return [
    ...keys.map(([label, about]) => ({
      label,
      kind: CompletionItemKind.Property,
      insertText: hasColon ? label : `${label}: `,
      ...toDocumentation(about),
    })),
    ...[...new Set(names)]
      .filter((named) => analysis.symbols.has(named))
      .map((named) => toCompletionItem(analysis, named)),
    ...listWords().map((label) => ({ label, kind: CompletionItemKind.Keyword })),
  ];
}
