import { expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';

const IDL = 'enums: { Mode: { values: [A] } }\nclasses: { Lamp: {} }';
const TABS = '{ "useTabs": true }';
const inMonorepo = (files) => new Project({ '.git/HEAD': '', 'app/idl/a.yaml': IDL, ...files }).below('app');
const isFormatted = async (app, options) => (await app.built(options)).read('generated/a.ts').includes('\n\tA: 0');

test.each([
  ['.prettierrc', TABS],
  ['package.json', `{ "prettier": ${TABS} }`],
  ['package.yaml', `prettier: ${TABS}`],
  ['app/.prettierrc.toml', 'useTabs = true'],
  ['app/generated/prettier.config.mjs', `export default ${TABS};`],
])('a config in %s counts', async (path, content) =>
  expect(await isFormatted(inMonorepo({ [path]: content }))).toBe(true),
);

test.each([
  ['.prettierignore', '/app/generated'],
  ['.gitignore', 'generated/'],
  ['app/.prettierignore', '/generated/a.ts'],
  ['app/.gitignore', 'generated'],
])('what %s names is left alone', async (path, content) => {
  const app = inMonorepo({ '.prettierrc': TABS, [path]: content });
  expect([await isFormatted(app), await isFormatted(app, { format: true })]).toEqual([
    false,
    path.endsWith('.gitignore'),
  ]);
});

test.each(['typescript', 'babel-ts', 'babel', 'json5', 'markdown'])('`parser: %s` mangles no file', async (parser) => {
  const app = inMonorepo({
    '.prettierrc': `{ "useTabs": true, "parser": "${parser}" }`,
    'app/own/notes.txt.hbs': 'not : code',
  });
  expect(await isFormatted(app, { templates: 'own' })).toBe(true);
  expect(JSON.parse(app.read('generated/actiongen.model.json')).format).toBeGreaterThan(0);
});
