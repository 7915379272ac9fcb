// What was written is what arrives.
import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { generate, Project } from '../../../support/in-process.js';

const DOCS = [
  'Write to help@internal.example, or see {@internal} and `@internal`.',
  '@internal',
  'Use it so:\n\n```ts\n@Component({ from: "@scope/name" })\nclass A {}\n// @ts-expect-error @internal\n```\n\nOr `a @Input b`.\n\n    @indented code',
];

test.each(DOCS)('the doc %j has no tag, strips nothing, and shows no escape in code', async (doc) => {
  const project = await new Project({
    'idl/@internal/a.yaml': JSON.stringify({ enums: { Mode: { doc, values: ['A'] } } }),
  }).built();
  const code = project.read('generated/@internal/a.ts');
  const { outputText } = ts.transpileDeclaration(code, { compilerOptions: { stripInternal: true } });
  const [statement] = ts.createSourceFile('a.d.ts', outputText, ts.ScriptTarget.Latest, true).statements;
  expect([statement.declarationList.declarations[0].name.text, ts.getJSDocTags(statement)]).toEqual(['Mode', []]);
  expect(statement.jsDoc[0].comment.replaceAll('\u2060', '').replaceAll('&#64;', '@')).toContain(doc);
});

const withField = (slot) => `structs: { S: { fields: { V: { ${slot} } } } }`;

test.each([
  ['int64', '9007199254740993.0', 9007199254740993n],
  ['int64', '1.234567890123456789e18', 1234567890123456789n],
  ['int32', '2.50e1', 25],
  ['int32', '-0', 0],
  ['double', '-0', -0],
  ['double', '-0.0', -0],
  ['any', '-0', -0],
  ['double | int64', '9007199254740993', 9007199254740993n],
])('a default of type %s written %s', async (type, written, value) => {
  expect((await generate(withField(`type: ${type}, default: ${written}`))).S.zero().v).toBe(value);
});

test.each([
  ['int32', '1.00000000000000000001', 'invalid-value'],
  ['int32', '1e-400', 'out-of-range'],
  ['double', '1e-400', 'out-of-range'],
])('%s cannot hold %s', async (type, written, code) => {
  const { diagnostics } = await new Project({ 'idl/a.yaml': withField(`type: ${type}, default: ${written}`) }).build();
  expect(diagnostics.map((each) => each.code)).toEqual([code]);
});

test('a limit on a union with int64 is exact', async () => {
  const { S } = await generate(withField('type: int64 | string, max: 9007199254740993'));
  expect([9007199254740993n, 9007199254740994n].map((v) => S.validate({ v }).length === 0)).toEqual([true, false]);
});

test('an anchor that is defined again inside itself is the inner one from there on', async () => {
  const idl = `x-outer: &a { inner: &a int32 }\nstructs: { S: { fields: { V: *a } } }`;
  expect((await generate(idl)).S.zero()).toEqual({ v: 0 });
});

test("numbers side by side in a template stay text, and a piece of code stays on the template's line", async () => {
  const params = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`Parameter${index}`, 'bool']));
  const project = await new Project({
    'idl/a.yaml': JSON.stringify({ actions: { Go: { id: 100, params } } }),
    'own/action.hbs':
      "export const {{constant}} = '{{id}}{{id}}{{#each stubs}}{{@index}}{{@index}}({{parameters}}){{/each}}';\n",
  }).built({ templates: 'own' });
  expect(project.read('generated/a.ts')).toMatch(/= '10010000\(parameter0: boolean, [ -~]*parameter19: boolean\)';/);
});

describe('the JSDoc', async () => {
  const project = await new Project({
    'idl/shapes.yaml': `
enums:
  Unit: { values: [MM, INCH], doc: "Has */ and @internal and\\n@ts-ignore in it." }
actions:
  Fetch: { async: true, deprecated: Use Scale. }`,
  }).built();
  const code = project.read('generated/shapes.ts');

  test('has the doc as text, and then the file of origin', () => {
    expect(code).toContain(
      ' * Has *\\/ and &#64;internal and\n * \\@ts-ignore in it.\n *\n * Declared in `idl/shapes.yaml`.',
    );
  });

  test('has the reason for a deprecation', () => {
    expect(code).toMatch(/@deprecated Use Scale\.\n \*\/\nexport function acFetch/);
  });
});
