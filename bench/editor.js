import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { CLI, elapsed, ENV, median } from './measure.js';

/** The median milliseconds from an edit to its answer. The edits go through the files of `idl` in turn. */
export async function timeEditor(root, idl) {
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { env: ENV, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  let onFindings;
  connection.onNotification('textDocument/publishDiagnostics', (params) => onFindings(params));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });

  const times = { diagnostics: [], completion: [] };
  for (const [file, text] of Object.entries(idl)) {
    const uri = pathToFileURL(join(root, file)).href;
    let version = 1;
    const send = (method, params) => connection.sendNotification(`textDocument/${method}`, params);
    const type = (more) =>
      send('didChange', { textDocument: { uri, version: ++version }, contentChanges: [{ text: text + more }] });
    const diagnostics = (code) =>
      new Promise((resolve) => {
        onFindings = (params) =>
          params.uri === uri && (!code || params.diagnostics.some((each) => each.code === code)) && resolve();
      });
    await Promise.all([diagnostics(), send('didOpen', { textDocument: { uri, languageId: 'yaml', version, text } })]);
    times.diagnostics.push(
      await elapsed(() => Promise.all([diagnostics('unknown-type'), type('\n---\ntypes: { A: strnig }')])),
    );

    const line = 'classes: { A: { actions: [Hi';
    const position = { line: text.split('\n').length + 1, character: line.length };
    const broken = diagnostics('yaml-syntax');
    times.completion.push(
      await elapsed(async () => {
        type(`\n---\n${line}`);
        const items = await connection.sendRequest('textDocument/completion', { textDocument: { uri }, position });
        if (!items.some(({ label }) => label === 'Hide')) throw new Error('The completion is wrong.');
      }),
    );
    await broken;
    await Promise.all([diagnostics(), type('')]);
  }
  child.kill();
  return { diagnostics: median(times.diagnostics), completion: median(times.completion) };
}
