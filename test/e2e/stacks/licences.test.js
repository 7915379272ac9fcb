// The notices of what the package bundles, and of its own code where that is copied.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, ROOT } from '../../support/project.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const scripts = readdirSync(join(ROOT, 'dist'), { recursive: true })
  .filter((name) => /\.c?js$/.test(name))
  .map((name) => [name, read(`dist/${name}`)]);

/** Reads the notices that a bundle points to. */
const readNotices = (code) => read(/see actiongen's (\S+\.txt)/.exec(code)[1]);

/** The packages in each bundle that is not minified, from the comments that the bundler puts before each module. */
const bundled = scripts.flatMap(([name, code]) => {
  const folders = new Set(code.match(/(?<=^\/\/ )\S*node_modules\/(?:@[^/]+\/)?[^/]+/gm));
  return folders.size > 0 ? [[name, [...folders], code]] : [];
});

test('the bundles are found', () => {
  expect(bundled.map(([name]) => name)).toEqual(
    expect.arrayContaining(['vendor/pdfjs-jpeg.js', 'generator/index.cjs']),
  );
});

test.each(bundled)('%s points to the whole licence of each package in it', (_, folders, code) => {
  const notices = readNotices(code);
  const readLicence = (folder) =>
    read(`${folder}/${readdirSync(join(ROOT, folder)).find((name) => /^licen/i.test(name))}`);
  expect(folders.filter((folder) => !notices.includes(readLicence(folder).trim()))).toEqual([]);
});

test.each(['commander', 'handlebars', 'yaml'])('the command, which is minified, has the notice of %s', (name) => {
  expect(readNotices(read('dist/generator/cli.cjs'))).toContain(read(`node_modules/${name}/LICENSE`).trim());
});

const MOZILLA = /Copyright \d{4} Mozilla Foundation/;

test('a holder whom only the source names is among the notices', () => {
  expect(read('dist/vendor/pdfjs-jpeg.LICENSES.txt')).toMatch(MOZILLA);
});

test.each(['dist/vendor', 'dist/cjs/vendor'])("PDF.js's decoder in %s keeps its notice", (folder) => {
  expect(read(`${folder}/pdfjs-jpeg.js`)).toMatch(MOZILLA);
});

test.each(['ts', 'js', 'cjs'])('with emit: %s, each bundle of the inline runtime has our licence', async (emit) => {
  const project = await new Project({ 'idl/a.yaml': '' }).built({ emit, runtime: 'inline' });
  for (const name of ['bundle', 'extras']) {
    const code = project.read(`generated/runtime/${name}.${emit === 'ts' ? 'ts' : 'js'}`);
    expect(code.replace(/^ \* ?/gm, '')).toContain(read('LICENSE').trim());
  }
});
