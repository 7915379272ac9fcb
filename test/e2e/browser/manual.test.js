import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { browserTest, openPage } from '../../support/browser.js';
import { MANUAL_IDL } from '../../support/manual-idl.js';
import { Project } from '../../support/project.js';

const project = new Project({ 'actiongen.yaml': 'uses: [actiongen/classes]', 'idl/a.yaml': MANUAL_IDL });
project.cli('docs', '--html');
const url = (path) => pathToFileURL(project.path(`docs/site/${path}`)).href;

browserTest('the site opens from disk, and is searched by keyboard', async () => {
  const { page, errors } = await openPage();
  await page.goto(url('types/Unit.html'));
  await page.keyboard.press('/');
  await page.keyboard.type('zzz');
  expect(await page.getByRole('status').textContent()).toBe('Nothing matches.');
  await page.getByRole('combobox').fill('dial');
  await page.keyboard.press('ArrowDown');
  expect(await page.getByRole('option', { selected: true }).textContent()).toContain('Dial.Snap');
  await page.keyboard.press('Enter');
  await page.waitForURL(url('classes/Dial.html') + '#snap');
  expect([await page.locator(':target').textContent(), errors]).toEqual(['Snap', []]);
});

browserTest('HTML and script links in docs stay text', async () => {
  const { page } = await openPage();
  await page.goto(url('classes/Widget.html'));
  await page.getByRole('combobox').fill('label');
  const found = await page.evaluate(() => ({
    hacked: window.hacked,
    elements: document.querySelectorAll('body :is(script, img, b, i, u)').length,
    protocols: [...new Set([...document.links].map((link) => link.protocol))],
  }));
  expect(found).toEqual({ hacked: undefined, elements: 0, protocols: ['file:', 'https:'] });
  expect(await page.locator('main').textContent()).toContain('<script>window.hacked = 1</script>');
});

browserTest('it fits a phone, and follows dark mode', async () => {
  const { page } = await openPage({ viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
  for (const path of ['index.html', 'matrix.html', 'inheritance.html', 'actions/Rotate.html', 'classes/Surface.html']) {
    await page.goto(url(path));
    const look = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.body).backgroundColor,
    ]);
    expect([path, ...look]).toEqual([path, 360, 'rgb(17, 22, 28)']);
  }
});
