import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each layer may import only those before it. docs/architecture.md has the picture. */
const LAYERS = {
  generator: [
    'model',
    'diagnostics',
    'frontend/schema',
    'frontend/check',
    'frontend/load',
    'targets',
    'output',
    'commands',
  ],
  runtime: [
    'core/values',
    'core/definitions',
    'core/objects',
    'core/calls',
    'core/lifecycle',
    'core/authoring',
    'plugins',
    'native',
    'thread',
    'testing',
    'json',
    'state',
    'remote',
    'classes',
  ],
};

const layerZones = Object.entries(LAYERS).flatMap(([top, layers]) =>
  layers.slice(0, -1).map((layer, index) => ({
    target: `${top}/${layer}`,
    from: layers.slice(index + 1).map((above) => `${top}/${above}`),
    // Signatures in every layer name this class, which leaves no import in the code that runs.
    except: ['./action-object.ts'],
    message: `${layer}/ may import only the layers below it. Pass a table or a hook down.`,
  })),
);

const ZONES = [
  ...layerZones,
  { target: 'generator', from: ['generated', 'runtime'], message: 'Broken output must not stop regeneration.' },
  {
    target: ['generator/targets', 'generator/output'],
    from: 'generator/frontend/check',
    message: 'A target starts from the checked model.',
  },
  {
    target: LAYERS.runtime.slice(0, -1).map((layer) => `runtime/${layer}`),
    from: 'generated',
    except: ['./errors.ts', './enums.ts', './descriptions.ts'],
    message: 'The runtime imports only tables that import nothing.',
  },
  {
    target: 'runtime/classes',
    from: 'runtime',
    except: ['./classes'],
    message: 'The reference classes use the public entries.',
  },
];

const forbid = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message, allowTypeImports: true }] }],
});

export default defineConfig(
  globalIgnores(['**/dist/', 'examples/**/generated/', 'bench/.work/', '.scratch/', 'test/compatibility/*/generated/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['templates/site/**', 'test/e2e/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['generated/**'],
    extends: [typescript.configs.strict],
    // See generator/targets/typescript/late-actions.ts.
    rules: { '@typescript-eslint/unified-signatures': 'off' },
  },

  {
    files: ['generator/**', 'runtime/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: ZONES }],
    },
  },
  { files: ['generator/**'], rules: forbid('^actiongen', 'Broken output must not stop regeneration.') },
  {
    files: ['generator/{model,diagnostics,frontend/schema,frontend/check,targets}/**'],
    rules: forbid(
      '^actiongen|^(node:)?(fs|module|child_process)|/load/',
      'Only load/, output/ and commands/ touch files.',
    ),
  },
  {
    files: ['runtime/{core,plugins,testing,json,state,remote}/**'],
    rules: forbid('^[^.]', 'The runtime needs no package, and runs in a browser.'),
  },
  {
    files: ['runtime/core/{values,definitions,objects,calls,lifecycle}/**'],
    rules: forbid('^[^.]|/authoring/|/entries/', 'The core needs no package, and takes only types from above.'),
  },
  {
    files: ['runtime/classes/**'],
    ignores: ['runtime/classes/support/register.ts'],
    rules: forbid('/v1$', 'The reference classes use the public entries.'),
  },
);
