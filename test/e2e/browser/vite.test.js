import actiongen from 'actiongen/vite';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { browserTest, openPage } from '../../support/browser.js';
import { Project } from '../../support/project.js';

const enumOf = (values) => `enums:\n  E: { values: ${values} }\n`;
const app = (idl) =>
  new Project({
    'idl/a.yaml': idl,
    'index.html': `<script type="module">import { E } from './generated/a.ts'; document.title = Object.keys(E).join();</script>`,
  });
const configOf = (project) => ({
  root: project.dir,
  configFile: false,
  logLevel: 'silent',
  plugins: [actiongen()],
  server: { host: '127.0.0.1', port: 0 },
});

test('`vite build` generates first, and fails with the diagnostics', async () => {
  const { output } = await build(configOf(app(enumOf('[BUILT]'))));
  expect(output[0].code).toContain('BUILT');
  await expect(build(configOf(app(enumOf('[1]'))))).rejects.toThrow('idl/a.yaml:2:17: error[invalid-name]');
});

browserTest(
  'the dev server rebuilds on change, and shows diagnostics in the overlay until they are mended',
  async () => {
    const project = app(enumOf('[FIRST]'));
    const server = await (await createServer(configOf(project))).listen();
    onTestFinished(() => server.close());
    const { page } = await openPage();
    const overlay = page.locator('vite-error-overlay');
    const title = () => expect.poll(() => page.title().catch(() => ''), { timeout: 20_000 });
    await page.goto(server.resolvedUrls.local[0]);
    await title().toBe('FIRST');

    project.write('idl/a.yaml', enumOf('[1]'));
    expect(await overlay.locator('.frame').textContent()).toContain('idl/a.yaml:2:17: error[invalid-name]');
    await page.reload();
    await overlay.waitFor({ state: 'attached' });
    project.write('idl/a.yaml', enumOf('[FIRST]'));
    await overlay.waitFor({ state: 'detached' });

    // An open page reloads itself at a restart, which would race with the navigation below.
    await page.goto('about:blank');
    await server.restart();
    await page.goto(server.resolvedUrls.local[0]);
    project.write('idl/a.yaml', enumOf('[FIRST, SECOND]'));
    await title().toBe('FIRST,SECOND');
  },
);

test.each([
  ['servers', async (config) => (await createServer(config)).close()],
  ['builds', build],
])('one plugin object generates for each of two %s that start together', async (_, start) => {
  const plugins = [actiongen()];
  const projects = [app(enumOf('[A]')), app(enumOf('[B]'))];
  await Promise.all(projects.map((project) => start({ ...configOf(project), plugins })));
  expect(projects.map((project) => project.has('generated/a.ts'))).toEqual([true, true]);
});
