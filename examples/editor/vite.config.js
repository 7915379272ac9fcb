export default { base: './', build: { outDir: 'dist/site' } };
