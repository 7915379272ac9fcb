// Starts each project's own language server, when a file of that project is first opened.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { commands, type ExtensionContext, type TextDocument, Uri, window, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

const LANGUAGES = ['yaml', 'typescript', 'typescriptreact', 'javascript', 'javascriptreact', 'cpp'];
const SIGNS = ['actiongen.yaml', 'actiongen.yml', 'idl'];

/** By project folder. */
const clients = new Map<string, { readonly command: string; readonly client: LanguageClient }>();
const warned = new Set<string>();

function projectOf(path: string): string | undefined {
  const folder = dirname(path);
  if (SIGNS.some((name) => existsSync(join(folder, name)))) return folder;
  return folder === path ? undefined : projectOf(folder);
}

function commandOf(root: string): string | undefined {
  try {
    const manifest = createRequire(join(root, 'package.json')).resolve('actiongen/package.json');
    const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: { actiongen: string } };
    return join(dirname(manifest), bin.actiongen);
  } catch {
    return undefined;
  }
}

function start({ uri, languageId }: TextDocument): void {
  const root = uri.scheme === 'file' && LANGUAGES.includes(languageId) && projectOf(uri.fsPath);
  if (!root || clients.has(root)) return;
  const command = commandOf(root);
  if (!command) {
    // Other tools have an idl/ too, so only a config is a sure sign.
    if (existsSync(join(root, 'actiongen.yaml')) && warned.size < warned.add(root).size)
      void window.showWarningMessage(`actiongen is not installed in ${root}. Install it, and open the file again.`);
    return;
  }
  // A server also serves the projects below its own.
  if ([...clients].some(([folder, each]) => each.command === command && root.startsWith(folder + sep))) return;

  const baseUri = Uri.file(root);
  const client = new LanguageClient(
    'actiongen',
    { module: command, args: ['lsp'], transport: TransportKind.stdio, options: { cwd: root } },
    {
      workspaceFolder: { uri: baseUri, name: root, index: 0 },
      documentSelector: LANGUAGES.map((language) => ({
        scheme: 'file',
        language,
        pattern: { baseUri: baseUri.toString(), pattern: '**' },
      })),
    },
  );
  clients.set(root, { command, client });
  // The client shows the error itself.
  client.start().catch(() => {});
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map(({ client }) => client.dispose()));
}

export function activate({ subscriptions }: ExtensionContext): void {
  const restart = async (): Promise<void> => {
    await deactivate();
    workspace.textDocuments.forEach(start);
  };
  subscriptions.push(workspace.onDidOpenTextDocument(start), commands.registerCommand('actiongen.restart', restart));
  workspace.textDocuments.forEach(start);
}
