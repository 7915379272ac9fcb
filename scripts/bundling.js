// What the steps of the build have in common.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { build } from 'esbuild';
import { gatherNotices } from './notices.js';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The options by which a CommonJS file has `import.meta.url`. */
export const MODULE_URL = {
  define: { 'import.meta.url': '__moduleUrl' },
  banner: { js: "'use strict';\nconst __moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
};

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith(ending));

/** The ES modules that users' programs load, below dist/. */
export const compiledModules = () =>
  filesIn('dist', '.js').filter((name) => /^(?:generated|runtime|vendor)\//.test(name));

export const relative = (from, to) => posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './');

export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Bundles for Node, and writes beside the bundle the notices of each package that went into it. */
export async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    metafile: true,
    ...options,
  });
  const notices = gatherNotices(Object.keys(metafile.inputs));
  if (notices.length === 0) return;
  const path = options.outfile.replace(/\.[cm]?js$/, '.LICENSES.txt');
  write(path, `The bundle of this name includes code from these packages.\n\n${notices.join('\n')}`);
  // Bundlers keep a comment of this form, so it goes wherever the code does.
  appendFileSync(options.outfile, `/*! For the notices of the packages in this bundle, see actiongen's ${path}. */\n`);
}
