// The steps that follow tsc, and turn dist/ into what is published.
import { bundle } from './bundling.js';

await bundle({
  entryPoints: ['generator/targets/manual/libraries.ts'],
  outfile: 'dist/generator/targets/manual/libraries.js',
  format: 'esm',
});
await import('./vendor.js');
await import('./build-commonjs.js');
await import('./build-inline.js');
