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

const kindNameOf = ({ role, named }: IdlSymbol): (typeof KINDS)[keyof typeof KINDS] =>
  KINDS[role === 'declaration' ? named.kind : role];

export const symbolKindOf = (symbol: IdlSymbol): SymbolKind => SymbolKind[kindNameOf(symbol)];
export const completionKindOf = (symbol: IdlSymbol): CompletionItemKind => CompletionItemKind[kindNameOf(symbol)];
