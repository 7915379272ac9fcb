// A client of the language server, as an editor is one.
import { spawn } from 'node:child_process';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, Project } from './project.js';

export const positionAt = (text, offset) => TextDocument.create('', '', 0, text).positionAt(offset);

const KINDS = { valueSet: Array.from({ length: 25 }, (_, index) => index + 1) };
const SYMBOL_KINDS = { valueSet: [...KINDS.valueSet, 26] };

/** The capabilities of a client that supports all that the server can use. */
const CAPABLE = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } }, isPreferredSupport: true },
    completion: {
      completionItem: { documentationFormat: ['markdown'], tagSupport: { valueSet: [1] } },
      completionItemKind: KINDS,
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: SYMBOL_KINDS },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true },
    rename: { prepareSupport: true },
  },
  workspace: { workspaceFolders: true, symbol: { symbolKind: SYMBOL_KINDS } },
};

export class Editor {
  /** The diagnostics last published, by file. */
  diagnostics = {};
  log = [];
  /** The messages that the server has shown to the user. */
  shown = [];
  #texts = new Map();
  #version = 0;

  static async on(files, project = new Project(files), capabilities = CAPABLE) {
    const editor = new Editor(project);
    const answer = await editor.send('initialize', { processId: null, rootUri: editor.uri(''), capabilities });
    editor.offered = answer.capabilities;
    await editor.connection.sendNotification('initialized', {});
    return editor;
  }

  constructor(project) {
    this.project = project;
    this.child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    const { stdin, stdout } = this.child;
    this.connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.diagnostics[this.fileOf(uri)] = diagnostics;
    });
    this.connection.onNotification('window/logMessage', ({ message }) => void this.log.push(message));
    this.connection.onNotification('window/showMessage', ({ message }) => void this.shown.push(message));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  uri = (file) => pathToFileURL(this.project.path(file)).href;
  fileOf = (uri) => relative(this.project.dir, fileURLToPath(uri)).replaceAll('\\', '/');
  text = (file) => this.#texts.get(file) ?? this.project.read(file);
  send = (method, params) => this.connection.sendRequest(method, params);
  codes = (file) => this.diagnostics[file]?.map(({ code }) => code);
  stop = async () => {
    // Whatever is still being written goes first.
    if (this.child.stdin.writable) await this.connection.sendNotification('$/setTrace', { value: 'off' });
    this.child.kill();
  };

  /** Opens a file, or replaces its text. Nothing is saved. */
  type(file, text = this.text(file)) {
    const textDocument = { uri: this.uri(file), version: ++this.#version };
    const [method, params] = this.#texts.has(file)
      ? ['didChange', { textDocument, contentChanges: [{ text }] }]
      : ['didOpen', { textDocument: { ...textDocument, languageId: 'yaml', text } }];
    this.#texts.set(file, text);
    this.connection.sendNotification(`textDocument/${method}`, params);
    return this;
  }

  close(file) {
    this.#texts.delete(file);
    this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  /** `where` is a position, or some of the file's text with ¦ at the cursor. */
  ask(what, file, where = { line: 0, character: 0 }, more) {
    const text = this.text(file);
    const start = typeof where === 'string' ? text.indexOf(where.replace('¦', '')) : 0;
    if (start < 0) throw new Error(`${file} does not have ${where}`);
    const position = typeof where === 'string' ? positionAt(text, start + Math.max(0, where.indexOf('¦'))) : where;
    return this.send(`textDocument/${what}`, { textDocument: { uri: this.uri(file) }, position, ...more });
  }

  /** Locations as `file:line text`. */
  async places(...question) {
    return [(await this.ask(...question)) ?? []].flat().map(({ uri, range }) => {
      const file = this.fileOf(uri);
      return `${file}:${range.start.line + 1} ${TextDocument.create('', '', 0, this.text(file)).getText(range)}`;
    });
  }

  apply({ changes }) {
    for (const [uri, edits] of Object.entries(changes)) {
      const file = this.fileOf(uri);
      this.type(file, TextDocument.applyEdits(TextDocument.create('', '', 0, this.text(file)), edits));
    }
  }
}

export const TYPES = `constants:
  MOST: { type: int32, value: 9 }
enums:
  Hue: { doc: The colour of the light., values: [RED, GREEN] }
flags:
  Mode: { values: [DIM, WARM] }
structs:
  Beam: { fields: { Hue: Hue, Width: { type: int32, max: MOST } } }
actions:
  Blink:
    params: { Times: int32, Data: bytes, Size: { type: int32, sizeOf: Data } }
    shortcuts: { Once: { Times: 1 } }
`;

export const LAMP = `classes:
  Lamp:
    actions: [Show, Hide, blink]
    threaded: [Fade]
    fields:
      Tints: 'Record<Hue[] | Beam>'
      Mode: { type: Mode, default: DIM | Mode.WARM }
      Beam: { type: Beam | string, default: { hue: GREEN, Width: MOST } }
      Note: { type: string, default: 'MOST' }
      Heat: { type: int32, virtual: true }
    methods:
      Fade: { doc: Goes down., params: { To: int32 }, results: { Was: int32 }, errors: [OutOfRange] }
  Spot:
    extends: Lamp
    actions: [Show]
`;

export const FILES = { 'idl/types.yaml': TYPES, 'idl/lamp.yaml': LAMP };
