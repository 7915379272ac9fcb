import { execFileSync } from 'node:child_process';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { browserTest, openPage, screenshot } from '../../support/browser.js';
import { Project, ROOT } from '../../support/project.js';
import { GALLERY } from './support.js';

test('the gallery compiles strictly, and runs in a terminal', () => {
  const output = execFileSync(process.execPath, ['scripts/run-example.js', 'gallery'], { cwd: ROOT, encoding: 'utf8' });
  for (const expected of [
    'The kite is at 70, 60',
    '<kite>70</kite>',
    'output: silent',
    'signalled: Okay',
    'the Vector is disabled',
    'still Kite weather',
    'now A calm day',
    'created 1 object, and 0 remain',
  ]) {
    expect(output).toContain(expected);
  }
});

browserTest('the page runs the five classes from the keyboard', async () => {
  const config = {
    root: GALLERY,
    logLevel: 'silent',
    configLoader: 'native',
    build: { outDir: new Project().path('site') },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const server = await preview(config);
  onTestFinished(() => server.close());
  const [url] = server.resolvedUrls.local;
  const { page, errors } = await openPage({ viewport: { width: 1200, height: 960 } });
  await page.route(
    (address) => !address.href.startsWith(url),
    (route) => {
      errors.push(`requested ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  const shows = (selector, text) => page.locator(selector, { hasText: text }).waitFor();
  await shows('#prose', 'Kite weather');

  await page.press('#run', 'Enter');
  await shows('#printed', 'The kite is at 70, 60');
  await shows('#sound-status', 'Finished');
  await page.press('#play', 'Enter');
  await page.press('#stop', 'Enter');
  await shows('#sound-status', 'Stopped');

  const kite = page.getByRole('button', { name: 'kite' });
  const start = await kite.getAttribute('d');
  await page.press('#refresh', 'Tab');
  await page.keyboard.press('ArrowRight');
  const moved = await kite.getAttribute('d');
  expect(moved).not.toBe(start);
  await screenshot(page, 'gallery');
  await page.press('#disabled', 'Space');
  await kite.press('ArrowRight');
  await shows('#vector-status', 'disabled');
  expect(await kite.getAttribute('d')).toBe(moved);

  await page.fill('#value', '<b>');
  await page.press('#set', 'Enter');
  await page.press('#get', 'Enter');
  await shows('#xml-status', '<b>');

  await page.fill('#markup', '<document>');
  await page.press('#refresh', 'Enter');
  await shows('#document-status', 'Syntax');
  await shows('#prose', 'Kite weather');
  await page.fill('#markup', '<document><p>&lt;i>text</p></document>');
  await page.press('#refresh', 'Enter');
  await shows('#prose', '<i>text');
  expect(await kite.count()).toBe(0);
  expect(errors).toEqual([]);
});
