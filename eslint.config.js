import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

/** The floors of the runtime, from the bottom up. Each imports only those below it. */
const FLOORS = ['values', 'definitions', 'objects', 'calls', 'lifecycle', 'authoring'];
const ONLY_TABLES = {
  regex: '^[^.]|/generated/(?!errors|enums)',
  message: 'The runtime imports only tables that import nothing.',
};

const floorRules = FLOORS.map((floor, index) => {
  const above = [...FLOORS.slice(index + 1), 'plugins', 'native', 'thread', 'testing'].join('|');
  const message = `${floor}/ may import only the floors below it. Pass a table or a hook down.`;
  return {
    files: [`runtime/${floor}/**`],
    rules: forbid(
      ONLY_TABLES,
      { regex: `^\\.\\./(?!authoring/action-object)(${above})/|^\\.\\./(index|release-)`, message },
      // Signatures on every floor name these types, which leave no import in the code that runs.
      { regex: '^\\.\\./(authoring/action-object|v1)', allowTypeImports: true, message },
    ),
  };
});

/** The same for the generator. The commands stand on top. */
const GENERATOR_FLOORS = ['diagnostics', 'model', 'schema', 'node-readers', 'check', 'emit', 'load', 'write'];
const GROUND = ['api', 'escape', 'escape-cpp', 'limits', 'paths', 'tree'];
const NO_OUTPUT = {
  regex: '^actiongen|\\.\\./(generated|runtime|classes)/',
  message: 'Broken output must not stop regeneration.',
};
const NO_FILES = {
  regex: '^(node:)?(fs|module|child_process)|package-root',
  message: 'Only load/ and write/ touch files. Have it passed in.',
};

const generatorRules = GENERATOR_FLOORS.flatMap((floor, index) => {
  const below = [...GROUND, 'package-root', ...GENERATOR_FLOORS.slice(0, index).filter((each) => each !== 'check')];
  const message = `${floor}/ may import only the floors below it, and none imports check/.`;
  const rules = (up) =>
    forbid(
      NO_OUTPUT,
      { regex: `^${up}(?!(${below.join('|')})[./])`, message },
      ...(['load', 'write'].includes(floor) ? [] : [NO_FILES]),
      ...(floor === 'load' ? [{ regex: '/emit/', allowTypeImports: true, message: 'load/ only feeds emit/.' }] : []),
    );
  return [
    { files: [`generator/${floor}/*`], rules: rules('\\.\\./') },
    { files: [`generator/${floor}/*/*`], rules: rules('\\.\\./\\.\\./') },
  ];
});

export default defineConfig(
  globalIgnores(['**/dist/', 'examples/*/generated/', 'bench/.work/', '.scratch/', 'test/compatibility/*/generated/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['assets/**', 'test/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['generated/**'], extends: [typescript.configs.strict] },

  // The layers of docs/architecture.md.
  { files: ['generator/**'], rules: forbid(NO_OUTPUT) },
  generatorRules,
  {
    files: ['runtime/**'],
    ignores: ['runtime/thread/**', 'runtime/native/message.ts'],
    rules: forbid(ONLY_TABLES),
  },
  floorRules,
  {
    files: ['generator/**', 'runtime/**', 'classes/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: ['classes/**'],
    rules: forbid({
      regex: '\\.\\./(runtime|generator)/|/v1$',
      message: 'The reference classes use the public entries.',
    }),
  },
);
