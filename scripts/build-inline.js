// Makes the files that `runtime: inline` writes, for each `emit`. The code is one bundle. The typings are those of the
// installed package, so that an inline object has the type that `actiongen/testing` and other packages expect.
import { build } from 'esbuild';
import ts from 'typescript';
import { write } from './bundling.js';

/** By the name of the file that stands in for each. */
const ENTRIES = {
  index: { specifier: 'actiongen/runtime', path: 'entries/runtime' },
  v1: { specifier: 'actiongen/runtime/v1', path: 'runtime/v1' },
};
const UNCHECKED = `/* eslint-disable */\n// biome-ignore-all lint: A bundle of actiongen's runtime, which is checked at its source.\n`;

const typings = (path) => `dist/cjs/${path}.d.ts`;
const program = ts.createProgram(
  Object.values(ENTRIES).map(({ path }) => typings(path)),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

/** The values that an entry exports, each with its name in the bundle and whether it is a type as well. */
async function valuesOf(file, { path }) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typings(path))));
  return Object.keys(await import(`../dist/${path}.js`)).map((name) => {
    const symbol = symbols.find((each) => each.name === name);
    const { flags } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return { name, bundled: `${file}_${name}`, isType: !!(flags & ts.SymbolFlags.Type) };
  });
}

const entries = await Promise.all(
  Object.entries(ENTRIES).map(async ([file, entry]) => ({ file, ...entry, values: await valuesOf(file, entry) })),
);
const lines = (items, line) => items.map((item) => `${line(item)}\n`).join('');

async function bundled(format) {
  const contents = lines(entries, ({ path, values }) => {
    return `export { ${values.map(({ name, bundled }) => `${name} as ${bundled}`)} } from './dist/${path}.js';`;
  });
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format,
    target: 'es2022',
    write: false,
  });
  return outputFiles[0].text;
}

/** The compiler must not work out types for the bundle, so each export states one, which goes anywhere. */
const withStatedTypes = (code) =>
  code.replace(/^export \{([^}]*)\};\n$/m, (_, list) =>
    lines([...list.matchAll(/([\w$]+) as ([\w$]+)/g)], ([, local, name]) => `export const ${name}: never = ${local};`),
  );

const FACADES = {
  ts: ({ specifier, values }) =>
    `import type * as Installed from '${specifier}';\nimport * as bundle from './bundle.js';\n\nexport type * from '${specifier}';\n` +
    lines(values, ({ name, bundled, isType }) => {
      const type = isType ? `\nexport type ${name} = Installed.${name};` : '';
      return `export const ${name}: typeof Installed.${name} = bundle.${bundled};${type}`;
    }),
  js: ({ values }) =>
    `export {\n${lines(values, ({ name, bundled }) => `  ${bundled} as ${name},`)}} from './bundle.js';\n`,
  cjs: ({ values }) =>
    `const bundle = require('./bundle.js');\n\nObject.defineProperty(exports, '__esModule', { value: true });\n` +
    lines(values, ({ name, bundled }) => `exports.${name} = bundle.${bundled};`),
};

for (const [emit, facade] of Object.entries(FACADES)) {
  const code = await bundled(emit === 'cjs' ? 'cjs' : 'esm');
  const files =
    emit === 'ts'
      ? { 'bundle.ts': `${UNCHECKED}// @ts-nocheck\n${withStatedTypes(code)}` }
      : { 'bundle.js': UNCHECKED + code };
  for (const entry of entries) {
    files[`${entry.file}.${emit === 'ts' ? 'ts' : 'js'}`] = facade(entry);
    if (emit !== 'ts') files[`${entry.file}.d.ts`] = `export * from '${entry.specifier}';\n`;
  }
  write(`dist/inline/${emit}.json`, JSON.stringify(files));
}
