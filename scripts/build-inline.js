// Makes the files that `runtime: inline` writes, for each `emit`. The typings are those of the installed
// package, so that an inline object has the type that `actiongen/testing` and other packages expect.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { write } from './bundling.js';
import { makeBundles } from './inline-bundles.js';

/** By the name of the file that stands in for each. */
const ENTRIES = {
  index: { specifier: 'actiongen/runtime', path: 'runtime/entries/runtime', bundle: 'bundle' },
  v1: { specifier: 'actiongen/runtime/v1', path: 'runtime/entries/v1', bundle: 'bundle' },
  json: { specifier: 'actiongen/json', path: 'runtime/json/index', bundle: 'extras' },
  state: { specifier: 'actiongen/state', path: 'runtime/state/index', bundle: 'extras' },
  remote: { specifier: 'actiongen/remote', path: 'runtime/remote/index', bundle: 'extras' },
};
/** What the runtime does on purpose, and Biome would report. */
const ALLOWED = {
  'suspicious/noAssignInExpressions': 'Caches are filled where they are read.',
  'correctness/noConstructorReturn': 'A sub-class takes over a living object by returning it.',
  'correctness/noUnreachableSuper': 'That object has been through `super()` already.',
  'suspicious/noPrototypeBuiltins': 'Inside `for…in`, V8 is quicker with that form.',
  'complexity/noThisInStatic': '`create` makes the class that it is called on.',
};
const NO_TYPES = `// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- It is compiled code, whose types are the package's.
// @ts-nocheck\n`;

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

const allowances = lines(Object.entries(ALLOWED), ([rule, why]) => `// biome-ignore-all lint/${rule}: ${why}`);

/** Our licence, as the bundles are copied into projects that do not ship this package. */
const NOTICE = `/*!\n${lines(`The runtime of actiongen.\n\n${readFileSync('LICENSE', 'utf8').trim()}`.split('\n'), (line) => ` * ${line}`.trimEnd())} */\n`;

const BUNDLES = {
  // The compiler must not work out types for the bundle, so each export states one, which goes anywhere.
  ts: ({ code, exported }) =>
    allowances +
    NO_TYPES +
    NOTICE +
    code.replace(/^(\s*let [\w$]+);$/gm, '$1: unknown;') +
    lines(exported, ({ local, name }) => `export const ${name}: never = ${local};`),
  js: ({ code, exported }) =>
    `${allowances}${NOTICE}${code}export {\n${lines(exported, ({ local, name }) => `  ${local} as ${name},`)}};\n`,
  cjs: ({ code, exported }) =>
    `${allowances}${NOTICE}'use strict';\n` +
    code.replace(/^import \* as (\S+) from (.*);$/m, 'const $1 = require($2);') +
    lines(exported, ({ local, name }) => `exports.${name} = ${local};`),
};

const FACADES = {
  ts: ({ specifier, bundle, values }) =>
    `import type * as Installed from '${specifier}';\nimport * as bundle from './${bundle}.js';\n\nexport type * from '${specifier}';\n` +
    lines(values, ({ name, bundled, isType }) => {
      const type = isType ? `\nexport type ${name} = Installed.${name};` : '';
      return `export const ${name}: typeof Installed.${name} = bundle.${bundled};${type}`;
    }),
  js: ({ bundle, values }) =>
    `export {\n${lines(values, ({ name, bundled }) => `  ${bundled} as ${name},`)}} from './${bundle}.js';\n`,
  cjs: ({ bundle, values }) =>
    `const bundle = require('./${bundle}.js');\n\nObject.defineProperty(exports, '__esModule', { value: true });\n` +
    lines(values, ({ name, bundled }) => `exports.${name} = bundle.${bundled};`),
};

const bundles = await makeBundles(entries);
for (const [emit, facade] of Object.entries(FACADES)) {
  const extension = emit === 'ts' ? 'ts' : 'js';
  const files = {};
  for (const [name, bundle] of Object.entries(bundles)) files[`${name}.${extension}`] = BUNDLES[emit](bundle);
  for (const entry of entries) {
    files[`${entry.file}.${extension}`] = facade(entry);
    if (emit !== 'ts') files[`${entry.file}.d.ts`] = `export * from '${entry.specifier}';\n`;
  }
  write(`dist/inline/${emit}.json`, JSON.stringify(files));
}
