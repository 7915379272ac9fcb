import { expect, test } from 'vitest';
import { brief, Project } from '../../../support/in-process.js';

/** A consumer of packages, each given as the text of its IDL. */
async function consumer(packages, idl) {
  const project = new Project({
    'actiongen.yaml': `uses: [${Object.keys(packages).map((name) => `"${name}"`)}]`,
    'idl/a.yaml': idl,
  });
  for (const [name, text] of Object.entries(packages)) {
    await project
      .below(`node_modules/${name}`)
      .write('package.json', '{}')
      .write('idl/a.yaml', text)
      .built({ out: 'lib/api' });
  }
  return project;
}

const ONE = 'enums: { E: { values: [A] } }\nactions: { Go: {} }';

test('a name that two packages define is an error only where it is used', async () => {
  const project = await consumer(
    { one: ONE, '@scope/two': 'enums: { E: { values: [B] } }' },
    'classes: { T: { actions: [Go] } }',
  );
  expect((await project.build()).ok).toBe(true);
  expect(
    brief((await project.write('idl/a.yaml', 'structs: { S: { fields: { A: E } } }').build()).diagnostics),
  ).toEqual(['a.yaml:1:30 ambiguous-name']);
});

test("a package's type can be shadowed, but its action cannot be redefined", async () => {
  const { diagnostics } = await (await consumer({ one: ONE }, ONE)).build();
  expect(diagnostics).toMatchObject([
    { code: 'shadowed-type' },
    { code: 'duplicate-name', message: expect.stringContaining("the action 'Go' of one") },
  ]);
});

test.each([
  [(text) => text.replace('"format": 1', '"format": 99'), /format 99, and actiongen \S+ reads up to 3/],
  [(text) => text.slice(0, -9), /cannot be used/],
  [(text) => text.replace('"values"', '"novel"'), /no key 'novel'/],
  [(text) => text.replace('"uses": []', '"uses": ["one"]'), /uses itself/],
])('a model that cannot be used is a located error', async (damage, message) => {
  const project = await consumer({ one: ONE }, '');
  const path = 'node_modules/one/lib/api/actiongen.model.json';
  expect((await project.write(path, damage(project.read(path))).build()).diagnostics).toMatchObject([
    { code: 'invalid-package', file: 'actiongen.yaml', message: expect.stringMatching(message) },
  ]);
});
