import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { build } from 'actiongen';
import { buildSync } from 'esbuild';
import { loadLibrary } from '../library.js';
import { folder, node, ROOT, row, show } from '../measure.js';

const LIMIT = 16_000;
const example = (path) => readFileSync(join(ROOT, 'examples/counter', path), 'utf8');

/** The Counter example, minified for a browser, in a project that has these other definitions too. */
async function bundle(name, others, more = '') {
  const cwd = folder(name, {
    ...others,
    'idl/counter.yaml': example('idl/counter.yaml'),
    'src/counter.ts': example('src/counter.ts'),
    'src/main.ts': `import { Counter } from './counter.js';\nconsole.log(Counter.create({ step: 2 }).add(5).join());${more}`,
  });
  await build({ cwd });
  buildSync({
    absWorkingDir: cwd,
    entryPoints: ['src/main.ts'],
    outfile: 'app.js',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
  });
  if (node(cwd, 'app.js') !== '0,5\n') throw new Error('The bundle does not work');
  return brotliCompressSync(readFileSync(join(cwd, 'app.js'))).length;
}

const alone = await bundle('bundle', {});
const among = await bundle('bundle-library', loadLibrary(process.argv[2]).idl);
row('bundle of a one-class app, minified and Brotli', show(alone / 1000, 'KB'), '', '', 'under 16 KB', alone / LIMIT);
row(
  'the same, with the library generated beside it',
  show(among / 1000, 'KB'),
  '',
  `${among - alone} bytes more`,
  'under 16 KB',
  among / LIMIT,
);
for (const name of ['connect', 'serve']) {
  const more = (await bundle('bundle-remote', {}, `export { ${name} } from 'actiongen/remote';`)) - alone;
  row(`what \`${name}\` of actiongen/remote adds to that bundle`, show(more / 1000, 'KB'), '', '', '');
}
