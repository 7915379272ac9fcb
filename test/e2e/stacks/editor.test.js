// schema.json as yaml-language-server reads it.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, ROOT } from '../../support/project.js';

const require = createRequire(join(ROOT, 'test/support/tools/package.json'));
const { getLanguageService } = require('yaml-language-server');
const { TextDocument } = require('vscode-languageserver-textdocument');

/** The server keeps what it has parsed, by a document's version. */
let version = 0;

async function complaints(schema, text) {
  const service = getLanguageService({
    schemaRequestService: async () => JSON.stringify(require(join(ROOT, schema))),
    workspaceContext: { resolveRelativePath: (path) => path },
  });
  service.configure({ validate: true, schemas: [{ uri: 'file:///schema.json', fileMatch: ['*.yaml'] }] });
  const found = await service.doValidation(TextDocument.create('file:///a.yaml', 'yaml', ++version, text), false);
  return found.map(({ message }) => message);
}

test.each([
  'x-a: &a { X: int32 }\nx-b: &b { type: bool }\nstructs: { S: { fields: { <<: *a, Y: { <<: *b, default: no } } } }',
  'x-a: &a { values: [A] }\nx-b: &b { doc: Text }\nenums: { E: { <<: [*a, *b] } }',
  'x-a: &a { enums: { E: { values: [A] } } }\n<<: *a',
  'x-a: &a { A: 1 }\nenums: { E: { values: { <<: *a, B: 2 } } }',
  'x-a: &a { Reset: Note }\nclasses: { C: { actions: { <<: *a } } }',
  'classes: []\nstructs: { S: [], T: { fields: [] } }\nactions: { A: { params: [], expects: [], shortcuts: { B: [] } } }',
  'actions: { A: { async: yes, internal: Off } }\nclasses: { C: { fields: { F: { type: bool, virtual: ON } } } }',
  'flags: { F: { bits: "64", values: { A: 0b1, B: 1_024, C: 0x10, D: "32", E: 6.4e1 } } }',
  'enums: { E: { values: [NO, NULL, True] }, "True": { values: { NULL: 0, true: 1 } } }\nstructs: { S: { fields: { F: True } } }',
  'structs:\n  S:\n    fields:\n      F: |\n        int32 |\n        string\n      G: " bool"',
  'doc: 12\n---\n---\nclasses: { C: , D: { extends: ~, deprecated: yes, actions: { Reset: , Clear: { doc: 1 } } } }',
  'constants: { N: { type: int32, value: 1 } }\ntypes: { A: { type: "Record<A>[]", max: N }, B: { class: Date } }\nenums: { E: { type: string, values: { A: , B: no } } }',
  'structs: { S: { fields: { K: { const: 1 } } } }\ncallbacks: { F: , G: { params: { A: S }, returns: void } }',
  'actions: { A: { id: 0x1000, errors: { Failed: , Args: 1 } } }',
])('%j builds, and the editor accepts it', async (idl) => {
  await new Project({ 'idl/a.yaml': idl }).built();
  expect(await complaints('schema.json', idl)).toEqual([]);
});

test('so it is with the config', async () => {
  const config = 'x-a: &a { strict: no }\n<<: *a\nformat: off\nuses: []\nout: 2024';
  await new Project({ 'idl/a.yaml': '', 'actiongen.yaml': config }).built();
  expect(await complaints('config.schema.json', config)).toEqual([]);
});

test.each([
  'enums: { E: { valus: [A] } }',
  'actions: { A: { async: maybe } }',
  'classes: [A]',
  'x-a: &a { no: 1 }\n<<: *a',
])('the editor refuses %j', async (idl) => expect(await complaints('schema.json', idl)).not.toEqual([]));
