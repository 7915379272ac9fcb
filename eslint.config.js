import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  globalIgnores(['**/dist/', 'examples/*/generated/', 'bench/.work/', '.scratch/']),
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
  // A class with no writable field has an empty interface for `create`.
  { files: ['**/generated/**'], rules: { '@typescript-eslint/no-empty-object-type': 'off' } },

  // The layers of docs/architecture.md.
  {
    files: ['generator/**'],
    rules: forbid({
      regex: '^actiongen|\\.\\./(generated|runtime|classes)/',
      message: 'Broken output must not stop regeneration.',
    }),
  },
  {
    files: ['runtime/**'],
    ignores: ['runtime/thread/**'],
    rules: forbid({
      regex: '^[^.]|/generated/(?!errors|enums)',
      message: 'The runtime imports only tables that import nothing.',
    }),
  },
  {
    files: ['classes/**'],
    rules: forbid({
      regex: '\\.\\./(runtime|generator)/|/v1$',
      message: 'The reference classes use the public entries.',
    }),
  },
);
