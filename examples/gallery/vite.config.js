import actiongen from 'actiongen/vite';

export default {
  base: './',
  plugins: [actiongen()],
  // Node loads this build of wavefile. The one for bundlers has no default export.
  resolve: { alias: { wavefile: 'wavefile/dist/wavefile.js' } },
  // dist/ belongs to tsc.
  build: { outDir: 'build' },
};
