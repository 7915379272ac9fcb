// Bundles the libraries of the reference classes that Jest cannot load as they are published, or of which we need a small
// part. It also supplies the text codecs that Jest's jsdom lacks.
import { readFileSync } from 'node:fs';
import { bundle, compiledModules, relative, write } from './bundling.js';

/** By specifier: the name of its bundle, and what is taken from it. */
const VENDORED = {
  'fast-png': ['fast-png', '*'],
  fflate: ['fflate', '*'],
  'jsonc-parser': ['jsonc-parser', '{ createScanner, parseTree, printParseErrorCode }'],
  'pdfjs-dist/image_decoders/pdf.image_decoders.mjs': ['pdfjs-jpeg', '{ JpegImage, setVerbosityLevel }'],
};
const TEXT_CODECS =
  "const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : process.getBuiltinModule('node:util');\n";

/** Each is a pattern in PDF.js, how often it occurs, and what takes its place. */
const PDFJS_CHANGES = [
  // Bundlers keep a notice only in a comment of this form.
  [/^\/\*\*(?=\n \* @licstart)/gm, 1, '/*!'],
  // It adds to `Math` and `globalThis`, which is not ours to do in a user's program, and keeps its other decoders in.
  [/^(?:if \(typeof Math\.|globalThis\.pdfjs)[^]*?^\};?$/gm, 2, ''],
  // It allows one block of padding after a row, but a JPEG with sampling factors of 4 has up to three.
  [/(blocksPerLine(?:ForMcu)?) \+ 1\b/g, 3, '$1 + 3'],
];

const changePdfjs = {
  name: 'change-pdfjs',
  setup: ({ onLoad }) =>
    onLoad({ filter: /pdf\.image_decoders\.mjs$/ }, ({ path }) => {
      let contents = readFileSync(path, 'utf8');
      for (const [pattern, count, replacement] of PDFJS_CHANGES) {
        if (contents.match(pattern)?.length !== count) throw new Error(`${path} has changed around ${pattern}`);
        contents = contents.replace(pattern, replacement);
      }
      return { contents: `/*! Changed for actiongen: see its scripts/vendor.js. */\n${contents}` };
    }),
};

for (const [specifier, [name, taken]] of Object.entries(VENDORED)) {
  await bundle({
    stdin: { contents: `export ${taken} from '${specifier}';`, resolveDir: '.' },
    platform: 'browser',
    format: 'esm',
    external: Object.keys(VENDORED).filter((other) => other !== specifier),
    plugins: [changePdfjs],
    outfile: `dist/vendor/${name}.js`,
  });
}

for (const path of compiledModules()) {
  const code = readFileSync(`dist/${path}`, 'utf8').replace(/(?<=from ['"])[^'"]+/g, (specifier) =>
    Object.hasOwn(VENDORED, specifier) ? relative(path, `vendor/${VENDORED[specifier][0]}.js`) : specifier,
  );
  write(`dist/${path}`, /\bText(?:En|De)coder\b/.test(code) ? TEXT_CODECS + code : code);
}
