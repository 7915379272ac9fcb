import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AC, ActionObject } from 'actiongen/runtime';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { OBJECT_MEMBERS } from '../../dist/generator/model/names.js';
import { VERSION } from '../../dist/runtime/core/shared.js';
import { ROOT } from '../support/project.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const manifest = readJson(ROOT, 'package.json');

test('the public exports, types included, are those in exports.json, to which names may only be added', () => {
  const alone = readdirSync(join(ROOT, 'runtime/entries/classes')).map((file) => file.replace('.ts', ''));
  const entries = Object.entries(manifest.exports).flatMap(([name, { import: form }]) =>
    (form ? (name.includes('*') ? alone : ['']) : []).map((each) => [
      name.replace('*', each),
      join(ROOT, form.types.replace('*', each)),
    ]),
  );
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const namesIn = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(({ name }) => name)
      .sort();
  expect(Object.fromEntries(entries.map(([name, file]) => [name, namesIn(file)]))).toEqual(
    readJson(import.meta.dirname, 'exports.json'),
  );
});

test('ActionObject takes no name that the checker leaves to users', () => {
  const names = Object.getOwnPropertyNames(ActionObject.prototype);
  // toJSON is not in the typings, and a class's own simply overrides it.
  expect(names.filter((name) => !/^(?:ac[A-Z]|\$|constructor$|toJSON$)/.test(name))).toEqual(OBJECT_MEMBERS);
  expect(names).toContain(`ac${AC.Show.name}`);
});

test("the runtime knows the package's version", () => {
  expect(VERSION).toBe(manifest.version);
});
