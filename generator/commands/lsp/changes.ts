// Starts and ends the server's work, and keeps the workspace as the client has it.
import { type Connection, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { packageVersion } from '../../frontend/load/package-root.js';
import { offerCapabilities, readSupport } from './capabilities.js';
import type { Client } from './client.js';
import { dropMark, pathOf, uriOf } from './places.js';
import { Publisher } from './publisher.js';
import { isYaml, type Workspace } from './workspace.js';

const pathsOf = (folders: readonly { uri: string | null }[]): string[] =>
  folders.flatMap(({ uri }) => pathOf(uri) ?? []);

export function followChanges(connection: Connection, client: Client, workspace: Workspace): void {
  const publisher = new Publisher(connection, client, workspace);
  const documents = new TextDocuments(TextDocument);
  const edit = (uri: string, text?: string): void => {
    const path = pathOf(uri);
    if (!path) return;
    client.noteText(path, uri, text);
    workspace.edit(path, text && dropMark(text));
    if (isYaml(path)) publisher.schedule(path);
  };
  documents.onDidChangeContent(({ document }) => edit(document.uri, document.getText()));
  documents.onDidClose(({ document }) => edit(document.uri));
  documents.onDidSave(() => publisher.schedule());
  documents.listen(connection);
  connection.onDidChangeWatchedFiles(() => publisher.schedule());

  connection.onInitialize(({ workspaceFolders, rootUri, rootPath, capabilities }) => {
    client.support = readSupport(capabilities);
    const root = { uri: rootUri ?? (rootPath ? uriOf('', rootPath) : null) };
    workspace.changeFolders(pathsOf(workspaceFolders?.length ? workspaceFolders : [root]), []);
    return {
      capabilities: offerCapabilities(client.support),
      serverInfo: { name: 'actiongen', version: packageVersion() },
    };
  });
  connection.onInitialized(() => {
    if (!client.support.folders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      workspace.changeFolders(pathsOf(added), pathsOf(removed));
      publisher.schedule();
    });
  });
  connection.onShutdown(() => publisher.stop());
}
