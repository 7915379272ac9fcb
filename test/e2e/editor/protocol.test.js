// What the protocol's specification asks of any server.
import { describe, expect, onTestFinished, test } from 'vitest';
import { CompletionItemKind, ErrorCodes, SymbolKind } from 'vscode-languageserver';
import { Editor, FILES } from '../../support/editor.js';
import { Project } from '../../support/project.js';
import { editing, PATIENT, WHOLE } from './support.js';

const FILE = 'idl/a.yaml';
const FAULTY = 'types: { A: int23 }';
const FIXES = { range: WHOLE, context: { diagnostics: [] } };
const settled = (editor, file) => expect.poll(() => editor.codes(file), PATIENT);
const search = async (editor, query) => (await editor.send('workspace/symbol', { query })).map(({ name }) => name);

describe('the order of messages', () => {
  function startBare(files) {
    const editor = new Editor(new Project(files));
    onTestFinished(editor.stop);
    return editor;
  }

  test('a request before initialize is refused', async () => {
    await expect(search(startBare(FILES), '')).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  });

  test('a notification before initialize is dropped', async () => {
    const editor = startBare({ [FILE]: 'types: { Saved: bool }' }).type(FILE, 'types: { Early: bool }');
    await editor.send('initialize', { processId: null, rootPath: editor.project.dir, capabilities: {} });
    expect(await search(editor, '')).toEqual(['Saved']);
  });

  test('a second initialize is refused', async () => {
    const again = (await editing()).send('initialize', { processId: null, rootUri: null, capabilities: {} });
    await expect(again).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  });

  test.each(['workspace/symbol', 'shutdown', 'unknown'])('%s after shutdown is refused', async (method) => {
    const editor = await editing();
    await editor.connection.sendRequest('shutdown');
    await expect(editor.send(method, { query: '' })).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  });
});

describe('a byte-order mark', () => {
  const TEXT = '\ufefftypes: { A: bool, B: A }\nstructs: { S: { fields: { F: A } } }';

  test('counts in a rename if the editor sends it', async () => {
    const editor = (await editing({ [FILE]: TEXT })).type(FILE, TEXT);
    editor.apply(await editor.ask('rename', FILE, 'B: A¦', { newName: 'Flag' }));
    expect(editor.text(FILE)).toBe(TEXT.replaceAll('A', 'Flag'));
  });

  test('does not count if it is only on disk', async () => {
    const editor = (await editing({ [FILE]: TEXT })).type(FILE, TEXT.slice(1));
    expect(await editor.places('definition', FILE, 'F: ¦A')).toEqual([`${FILE}:1 A`]);
  });

  test('counts in a place that is asked for from another file', async () => {
    const editor = (await editing({ [FILE]: TEXT, 'idl/b.yaml': 'types: { C: A }' })).type(FILE, TEXT);
    expect(await editor.places('references', 'idl/b.yaml', '¦A')).toEqual([
      `${FILE}:1 A`,
      `${FILE}:2 A`,
      'idl/b.yaml:1 A',
    ]);
  });

  test('counts in a diagnostic', async () => {
    const editor = (await editing({ [FILE]: '' })).type(FILE, `\ufeff${FAULTY}`);
    await settled(editor, FILE).toEqual(['unknown-type']);
    expect(editor.diagnostics[FILE][0].range.start.character).toBe(FAULTY.indexOf('int23') + 1);
  });

  test('counts in a quick fix of the config', async () => {
    const editor = (await editing({ ...FILES, 'actiongen.yaml': '' })).type('actiongen.yaml', '\ufeffemit: cjss');
    editor.apply((await editor.ask('codeAction', 'actiongen.yaml', undefined, FIXES))[0].edit);
    expect(editor.text('actiongen.yaml')).toBe('\ufeffemit: cjs');
  });
});

test("an open file's URI is spelt as the client spells it", async () => {
  const editor = await editing({ 'idl/a@b.yaml': '' });
  const textDocument = { uri: editor.uri('idl/a@b.yaml').replace('a@b', 'a%40b') };
  await editor.connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'yaml', version: 1, text: 'types: { A: bool }' },
  });
  const position = { line: 0, character: 9 };
  const { changes } = await editor.send('textDocument/rename', { textDocument, position, newName: 'B' });
  expect(Object.keys(changes)).toEqual([textDocument.uri]);
});

describe('a folder that leaves the workspace', () => {
  const PROJECTS = { 'gone/idl/a.yaml': 'types: { Gone: Nope }', 'kept/idl/a.yaml': 'types: { Kept: bool }' };
  const narrow = (editor) =>
    editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: { added: [{ uri: editor.uri('kept'), name: 'kept' }], removed: [{ uri: editor.uri(''), name: 'all' }] },
    });

  test('is no longer searched', async () => {
    const editor = (await editing(PROJECTS)).type('gone/idl/a.yaml');
    await narrow(editor);
    expect(await search(editor, '')).toEqual(['Kept']);
  });

  test('loses its diagnostics', async () => {
    const editor = (await editing(PROJECTS)).type('gone/idl/a.yaml');
    await settled(editor, 'gone/idl/a.yaml').toEqual(['unknown-type']);
    editor.close('gone/idl/a.yaml');
    await narrow(editor);
    await settled(editor, 'gone/idl/a.yaml').toEqual([]);
  });

  test('keeps its diagnostics until its last file is closed', async () => {
    const editor = await editing(PROJECTS);
    await narrow(editor);
    await settled(editor.type('gone/idl/a.yaml'), 'gone/idl/a.yaml').toEqual(['unknown-type']);
    editor.close('gone/idl/a.yaml');
    await settled(editor, 'gone/idl/a.yaml').toEqual([]);
  });
});

test('quick fixes are left out when only other actions are asked for', async () => {
  const editor = await editing({ [FILE]: FAULTY });
  const context = { diagnostics: [], only: ['refactor'] };
  expect(await editor.ask('codeAction', FILE, undefined, { range: WHOLE, context })).toEqual([]);
});

describe('what the client supports', () => {
  const TEXT = `structs: { Old: { doc: Gone., deprecated: true, fields: { A: bool } } }
enums: { Hue: { values: [RED] } }
types: { T: Old }`;
  const open = (capabilities, text = TEXT) => editing({ [FILE]: text }, undefined, capabilities);
  const completeOld = async (editor) =>
    (await editor.ask('completion', FILE, 'T: ¦Old')).find(({ label }) => label === 'Old');

  test('options for rename and code actions go only to a client that can read them', async () => {
    expect((await open({})).offered).toMatchObject({ renameProvider: true, codeActionProvider: true });
  });

  test('an outline is flat and of the first kinds, unless the client has more', async () => {
    const outline = await (await open({})).ask('documentSymbol', FILE);
    expect(
      outline.map(({ name, kind, containerName, location }) => [name, kind, containerName, location.range.start.line]),
    ).toEqual([
      ['Old', SymbolKind.Interface, undefined, 0],
      ['A', SymbolKind.Field, 'Old', 0],
      ['Hue', SymbolKind.Enum, undefined, 1],
      ['RED', SymbolKind.Constant, 'Hue', 1],
      ['T', SymbolKind.Interface, undefined, 2],
    ]);
  });

  test.each([
    [{}, SymbolKind.Interface],
    [undefined, SymbolKind.Struct],
  ])('a search by a client with %j gives a struct the kind %i', async (capabilities, kind) => {
    expect(await (await open(capabilities)).send('workspace/symbol', { query: 'Old' })).toMatchObject([{ kind }]);
  });

  test.each([{}, { textDocument: { hover: { contentFormat: ['plaintext', 'markdown'] } } }])(
    'hover is plain text for %j',
    async (capabilities) => {
      expect((await (await open(capabilities)).ask('hover', FILE, '¦Old')).contents).toEqual({
        kind: 'plaintext',
        value: 'interface Old {\n  a: boolean;\n}\n\nDeprecated. \n\nGone.',
      });
    },
  );

  test.each([
    [{}, { kind: CompletionItemKind.Interface, documentation: 'Gone.' }],
    [
      { textDocument: { completion: { completionItem: { deprecatedSupport: true } } } },
      { kind: CompletionItemKind.Interface, documentation: 'Gone.', deprecated: true },
    ],
    [undefined, { kind: CompletionItemKind.Struct, documentation: { kind: 'markdown', value: 'Gone.' }, tags: [1] }],
  ])('a completion for %j has only %j', async (capabilities, extras) => {
    const { kind, documentation, deprecated, tags } = await completeOld(await open(capabilities));
    expect({ kind, documentation, deprecated, tags }).toEqual(extras);
  });

  test('a related place is part of the message, unless the client shows such places', async () => {
    const editor = (await open({}, 'types: { A: bool }\nstructs: { A: {} }')).type(FILE);
    await settled(editor, FILE).toHaveLength(1);
    const { message, relatedInformation } = editor.diagnostics[FILE][0];
    expect({ message, relatedInformation }).toEqual({ message: expect.stringMatching(/\nidl\/a\.yaml:\d: /) });
  });

  test('a quick fix is a command, unless code actions can hold edits', async () => {
    const editor = await open({ workspace: { applyEdit: true } }, FAULTY);
    editor.connection.onRequest('workspace/applyEdit', ({ edit }) => {
      editor.apply(edit);
      return { applied: true };
    });
    const [command] = await editor.ask('codeAction', FILE, undefined, FIXES);
    await editor.send('workspace/executeCommand', command);
    expect(editor.text(FILE)).toBe('types: { A: int32 }');
  });

  test('the command of a quick fix says so if the client cannot apply edits', async () => {
    const editor = await open({}, FAULTY);
    const [command] = await editor.ask('codeAction', FILE, undefined, FIXES);
    await expect(editor.send('workspace/executeCommand', command)).rejects.toThrow('workspace/applyEdit');
  });
});
