// The icons that an editor shows for our names.
import { CompletionItemKind, SymbolKind } from 'vscode-languageserver';
import type { IdlSymbol } from './symbols.js';

const KINDS = {
  class: 'Class',
  struct: 'Struct',
  enum: 'Enum',
  flags: 'Enum',
  alias: 'TypeParameter',
  external: 'TypeParameter',
  callback: 'Interface',
  constant: 'Constant',
  action: 'Function',
  shortcut: 'Function',
  method: 'Method',
  member: 'EnumMember',
  field: 'Field',
  parameter: 'Variable',
  result: 'Variable',
} as const;

type KindName = (typeof KINDS)[keyof typeof KINDS];

const kindNameOf = ({ role, named }: IdlSymbol): KindName => KINDS[role === 'declaration' ? named.kind : role];

/** The stand-ins for the kinds that the protocol's first version lacks. */
const OLDER_SYMBOL_KINDS: Partial<Record<KindName, SymbolKind>> = {
  Struct: SymbolKind.Interface,
  TypeParameter: SymbolKind.Interface,
  EnumMember: SymbolKind.Constant,
};
const OLDER_COMPLETION_KINDS: Partial<Record<KindName, CompletionItemKind>> = {
  Struct: CompletionItemKind.Interface,
  TypeParameter: CompletionItemKind.Interface,
  EnumMember: CompletionItemKind.Value,
  Constant: CompletionItemKind.Value,
};

/** Returns a symbol's kind, or an older one if it is not among those that the client has `listed`. */
export function symbolKindOf(symbol: IdlSymbol, listed: readonly number[] | undefined): SymbolKind {
  const name = kindNameOf(symbol);
  return listed?.includes(SymbolKind[name]) ? SymbolKind[name] : (OLDER_SYMBOL_KINDS[name] ?? SymbolKind[name]);
}

/** Returns the kind of a symbol's completion, or an older one if it is not among those that the client has `listed`. */
export function completionKindOf(symbol: IdlSymbol, listed: readonly number[] | undefined): CompletionItemKind {
  const name = kindNameOf(symbol);
  const kind = CompletionItemKind[name];
  return listed?.includes(kind) ? kind : (OLDER_COMPLETION_KINDS[name] ?? kind);
}
