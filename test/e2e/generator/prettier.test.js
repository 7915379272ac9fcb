import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, ROOT } from '../../support/project.js';

const IDL = 'enums: { Mode: { values: [A] } }\nclasses: { Lamp: {} }';
const TABS = '{ "useTabs": true }';
const inMonorepo = (files) => new Project({ '.git/HEAD': '', 'app/idl/a.yaml': IDL, ...files }).below('app');
const isFormatted = async (app, options) => (await app.built(options)).read('generated/a.ts').includes('\n\tA: 0');

/** A plugin that ends each TypeScript file with the comment that its second file gives. */
const plugin = (folder, word) => ({
  [`${folder}/package.json`]: '{ "type": "module", "exports": { "import": "./index.js" } }',
  [`${folder}/word.js`]: `export default '${word}';`,
  [`${folder}/index.js`]: `import { parsers as own } from 'prettier/plugins/typescript';
    import word from './word.js';
    export const parsers = { typescript: { ...own.typescript, preprocess: (text) => text + '// ' + word } };`,
});

function withPlugin(folder, name) {
  const app = inMonorepo({ 'app/.prettierrc': `{ "plugins": ["${name}"] }` });
  const install = (word) => Object.entries(plugin(folder, word)).forEach(([path, text]) => app.write(path, text));
  install('first');
  return { app: linkPrettier(app), install };
}

function linkPrettier(app) {
  mkdirSync(app.path('../node_modules'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/prettier'), app.path('../node_modules/prettier'));
  return app;
}

test.each([
  ['node_modules/signer', 'signer'],
  ['tools', './tools/index.js'],
])('a change to a plugin in %s is noticed, by build and by check', (folder, name) => {
  const { app, install } = withPlugin(folder, name);
  expect([app.cli('build').status, app.cli('check').status]).toEqual([0, 0]);
  app.write(`${folder}/word.js`, "export default 'second';");
  expect([app.cli('check').status, app.cli('build').status]).toEqual([1, 0]);
  expect(app.read('generated/a.ts')).toMatch(/\/\/ second\n$/);
  install('third');
  expect(app.cli('check').status).toBe(1);
});

test('one process finds plugins from the project, and sees them and a script for a config change', async () => {
  const { app, install } = withPlugin('node_modules/signer', 'signer');
  expect((await app.built()).read('generated/a.ts')).toMatch(/\/\/ first\n$/);
  install('second');
  expect((await app.built()).read('generated/a.ts')).toMatch(/\/\/ second\n$/);

  const scripted = inMonorepo({ 'prettier.config.mjs': 'export default {};' });
  const before = await isFormatted(scripted);
  expect([before, await isFormatted(scripted.write('../prettier.config.mjs', `export default ${TABS};`))]).toEqual([
    false,
    true,
  ]);
});

test.each(['ts', 'js', 'cjs'])("an inline runtime for %s passes Prettier's own check", async (emit) => {
  const app = await inMonorepo({ '.prettierrc': '{}' }).built({ emit, runtime: 'inline' });
  expect(app.node(join(ROOT, 'node_modules/prettier/bin/prettier.cjs'), '--check', 'generated').stderr).toBe('');
});
