import { expect, test } from 'vitest';
import { brief, Project } from '../../../support/in-process.js';

const check = async (idl) =>
  brief((await new Project({ 'idl/a.yaml': idl }).check()).diagnostics.filter(({ file }) => file.startsWith('idl')));

test.each([
  ['a field that is still there', 'classes: { A: { fields: { X: int32, Y: { type: int32, was: X } } } }', 'name-clash'],
  [
    "a base's field",
    'classes: { A: { fields: { X: int32 } }, B: { extends: A, fields: { Y: { type: int32, was: x } } } }',
    'name-clash',
  ],
  [
    "another member's old name",
    'enums: { E: { values: { A: { value: 0, was: Z }, B: { value: 1, was: [Z] } } } }',
    'name-clash',
  ],
  ['a class that is still there', 'classes: { A: {}, B: { was: A } }', 'name-clash'],
  ['something that is no name', 'structs: { S: { fields: { X: { type: int32, was: a b } } } }', 'invalid-name'],
])('`was` is refused for %s', async (_, idl, code) => {
  expect((await check(idl)).map((each) => each.split(' ')[1])).toEqual([code]);
});

test.each([
  ['classes: { A: {} }', 1],
  ['classes: { A: { transient: true } }', 3],
  ['flags: { F: { values: { A: { value: 1, was: B } } } }', 3],
  [
    `structs: { A: { fields: { K: { const: k }, F: { const: a } } }, B: { fields: { K: { const: k }, F: { const: b } } }, C: { fields: { K: { const: c } } } }
types: { U: A | B | C }`,
    3,
  ],
])('the model of %s has the format %i', async (idl, format) => {
  const project = await new Project({ 'idl/a.yaml': idl }).built();
  expect(JSON.parse(project.read('generated/actiongen.model.json')).format).toBe(format);
});
