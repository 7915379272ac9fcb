import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const ROOT = import.meta.dirname;
const { name, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Leads each entry of the package, such as `actiongen/runtime`, to the source that it is built from. */
const SOURCE_ALIASES = Object.entries(exports)
  .filter(([, conditions]) => conditions.import)
  .map(([entry, conditions]) => ({
    find: new RegExp(`^${name}${entry.slice(1).replace('*', '(.+)')}$`),
    replacement: join(ROOT, conditions.import.default.replace(/^\.\/dist\/(.+)\.js$/, '$1.ts').replace('*', '$1')),
  }));

/** Runs the source in one thread. Vitest transforms what is generated in scratch folders too, so it meets the same runtime. */
const unit = {
  resolve: { alias: SOURCE_ALIASES },
  test: {
    name: 'unit',
    include: ['test/unit/**/*.test.js'],
    globalSetup: 'test/support/scratch.js',
    setupFiles: ['test/support/no-processes.js', 'test/support/reset-runtime.js'],
    pool: 'threads',
    isolate: false,
    maxWorkers: 1,
    restoreMocks: true,
    testTimeout: 30_000,
    sequence: { groupOrder: 0 },
  },
};

/** Runs the built package, and scratch projects, through Node's own loader: as a user would, and as one copy. */
const e2e = {
  test: {
    name: 'e2e',
    include: ['test/{e2e,compatibility}/**/*.test.js'],
    exclude: ['**/node_modules/**'],
    server: { deps: { external: [/\/dist\//, /actiongen-test-/] } },
    globalSetup: 'test/support/scratch.js',
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 240_000,
    sequence: { groupOrder: 1 },
  },
};

export default defineConfig({
  test: {
    projects: [unit, e2e],
    coverage: {
      include: ['generator/frontend/**/*.ts', 'runtime/core/**/*.ts'],
      exclude: ['**/*.d.ts'],
      reporter: ['text'],
      thresholds: { 'generator/frontend/**': { lines: 80 }, 'runtime/core/**': { lines: 80 } },
    },
  },
});
