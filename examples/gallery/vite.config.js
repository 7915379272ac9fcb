import actiongen from 'actiongen/vite';

export default {
  base: './',
  plugins: [actiongen()],
  // dist/ belongs to tsc.
  build: { outDir: 'build' },
};
