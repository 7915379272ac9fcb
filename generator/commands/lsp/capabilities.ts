// What the client says that it supports, and what the server offers it. Whatever a client leaves out, it lacks.
import {
  type ClientCapabilities,
  CodeActionKind,
  CompletionItemTag,
  MarkupKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';

/** The command that applies a quick fix, for a client whose code actions cannot hold an edit. */
export const APPLY_FIX = 'actiongen.applyFix';

export interface Support {
  readonly hoverFormat: MarkupKind;
  readonly completionFormat: MarkupKind;
  /** The property by which a completion is marked as deprecated, if there is one. */
  readonly deprecation: 'tags' | 'deprecated' | undefined;
  /** The kinds that the client lists. Without a list it has only those of the protocol's first version. */
  readonly completionKinds: readonly number[] | undefined;
  readonly outlineKinds: readonly number[] | undefined;
  readonly searchKinds: readonly number[] | undefined;
  readonly nestedOutline: boolean;
  readonly relatedInformation: boolean;
  readonly editsInActions: boolean;
  readonly preferredActions: boolean;
  readonly applyEdit: boolean;
  readonly prepareRename: boolean;
  readonly folders: boolean;
}

/** Chooses among a client's formats, which are in the order that it prefers. */
const chooseFormat = (formats: readonly MarkupKind[] | undefined): MarkupKind =>
  formats?.find(MarkupKind.is) ?? MarkupKind.PlainText;

export function readSupport({ textDocument, workspace }: ClientCapabilities): Support {
  const { codeAction, completion, documentSymbol, hover, publishDiagnostics, rename } = textDocument ?? {};
  const item = completion?.completionItem;
  const olderDeprecation = item?.deprecatedSupport ? 'deprecated' : undefined;
  return {
    hoverFormat: chooseFormat(hover?.contentFormat),
    completionFormat: chooseFormat(item?.documentationFormat),
    deprecation: item?.tagSupport?.valueSet?.includes(CompletionItemTag.Deprecated) ? 'tags' : olderDeprecation,
    completionKinds: completion?.completionItemKind?.valueSet,
    outlineKinds: documentSymbol?.symbolKind?.valueSet,
    searchKinds: workspace?.symbol?.symbolKind?.valueSet,
    nestedOutline: !!documentSymbol?.hierarchicalDocumentSymbolSupport,
    relatedInformation: !!publishDiagnostics?.relatedInformation,
    editsInActions: !!codeAction?.codeActionLiteralSupport,
    preferredActions: !!codeAction?.isPreferredSupport,
    applyEdit: !!workspace?.applyEdit,
    prepareRename: !!rename?.prepareSupport,
    folders: !!workspace?.workspaceFolders,
  };
}

export const offerCapabilities = (support: Support): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['[', '<', '|'] },
  hoverProvider: true,
  definitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  renameProvider: support.prepareRename ? { prepareProvider: true } : true,
  ...(support.editsInActions
    ? { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } }
    : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } }),
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
});
