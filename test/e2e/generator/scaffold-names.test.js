// The imports that `scaffold` adds leave every name in a file its meaning.
import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const IDL = `
structs: { Request: { fields: { Path: string } } }
classes: { Gate: { methods: { Pass: { params: { Asked: Request } } } } }`;
const IMPORTS = `import { ActionObject } from 'actiongen/runtime';\nimport { GateMixin } from '../generated/index.js';\n`;
const gate = (members) => `export class Gate extends GateMixin(ActionObject) { ${members} }\n`;

function scaffolded(code) {
  const project = new Project({ 'idl/a.yaml': IDL, 'src/Gate.ts': IMPORTS + code });
  expect(project.cli('scaffold').status).toBe(0);
  return project;
}

test.each([
  ['uses a global as a value', gate("send() { return new Request('/'); }")],
  ['uses a global as a type', gate('send(request: Request) { return request.url; }')],
  ['has a type parameter of the name', gate('held?: Request;').replace('Gate', 'Gate<Request>')],
  [
    'hides its own import where the class is',
    `import { ERR } from 'actiongen/runtime';
export const okay = ERR.Okay;
export function make(ERR: string): unknown { ${gate('name = ERR;').replace('export', 'return')} }`,
  ],
])('a file that %s still compiles', (_, code) => {
  expect(scaffolded(code).compile({}, 'current')).toBe('');
});

test('a member of the same name does not make an import take another', () => {
  expect(scaffolded(gate('Request = { ERR: 1 }.ERR;')).read('src/Gate.ts')).not.toContain(' as ');
});
