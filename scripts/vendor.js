// Lets the package load in Jest, whose jsdom has no text codecs and which cannot load some packages as they are published.
import { readFileSync } from 'node:fs';
import { bundle, compiledModules, relative, write } from './bundling.js';

const VENDORED = ['fast-png', 'fflate'];
const TEXT_CODECS =
  "const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : process.getBuiltinModule('node:util');\n";

for (const name of VENDORED) {
  await bundle({
    stdin: { contents: `export * from '${name}';`, resolveDir: '.' },
    platform: 'browser',
    format: 'esm',
    external: VENDORED.filter((other) => other !== name),
    outfile: `dist/vendor/${name}.js`,
  });
}

for (const path of compiledModules()) {
  const code = readFileSync(`dist/${path}`, 'utf8').replace(/(?<=from ['"])[^'"]+/g, (specifier) =>
    VENDORED.includes(specifier) ? relative(path, `vendor/${specifier}.js`) : specifier,
  );
  write(`dist/${path}`, /\bText(?:En|De)coder\b/.test(code) ? TEXT_CODECS + code : code);
}
