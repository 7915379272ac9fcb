import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, onTestFinished, test } from 'vitest';

const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
  ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));

if (!executablePath) {
  const message = 'There is no chromium on PATH, and CHROMIUM is not set';
  if (process.env.REQUIRE_TOOLS) throw new Error(message);
  process.stderr.write(`${message}, so the browser tests are skipped.\n`);
}

export const browserTest = test.skipIf(!executablePath);

/** The tests of a file share one browser. */
let browser;
afterAll(() => browser?.close());

/** A new page with storage of its own, and a list that collects its uncaught errors. */
export async function openPage(options) {
  browser ??= await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const context = await browser.newContext(options);
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  return { page, errors };
}

/** Saves a screenshot for a person to look at, if SCREENSHOTS names a folder. */
export async function screenshot(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}
