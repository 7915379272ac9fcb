import type { Span } from '../../model/tree.js';
import { choice, DIALECT, flag, type JsonSchema, listOf, record, text } from './parts.js';

export const EMIT = ['ts', 'js', 'cjs'] as const;
export const RUNTIMES = ['package', 'inline'] as const;
export const IMPORT_EXTENSIONS = ['js', 'ts', 'none'] as const;

export const CONFIG_KEYS = {
  idl: text('The folder of definitions. By default `idl`.'),
  out: text('The folder to write to. By default `generated`.'),
  emit: choice('`ts` (the default), or .js files with .d.ts typings: `js` for ES modules, `cjs` for CommonJS.', EMIT),
  importExtension: choice('How generated files end their imports of each other. By default `js`.', IMPORT_EXTENSIONS),
  runtime: choice('`package` (the default), or `inline` to write the runtime into the output folder.', RUNTIMES),
  format: flag('Whether to run Prettier. By default only if the project has a config for it.'),
  templates: text('A folder of Handlebars templates that replace the built-in ones by name, or add outputs.'),
  uses: listOf('Installed actiongen packages whose definitions are in scope.', {
    type: ['string', 'number', 'boolean'],
  }),
  copyValues: flag('Whether a field keeps its own copy of a list or struct, which callers see as readonly.'),
  metadata: flag('Whether generated code keeps docs, deprecations and `x-` keys, for JSON Schema.'),
  structTypes: flag('Whether structs are declared with `type`, so that one can be given as JSON or as a Record.'),
  sourceMaps: flag('With `emit: js` or `cjs`, whether to write declaration maps that lead to the YAML.'),
  strict: flag('Whether warnings count as errors.'),
};

export const configSchema = (): JsonSchema => ({ $schema: DIALECT, title: 'actiongen.yaml', ...record(CONFIG_KEYS) });

export interface Use {
  readonly specifier: string;
  readonly at: Span;
}

/** Options with every default applied and every path absolute. */
export interface Config {
  readonly root: string;
  readonly idl: string;
  readonly out: string;
  readonly emit: 'ts' | 'js' | 'cjs';
  readonly runtime: 'package' | 'inline';
  readonly importExtension: 'js' | 'ts' | 'none';
  readonly format: boolean | undefined;
  readonly templates: string | undefined;
  readonly uses: readonly Use[];
  readonly copyValues: boolean;
  readonly metadata: boolean;
  readonly structTypes: boolean;
  readonly sourceMaps: boolean;
  readonly strict: boolean;
}
