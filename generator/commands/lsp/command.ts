import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server.js';

export function lspCommand(): void {
  serve(createConnection(process.stdin, process.stdout));
}
