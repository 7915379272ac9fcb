// Follows docs/stacks.md.
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { browserTest, openPage } from '../../support/browser.js';
import { Project } from '../../support/project.js';
import { follow, NODES, recipes, TOOLS } from '../../support/stacks.js';

const IN_A_BROWSER = ['Vue and hot reloading', 'React'];
/** These do not depend on the version of Node. */
const ONCE = ['Linters and strict typings'];
/** The first needs a later Node, and the second has a test of its own. */
const NOT_ON_CURRENT = ['Type stripping', 'No package in production'];

describe.each(NODES)('on the %s Node', (name, node) => {
  const leftOut = [...IN_A_BROWSER, ...(name === 'current' ? NOT_ON_CURRENT : ONCE)];
  const titles = Object.keys(recipes).filter((title) => !leftOut.includes(title));
  test.each(titles)('%s', (title) => {
    const { printed } = follow(title, node);
    expect(printed).toEqual(recipes[title].output ?? expect.not.stringMatching(/\bfailed\b|\bwarning\b/));
  });
});

test('an inline runtime runs in its project, and where there is no package', () => {
  const { project, printed } = follow('No package in production');
  const alone = new Project({}, { linked: false });
  cpSync(project.path('dist'), alone.dir, { recursive: true });
  expect([printed, alone.node('src/main.js').text]).toEqual(['NoAction\n', 'NoAction\n']);
});

async function serve(project) {
  const { createServer } = await import(pathToFileURL(createRequire(join(TOOLS, 'x')).resolve('vite')).href);
  const options = {
    root: project.dir,
    cacheDir: project.path('.vite'),
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0 },
  };
  const server = await (await createServer(options)).listen();
  onTestFinished(() => server.close());
  const opened = await openPage();
  await opened.page.goto(server.resolvedUrls.local[0]);
  return opened;
}

async function expectToGrow(page, from) {
  await page.getByRole('button', { name: from, exact: true }).click();
  await page.getByRole('button', { name: `${from}a`, exact: true }).waitFor();
}

browserTest('Vue renders each change, and after an edit to the YAML the new stubs serve a living object', async () => {
  const { project } = follow('Vue and hot reloading');
  const idl = (doc) =>
    `actions:\n  Poke: { doc: ${doc} }\nclasses:\n  Toy: { actions: [Poke], fields: { Pokes: int32 } }`;
  project.write('idl/toy.yaml', idl('First.')).write(
    'src/toy.js',
    `import { ActionObject } from 'actiongen/runtime';
    import { reactive, watchEffect } from 'vue';
    import { acPoke, ToyMixin } from '../generated/toy.js';
    class Toy extends ToyMixin(ActionObject) { onPoke() { this._pokes++; return 0; } }
    const toy = (import.meta.hot.data.toy ??= reactive(Toy.create()));
    watchEffect(() => (document.title = toy.pokes + (toy instanceof Toy ? ' new' : ' living')));
    acPoke(toy);
    import.meta.hot.accept();`,
  );
  project.write('index.html', `${project.read('index.html')}<script type="module" src="/src/toy.js"></script>`);
  // The edit must not reach the recipe's own modules, which accept no update and would reload the page.
  project.write('src/Note.ts', project.read('src/Note.ts').replace('generated/index.js', 'generated/note.js'));
  const { page, errors } = await serve(project);
  const title = () => expect.poll(() => page.title(), { timeout: 20_000 });
  await expectToGrow(page, 'a');
  await title().toBe('1 new');
  project.write('idl/toy.yaml', idl('Second.'));
  await title().toBe('2 living');
  await expectToGrow(page, 'aa');
  expect(errors).toEqual([]);
});

browserTest('the React recipe holds under StrictMode, and leaves no object', async () => {
  const { project } = follow('React');
  const probe = `import { listObjects } from 'actiongen/runtime';\nObject.assign(window, { root, count: () => listObjects().length });`;
  project.write('src/main.tsx', project.read('src/main.tsx') + probe);
  const { page, errors } = await serve(project);
  await expectToGrow(page, 'a');
  await expectToGrow(page, 'aa');
  expect([await page.evaluate('[count(), (root.unmount(), count())]'), errors]).toEqual([[1, 0], []]);
});
