import { createConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { Lifecycle } from './lifecycle.js';
import { serve } from './server.js';

export function lspCommand(): void {
  const writer = new StreamMessageWriter(process.stdout);
  const lifecycle = new Lifecycle(writer);
  // A client that closes the pipe has gone, and the exit code is as if it had said `exit`.
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(lifecycle.isShutDown ? 0 : 1));
  serve(createConnection(new StreamMessageReader(process.stdin), writer, { messageStrategy: lifecycle }));
}
