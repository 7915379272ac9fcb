// Makes the CommonJS form of each entry, from what tsc has written.
//
// There is one set of typings, in dist/cjs/, which those of the ES modules re-export. With two, the compiler would take
// an ActionObject from a CommonJS package for another type than its own.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { transform } from 'esbuild';
import { bundle, compiledModules, filesIn, manifest, MODULE_URL, relative, write } from './bundling.js';

const SELF = { 'actiongen/runtime': 'runtime/entries/runtime.js', 'actiongen/runtime/v1': 'runtime/entries/v1.js' };

/** Tools read a CommonJS file's exports from its text, and esbuild leaves these out of its list for them. */
const DEFAULT_EXPORT = '0 && ((exports.__esModule = true), (exports.default = undefined));';

/** dist/cjs/ has a package.json of its own, so from there the package cannot import itself by name. */
function withLocalImports(path, code) {
  return code.replace(/(?<=(?:from |declare module |import\()['"])[^'"]+/g, (specifier) =>
    specifier in SELF ? relative(path, SELF[specifier]) : specifier,
  );
}

async function convertModules() {
  for (const path of compiledModules()) {
    const source = withLocalImports(path, readFileSync(`dist/${path}`, 'utf8'));
    const banner = source.includes('import.meta.url') ? MODULE_URL.banner.js : "'use strict';";
    const { code } = await transform(source, {
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      define: MODULE_URL.define,
      banner,
    });
    write(`dist/cjs/${path}`, code);
  }
}

async function bundleGenerator() {
  const external = Object.keys(manifest.dependencies).filter(
    (name) => !['chokidar', 'import-meta-resolve'].includes(name),
  );
  for (const name of ['index', 'vite'])
    await bundle({
      entryPoints: [`generator/${name}.ts`],
      outfile: `dist/generator/${name}.cjs`,
      format: 'cjs',
      external,
      ...MODULE_URL,
      footer: name === 'vite' ? { js: DEFAULT_EXPORT } : {},
    });
}

function linkTypings() {
  for (const path of filesIn('dist/cjs', '.d.ts'))
    write(`dist/cjs/${path}`, withLocalImports(path, readFileSync(`dist/cjs/${path}`, 'utf8')));
  const entries = Object.values(manifest.exports).flatMap((entry) => entry.import?.types.replace('./dist/', '') ?? []);
  const expand = (path) =>
    path.includes('*')
      ? filesIn(`dist/cjs/${posix.dirname(path)}`, '.d.ts').map((name) => `${posix.dirname(path)}/${name}`)
      : path;
  for (const path of entries.flatMap(expand)) {
    const from = `'${relative(path, `cjs/${path.replace('.d.ts', '.js')}`)}'`;
    const main = /^export default (\w+);/m.exec(readFileSync(`dist/cjs/${path}`, 'utf8'))?.[1];
    write(`dist/${path}`, `export * from ${from};\n${main ? `export { ${main} as default } from ${from};\n` : ''}`);
  }
}

write('dist/cjs/package.json', '{ "type": "commonjs" }\n');
await convertModules();
await bundleGenerator();
linkTypings();
