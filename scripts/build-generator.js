// Builds the `actiongen` command. It needs nothing from generated/, so it works when that is broken.
import { chmodSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle, manifest, MODULE_URL } from './bundling.js';

const OUT = 'dist/generator';

/** Puts what built-in-templates.ts would work out in that module's place. */
const precompile = {
  name: 'precompile',
  setup: ({ onLoad }) =>
    onLoad({ filter: /built-in-templates\.ts$/ }, async ({ path }) => {
      const outfile = resolve(OUT, 'precompile.mjs');
      await bundle({ entryPoints: [path], outfile, format: 'esm' });
      const { precompileBuiltIns } = await import(pathToFileURL(outfile));
      rmSync(outfile);
      return { contents: `export const loadBuiltIns = () => ${precompileBuiltIns()};` };
    }),
};

/** What a plain build does not need, and so should not pay to load. */
const leaveOut = {
  name: 'leave-out',
  setup({ onResolve, onLoad }) {
    // The commands other than build and check run from the modules that tsc makes.
    onResolve({ filter: /^\./ }, ({ kind, importer, path }) => {
      const isCommand = kind === 'dynamic-import' && importer.endsWith('cli.ts') && !path.includes('/watch/');
      return isCommand ? { path, external: true } : undefined;
    });
    // Commander loads this for sub-commands that are programs of their own, and we have none.
    onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'lazy' }));
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => process.getBuiltinModule('${path}')[key] });`,
    }));
  },
};

/** One CommonJS file starts several times as fast as the 200 modules in it. Only what every build needs goes in. */
async function bundleCommand() {
  const bundled = ['commander', 'handlebars', 'yaml'];
  await bundle({
    entryPoints: ['generator/cli.ts'],
    outfile: `${OUT}/cli.cjs`,
    minifySyntax: true,
    minifyWhitespace: true,
    plugins: [leaveOut, precompile],
    // The same code as ES modules, so what is unused is left out, and without a slow look at process.env for each token.
    alias: { yaml: './node_modules/yaml/browser/index.js' },
    external: Object.keys(manifest.dependencies).filter((name) => !bundled.includes(name)),
    define: MODULE_URL.define,
    banner: { js: `#!/usr/bin/env node\n${MODULE_URL.banner.js}` },
  });
  chmodSync(`${OUT}/cli.cjs`, 0o755);
}

await bundleCommand();
