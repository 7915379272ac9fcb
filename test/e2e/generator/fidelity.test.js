// What was written is what arrives.
import { expect, test } from 'vitest';
import { brief, Project } from '../../support/project.js';

test('a flat union may have any width, and only depth is limited', async () => {
  const names = Array.from({ length: 500 }, (_, index) => `S${index}`);
  const structs = Object.fromEntries(names.map((name) => [name, { fields: { [`Of${name}`]: 'int32' } }]));
  const idl = (type) => JSON.stringify({ structs: { ...structs, U: { fields: { V: type } } } });
  const project = await new Project({ 'idl/a.yaml': idl(names.map((name) => `(${name}[])`).join(' | ')) }).built();
  const { U } = await project.load();
  expect([
    U.validate({ v: [{ ofS499: 1 }] }).length === 0,
    U.validate({ v: [{}] }).length === 0,
    project.compile(),
  ]).toEqual([true, false, '']);
  const deep = await project.write('idl/a.yaml', idl(`${'('.repeat(40)}S0${' | S1)[]'.repeat(40)}`)).build();
  expect(brief(deep.diagnostics).join()).toMatch(/too-deep$/);
});
