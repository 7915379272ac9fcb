import { type CompletionItem, CompletionItemKind, CompletionItemTag, type Position } from 'vscode-languageserver';
import type { Named } from '../../model/model.js';
import { BUILTINS } from '../../model/builtins.js';
import { summaryOf } from '../../targets/typescript/comments.js';
import type { Analysis } from './analysis.js';
import { namesAt, typesIn } from './candidates.js';
import { cursorAt } from './cursor.js';
import { choicesOf, CONFIG, IDL, itemsOf, keysOf, schemasAt, takesType } from './keys.js';
import { completionKind } from './kinds.js';
import { offsetIn } from './places.js';

const markdown = (value: string): Pick<CompletionItem, 'documentation'> =>
  value ? { documentation: { kind: 'markdown', value } } : {};

function nameItem(analysis: Analysis, named: Named): CompletionItem {
  const symbol = analysis.symbols.get(named)!;
  const { library, source } = symbol.declaration.file;
  return {
    label: named.name,
    kind: completionKind(symbol),
    detail: library.specifier || source.path,
    ...markdown(summaryOf(named.doc)),
    tags: named.deprecated === undefined ? [] : [CompletionItemTag.Deprecated],
  };
}

export function complete(analysis: Analysis, text: string, position: Position, isConfig: boolean): CompletionItem[] {
  const offset = offsetIn(text, position);
  const cursor = cursorAt(text, offset);
  if (!cursor) return [];
  const { path, expects, seen } = cursor;
  const schemas = schemasAt(isConfig ? CONFIG : IDL, path);
  const hasColon = /^\w*:/.test(text.slice(offset, offset + 200));

  const keys = [...(expects === 'key' ? keysOf(schemas) : [])].filter(([key]) => !seen.at(-1)!.has(key));
  // What an anchor will be used as cannot be told, and types are the likeliest.
  const isType =
    expects === 'value' && (takesType(schemas) || (!isConfig && path.length > 1 && path[0]!.startsWith('x-')));
  const words = isType
    ? [...Object.keys(BUILTINS), 'Record']
    : expects === 'key'
      ? []
      : choicesOf(expects === 'item' ? itemsOf(schemas) : schemas);
  const names = isConfig ? [] : isType ? typesIn(analysis.library).values() : namesAt(analysis, cursor);
  return [
    ...keys.map(([label, about]) => ({
      label,
      kind: CompletionItemKind.Property,
      insertText: hasColon ? label : `${label}: `,
      ...markdown(about),
    })),
    ...[...new Set(names)].filter((named) => analysis.symbols.has(named)).map((named) => nameItem(analysis, named)),
    ...(isConfig && path[0] === 'uses' ? ['actiongen/classes'] : words).map((label) => ({
      label,
      kind: CompletionItemKind.Keyword,
    })),
  ];
}
