// Bundles the runtime for `runtime: inline`. The entries that stand on the core go in a second bundle, `extras`, so that a
// program without them does not load them.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';

const OWN_TO_EXTRAS = /[\\/]dist[\\/](?:runtime[\\/](?:json|state|remote)[\\/]|generated[\\/]descriptions)/;

/** Lists the variables that code assigns to. A class's field looks like an assignment, so this asks the compiler. */
function listAssigned(code) {
  const assigned = new Set();
  const visit = (node) => {
    if (ts.isBinaryExpression(node) && /(?:^|[^=!<>])=$/.test(ts.tokenToString(node.operatorToken.kind)))
      assigned.add(node.left.text);
    if ([ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(node.operator))
      assigned.add(node.operand.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('bundle.js', code, ts.ScriptTarget.Latest));
  return assigned;
}

/** Bundles what `values` lists: each is exported from the module at `path` as `name`, and from the bundle as `bundled`. */
async function bundleValues(values, plugins = []) {
  const contents = values.map(
    ({ path, name, bundled }) => `export { ${name} as ${bundled} } from ${JSON.stringify(path)};`,
  );
  const { outputFiles } = await build({
    stdin: { contents: contents.join('\n'), resolveDir: '.' },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    plugins,
  });
  const [, code, list] = /^([^]*)export \{([^}]*)\};\n$/.exec(outputFiles[0].text);
  const assigned = listAssigned(code);
  return {
    // esbuild declares with `var` whatever stands at the top of a module.
    code: code
      .replace('for (var ', 'for (const ')
      .replace('var { TextDecoder, TextEncoder }', 'const { TextDecoder }')
      .replace(/^var ([\w$]+)/gm, (_, name) => `${assigned.has(name) ? 'let' : 'const'} ${name}`),
    exported: [...list.matchAll(/([\w$]+) as ([\w$]+)/g)].map(([, local, name]) => ({ local, name })),
  };
}

/** Makes a plugin that replaces each module of the core with one that reads the main bundle. It adds their values to `offered`. */
function borrowCore(offered) {
  async function standIn({ path }) {
    if (OWN_TO_EXTRAS.test(path)) return undefined;
    const prefix = path.slice(resolve('dist').length + 1, -'.js'.length).replace(/\W/g, '_');
    const names = Object.keys(await import(pathToFileURL(path)));
    const values = names.map((name) => ({ path, name, bundled: `${prefix}_${name}` }));
    offered.push(...values);
    const lines = values.map(({ name, bundled }) => `export const ${name} = /* @__PURE__ */ $borrow('${bundled}');`);
    return { contents: lines.join('\n') };
  }
  return { name: 'borrow-core', setup: (plugin) => plugin.onLoad({ filter: /\.js$/ }, standIn) };
}

export async function makeBundles(entries) {
  const listValues = (bundle) =>
    entries
      .filter((entry) => entry.bundle === bundle)
      .flatMap(({ path, values }) => values.map((value) => ({ ...value, path: `./dist/${path}.js` })));
  const offered = [];
  const extras = await bundleValues(listValues('extras'), [borrowCore(offered)]);
  // The plugin is called in no fixed order.
  const borrowed = offered.filter(({ bundled }) => extras.code.includes(`$borrow("${bundled}")`));
  borrowed.sort((a, b) => (a.bundled < b.bundled ? -1 : 1));
  const code = extras.code.replace(/\/\* @__PURE__ \*\/ \$borrow\("([\w$]+)"\)/g, '$$core.$1');
  return {
    bundle: await bundleValues([...listValues('bundle'), ...borrowed]),
    extras: { ...extras, code: `import * as $core from './bundle.js';\n${code}` },
  };
}
