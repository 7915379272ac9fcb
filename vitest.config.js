import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['**/node_modules/**'],
    // Tests run the built package, and scratch projects, through Node's own loader: as a user would, and as one copy.
    server: { deps: { external: [/\/dist\//, /actiongen-test-/] } },
    globalSetup: 'test/support/scratch.js',
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
