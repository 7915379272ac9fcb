// What the steps of the build have in common.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { build } from 'esbuild';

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

/** Bundles for Node, and writes beside the bundle the licence of each package that went into it. */
export async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    metafile: true,
    ...options,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : license}\n`;
  });
  const path = options.outfile.replace(/\.c?js$/, '.LICENSES.txt');
  if (notices.length > 0)
    write(path, `The bundle of this name includes code from these packages.\n\n${notices.join('\n')}`);
}
