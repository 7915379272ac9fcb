import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  MarkupKind,
  type Position,
} from 'vscode-languageserver';
import { BUILTINS } from '../../model/builtins.js';
import type { Named } from '../../model/model.js';
import { summaryOf } from '../../targets/typescript/comments.js';
import type { Analysis } from './analysis.js';
import { collectTypes, listNamesAt } from './candidates.js';
import type { Support } from './capabilities.js';
import { type Cursor, findCursor, KEY_LOOKAHEAD } from './cursor.js';
import { choicesOf, CONFIG, findSchemas, IDL, itemsOf, keysOf, needsBrackets, takesType } from './keys.js';
import { completionKindOf } from './kinds.js';
import { rangeOf, toOffset } from './places.js';
import type { IdlSymbol } from './symbols.js';

/** What may stand at a place. */
interface Offer {
  /** Keys, each with what it is for. */
  readonly keys?: readonly (readonly [key: string, about: string])[];
  readonly names?: readonly IdlSymbol[];
  readonly words?: readonly string[];
}

/** Matches the start of a type after which a name may follow. */
const BEFORE_TYPE_NAME = /^(?:[\w(][\w\s()[\]?|<>]*)?(?<=^|[|(<])$/;

/** Whether a name may follow `lead` in a value: a flag after `|`, and a member after its type's name and a dot. */
function canFollow(lead: string, { role, declaration }: IdlSymbol): boolean {
  if (lead === '') return true;
  const [, others, type] = /^([\w.\s|]*\|)?\s*(?:(\w+)\.)?$/.exec(lead) ?? [];
  if (role !== 'member' || (!others && !type)) return false;
  return (!others || declaration.kind === 'flags') && (!type || type === declaration.name);
}

function findOffer(analysis: Analysis, cursor: Cursor, isConfig: boolean): Offer {
  const { path, expects, seen, lead } = cursor;
  // What is merged is an alias.
  if (path.includes('<<')) return {};
  const toSymbols = (names: Iterable<Named>): IdlSymbol[] =>
    [...new Set(names)].flatMap((named) => analysis.symbols.get(named) ?? []);
  const schemas = findSchemas(isConfig ? CONFIG : IDL, path);
  // What an anchor will be used as cannot be told, and types are the likeliest.
  if (expects === 'value' && (takesType(schemas) || (!isConfig && path.length > 1 && path[0]!.startsWith('x-')))) {
    if (!BEFORE_TYPE_NAME.test(lead)) return {};
    return { names: toSymbols(collectTypes(analysis.library).values()), words: [...Object.keys(BUILTINS), 'Record'] };
  }
  if (needsBrackets(schemas, expects)) return {};
  const names = isConfig ? [] : toSymbols(listNamesAt(analysis, cursor)).filter((each) => canFollow(lead, each));
  if (lead !== '') return { names };
  if (expects === 'key') {
    const isNew = (key: string): boolean => !seen.at(-1)!.has(key);
    return {
      names: names.filter(({ named }) => isNew(named.name)),
      keys: [...keysOf(schemas)].filter(([key]) => isNew(key)),
    };
  }
  if (isConfig && path.join(' ') === 'uses') return { words: ['actiongen/classes'] };
  return { names, words: choicesOf(expects === 'item' ? itemsOf(schemas) : schemas) };
}

function toDocumentation(value: string, { completionFormat: kind }: Support): Pick<CompletionItem, 'documentation'> {
  if (!value) return {};
  return { documentation: kind === MarkupKind.Markdown ? { kind, value } : value };
}

function toNameItem(symbol: IdlSymbol, support: Support): CompletionItem {
  const { named, declaration } = symbol;
  const deprecation = named.deprecated === undefined ? undefined : support.deprecation;
  return {
    label: named.name,
    kind: completionKindOf(symbol, support.completionKinds),
    detail: declaration.file.library.specifier || declaration.file.source.path,
    ...toDocumentation(summaryOf(named.doc), support),
    ...(deprecation === 'tags' && { tags: [CompletionItemTag.Deprecated] }),
    ...(deprecation === 'deprecated' && { deprecated: true }),
  };
}

/** Finds the word at `offset`, which a completion replaces. Warning codes have hyphens, and packages slashes. */
function findWord(text: string, offset: number): { start: number; end: number } {
  const before = /\w[\w/-]*$/.exec(text.slice(Math.max(0, offset - KEY_LOOKAHEAD), offset))?.[0] ?? '';
  const start = offset - before.length;
  const word = /^\w[\w/-]*/.exec(text.slice(start, offset + KEY_LOOKAHEAD))?.[0] ?? '';
  return { start, end: start + word.length };
}

export function listCompletions(
  analysis: Analysis,
  text: string,
  position: Position,
  isConfig: boolean,
  support: Support,
): CompletionItem[] {
  const { start, end } = findWord(text, toOffset(text, position));
  const after = text.slice(end, end + KEY_LOOKAHEAD);
  const cursor = findCursor(text, start, end);
  // With no comma or colon before the next word, YAML would read the two as one.
  if (!cursor || /^ +['"]?\w/.test(after)) return [];
  const { keys = [], names = [], words = [] } = findOffer(analysis, cursor, isConfig);

  const range = rangeOf({ source: { path: '', text }, start, end });
  // Without a space, YAML would read the colon or dash and the word as one.
  const space = /[:-]/.test(text.charAt(start - 1)) ? ' ' : '';
  const isQuoted = /['"]/.test(text.charAt(start - 1));
  const colon = cursor.expects !== 'key' || isQuoted || /^ *:/.test(after) ? '' : ': ';
  const addEdit = (item: CompletionItem): CompletionItem => ({
    ...item,
    textEdit: { range, newText: space + item.label + colon },
  });
  return [
    ...keys.map(([label, about]) =>
      addEdit({ label, kind: CompletionItemKind.Property, ...toDocumentation(about, support) }),
    ),
    ...names.map((symbol) => addEdit(toNameItem(symbol, support))),
    ...words.map((label) => addEdit({ label, kind: CompletionItemKind.Keyword })),
  ];
}
