// Joins the protocol's requests to the features.
import { readFileSync } from 'node:fs';
import {
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { IdlFile } from '../../model/model.js';
import type { Span } from '../../model/tree.js';
import type { Analysis } from './analysis.js';
import { APPLY_FIX } from './capabilities.js';
import { followChanges } from './changes.js';
import { Client } from './client.js';
import { listCompletions } from './completion.js';
import { findDefinition } from './definition.js';
import { listQuickFixes } from './diagnostics.js';
import { buildHover } from './hover.js';
import { findOccurrence, placesOf } from './occurrences.js';
import { buildOutline, findMatchingSymbols, flattenOutline } from './outline.js';
import { dropMark, locationOf, pathOf, rangeOf, uriOf } from './places.js';
import { checkRenamable, describeEffectOnUsers, renameSymbol } from './rename.js';
import type { IdlSymbol } from './symbols.js';
import { isYaml, Workspace } from './workspace.js';

/** A definition file or a config. */
interface Document {
  readonly analysis: Analysis;
  readonly path: string;
  /** The document's text, with `\n` for every line end, as the model has it. */
  readonly text: string;
  /** The document's file in the model. Missing for the config. */
  readonly file: IdlFile | undefined;
}

interface InFile {
  readonly textDocument: TextDocumentIdentifier;
}

type Handler<Params, Result> = (params: Params) => Promise<NonNullable<Awaited<Result>> | null>;

function documentOf(workspace: Workspace, path: string): Document | undefined {
  const project = isYaml(path) && workspace.projectOf(path);
  if (!project) return undefined;
  const { analysis } = project;
  const file = analysis.findFile(path);
  if (file) return { analysis, path, file, text: file.source.text };
  if (!project.isConfig(path)) return undefined;
  const text = workspace.unsaved.get(path) ?? dropMark(readFileSync(path, 'utf8'));
  return { analysis, path, file, text: text.replace(/\r\n?/g, '\n') };
}

/** Has the client apply the edit that a quick fix carried as a command's argument. */
async function applyFix(connection: Connection, client: Client, command: string, edit: unknown): Promise<void> {
  if (command !== APPLY_FIX || !WorkspaceEdit.is(edit))
    throw new ResponseError(ErrorCodes.InvalidParams, `The only command is ${APPLY_FIX}, which takes an edit.`);
  if (!client.support.applyEdit)
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'The editor does not support workspace/applyEdit.');
  await connection.workspace.applyEdit(edit);
}

export function serve(connection: Connection): void {
  const client = new Client();
  const workspace = new Workspace();
  const { unsaved } = workspace;
  followChanges(connection, client, workspace);

  const answerInFile =
    <Params extends InFile, Result>(answer: (path: string, params: Params) => Result): Handler<Params, Result> =>
    async (params) => {
      const path = pathOf(params.textDocument.uri);
      const result = path === undefined ? undefined : await answer(path, client.importPlaces(params));
      return client.exportPlaces(result, params.textDocument) ?? null;
    };
  const answerInDocument = <Params extends InFile, Result>(
    answer: (document: Document, params: Params) => Result,
  ): Handler<Params, Result | undefined> =>
    answerInFile((path, params: Params) => {
      const document = documentOf(workspace, path);
      return document && answer(document, params);
    });
  const answerAtName = <Params extends TextDocumentPositionParams, Result>(
    answer: (analysis: Analysis, symbol: IdlSymbol | undefined, at: Span, params: Params) => Result,
  ): Handler<Params, Result | undefined> =>
    answerInDocument(({ analysis, file }, params: Params) => {
      const found = file && findOccurrence(analysis, file, params.position);
      return found && answer(analysis, analysis.symbols.get(found.target), found.at, params);
    });

  connection.onCompletion(
    answerInDocument(({ analysis, text, file }, { position }) =>
      listCompletions(analysis, text, position, !file, client.support),
    ),
  );
  connection.onHover(
    answerInDocument(({ analysis, text, file }, { position }) =>
      buildHover(analysis, file, text, position, client.support.hoverFormat),
    ),
  );
  connection.onCodeAction(
    answerInDocument(({ analysis, path, text }, params) =>
      listQuickFixes(analysis, path, text, params, unsaved.get(path)?.includes('\r\n') ? '\r\n' : '\n', client.support),
    ),
  );
  connection.onExecuteCommand((params) => applyFix(connection, client, params.command, params.arguments?.[0]));
  connection.onDocumentSymbol(
    answerInDocument(({ analysis, path, file }) => {
      if (!file) return undefined;
      const outline = buildOutline(analysis, file, client.support.outlineKinds);
      return client.support.nestedOutline ? outline : flattenOutline(outline, uriOf('', path));
    }),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    client.exportPlaces(
      workspace
        .findProjects()
        .flatMap(({ analysis }) => findMatchingSymbols(analysis, query, client.support.searchKinds)),
    ),
  );

  connection.onDefinition(
    answerInFile(async (path, { position }) => {
      if (isYaml(path)) {
        const document = documentOf(workspace, path);
        return document?.file && findDefinition(document.analysis, document.file, position);
      }
      const project = /\.(?:[cm]?[jt]sx?|hpp)$/.test(path) && workspace.projectOf(path);
      if (!project) return undefined;
      const findOrigin = path.endsWith('.hpp')
        ? (await import('./from-header.js')).findHeaderOrigin
        : (await import('./from-code.js')).findOrigin;
      return findOrigin(project.analysis, path, position, unsaved);
    }),
  );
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
      const edit = renameSymbol(analysis, symbol, newName, unsaved);
      const message = describeEffectOnUsers(analysis, symbol, newName);
      if (message)
        void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      return edit;
    }),
  );
  connection.listen();
}
