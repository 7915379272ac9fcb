// Joins the protocol's messages to the features.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { packageVersion } from '../../frontend/load/package-root.js';
import type { IdlFile } from '../../model/model.js';
import type { Span } from '../../model/tree.js';
import type { Analysis } from './analysis.js';
import { listCompletions } from './completion.js';
import { findDefinition } from './definition.js';
import { listQuickFixes } from './diagnostics.js';
import { buildHover } from './hover.js';
import { findOccurrence, placesOf } from './occurrences.js';
import { buildOutline, findMatchingSymbols } from './outline.js';
import { locationOf, rangeOf } from './places.js';
import { Publisher } from './publisher.js';
import { checkRenamable, renameSymbol } from './rename.js';
import type { IdlSymbol } from './symbols.js';
import { isYaml, Workspace } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['[', '<', '|'] },
  hoverProvider: true,
  definitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

function pathOf(uri: string | null | undefined): string | undefined {
  try {
    return resolve(fileURLToPath(uri ?? ''));
  } catch {
    // An untitled buffer, or one side of a diff.
    return undefined;
  }
}

/** A definition file or a config. */
interface Document {
  readonly analysis: Analysis;
  readonly path: string;
  /** The document's text, with `\n` for every line end, as the model has it. */
  readonly text: string;
  /** The document's file in the model. Missing for the config. */
  readonly file: IdlFile | undefined;
}

function documentOf(workspace: Workspace, { uri }: TextDocumentIdentifier): Document | undefined {
  const path = pathOf(uri);
  const project = path && isYaml(path) && workspace.projectOf(path);
  if (!project) return undefined;
  const { analysis } = project;
  const file = analysis.findFile(path);
  if (file) return { analysis, path, file, text: file.source.text };
  if (!project.isConfig(path)) return undefined;
  const text = workspace.unsaved.get(path) ?? readFileSync(path, 'utf8');
  return { analysis, path, file, text: text.replace(/\r\n?/g, '\n') };
}

function followChanges(connection: Connection, workspace: Workspace): void {
  const publisher = new Publisher(connection, workspace);
  const documents = new TextDocuments(TextDocument);
  const edit = (uri: string, text?: string): void => {
    const path = pathOf(uri);
    if (path) workspace.edit(path, text);
    if (path && isYaml(path)) publisher.schedule(path);
  };
  documents.onDidChangeContent(({ document }) => edit(document.uri, document.getText()));
  documents.onDidClose(({ document }) => edit(document.uri));
  documents.onDidSave(() => publisher.schedule());
  documents.listen(connection);
  connection.onDidChangeWatchedFiles(() => publisher.schedule());

  const addFolders = (folders: readonly { uri: string | null }[]): void => {
    for (const path of folders.flatMap(({ uri }) => pathOf(uri) ?? [])) workspace.folders.add(path);
    workspace.findProjects();
  };
  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    addFolders(workspaceFolders ?? [{ uri: rootUri }]);
    if (capabilities.workspace?.workspaceFolders) {
      connection.onInitialized(() => {
        connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
          for (const { uri } of removed) workspace.folders.delete(pathOf(uri) ?? '');
          addFolders(added);
        });
      });
    }
    return { capabilities: CAPABILITIES, serverInfo: { name: 'actiongen', version: packageVersion() } };
  });
}

export function serve(connection: Connection): void {
  const workspace = new Workspace();
  const { unsaved } = workspace;
  followChanges(connection, workspace);

  const answerInDocument =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (document: Document, params: Params) => Result,
    ) =>
    (params: Params): NonNullable<Result> | null => {
      const document = documentOf(workspace, params.textDocument);
      return (document && answer(document, params)) ?? null;
    };
  const answerAtName = <Params extends TextDocumentPositionParams, Result>(
    answer: (analysis: Analysis, symbol: IdlSymbol | undefined, at: Span, params: Params) => Result,
  ): ((params: Params) => NonNullable<Result> | null) =>
    answerInDocument(({ analysis, file }, params: Params) => {
      const found = file && findOccurrence(analysis, file, params.position);
      return found && answer(analysis, analysis.symbols.get(found.target), found.at, params);
    });

  connection.onCompletion(
    answerInDocument(({ analysis, text, file }, { position }) => listCompletions(analysis, text, position, !file)),
  );
  connection.onHover(
    answerInDocument(({ analysis, text, file }, { position }) => buildHover(analysis, file, text, position)),
  );
  connection.onCodeAction(
    answerInDocument(({ analysis, path, text }, { range }) =>
      listQuickFixes(analysis, path, text, range, unsaved.get(path)?.includes('\r\n') ? '\r\n' : '\n'),
    ),
  );
  connection.onDocumentSymbol(answerInDocument(({ analysis, file }) => file && buildOutline(analysis, file)));
  connection.onWorkspaceSymbol(({ query }) =>
    workspace.findProjects().flatMap(({ analysis }) => findMatchingSymbols(analysis, query)),
  );

  connection.onDefinition(async (params) => {
    const path = pathOf(params.textDocument.uri);
    if (!path || !/\.[cm]?[jt]sx?$/.test(path))
      return answerInDocument(({ analysis, file }) => file && findDefinition(analysis, file, params.position))(params);
    const project = workspace.projectOf(path);
    return project && (await import('./from-code.js')).findOrigin(project.analysis, path, params.position, unsaved);
  });
  connection.onImplementation(
    answerAtName(async (analysis, symbol, at) =>
      symbol ? (await import('./implementations.js')).implementationsOf(analysis, symbol, at, unsaved) : [],
    ),
  );
  connection.onReferences(
    answerAtName((analysis, symbol, _at, { context }) => {
      const places = symbol ? placesOf(analysis, symbol, context?.includeDeclaration) : [];
      return places.map((at) => locationOf(analysis.config.root, at));
    }),
  );
  connection.onPrepareRename(
    answerAtName((analysis, symbol, at) => {
      checkRenamable(analysis, symbol);
      return rangeOf(at);
    }),
  );
  connection.onRenameRequest(
    answerAtName((analysis, symbol, _at, { newName }) => {
      checkRenamable(analysis, symbol);
      return renameSymbol(analysis, symbol, newName, unsaved);
    }),
  );
  connection.listen();
}
