// Builds the `actiongen` command. It needs nothing from generated/, so it works when that is broken.
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Handlebars from 'handlebars';
import { bundle, manifest, MODULE_URL } from './bundling.js';
import { plainTemplates } from './plain-templates.js';

const OUT = 'dist/generator';
const OPTIONS = { noEscape: true, knownHelpersOnly: true, knownHelpers: { fold: true, foldList: true, foldAnd: true } };

function precompileTemplates() {
  const sources = readdirSync('templates')
    .filter((file) => file.endsWith('.hbs'))
    .map((file) => [file.replace(/\.hbs$/, ''), readFileSync(`templates/${file}`, 'utf8').replaceAll('\r\n', '\n')]);
  const entries = sources.map(([name, text]) => `${JSON.stringify(name)}: ${Handlebars.precompile(text, OPTIONS)}`);
  writeFileSync(`${OUT}/plain-templates.cjs`, plainTemplates(sources));
  writeFileSync(`${OUT}/templates.cjs`, `module.exports = {\n${entries.join(',\n')}\n};\n`);
}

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
  const bundled = ['commander', 'yaml'];
  await bundle({
    entryPoints: ['generator/cli.ts'],
    outfile: `${OUT}/cli.cjs`,
    minifySyntax: true,
    minifyWhitespace: true,
    plugins: [leaveOut],
    // The same code as ES modules, so what is unused is left out, and without a slow look at process.env for each token.
    alias: { yaml: './node_modules/yaml/browser/index.js' },
    external: Object.keys(manifest.dependencies).filter((name) => !bundled.includes(name)),
    define: MODULE_URL.define,
    banner: { js: `#!/usr/bin/env node\n${MODULE_URL.banner.js}` },
  });
  chmodSync(`${OUT}/cli.cjs`, 0o755);
}

mkdirSync(OUT, { recursive: true });
precompileTemplates();
await bundleCommand();
