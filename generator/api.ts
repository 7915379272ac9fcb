// The public types of `build` and `check`. They are kept apart so that using them needs no typings for Node.
import type { Diagnostic } from './diagnostics/diagnostic.js';

/** The options of `build` and `check`: the project's folder, and values that override those in `actiongen.yaml`. */
export interface Options {
  /** The project's folder. By default the working directory. */
  readonly cwd?: string | undefined;
  /** The folder of definitions. By default `idl`. */
  readonly idl?: string | undefined;
  /** The folder to write to. By default `generated`. */
  readonly out?: string | undefined;
  /** `ts` (the default), or `.js` with `.d.ts`: `js` for ES modules, `cjs` for CommonJS. */
  readonly emit?: 'ts' | 'js' | 'cjs' | undefined;
  /** `package` (the default), or `inline` to write the runtime into the output folder. */
  readonly runtime?: 'package' | 'inline' | undefined;
  /** How generated files end their imports of each other. By default `js`. */
  readonly importExtension?: 'js' | 'ts' | 'none' | undefined;
  /** Whether to run Prettier. By default only if the project has a config for it. */
  readonly format?: boolean | undefined;
  /** A folder of Handlebars templates of your own. */
  readonly templates?: string | undefined;
  /** Packages whose definitions are in scope. */
  readonly uses?: readonly string[] | undefined;
  /** Whether a field keeps its own copy of a list or struct, which callers see as `readonly`. */
  readonly copyValues?: boolean | undefined;
  /** Whether generated code keeps docs, deprecations and `x-` keys, for `jsonSchema`. */
  readonly metadata?: boolean | undefined;
  /** Whether structs are declared with `type`, so that one can be given as JSON or as a `Record`. */
  readonly structTypes?: boolean | undefined;
  /** With `emit: js` or `cjs`, whether to write declaration maps that lead to the YAML. */
  readonly sourceMaps?: boolean | undefined;
  /** Whether warnings count as errors. */
  readonly strict?: boolean | undefined;
}

export interface GeneratedFile {
  /** The file's path, relative to the project and with forward slashes. */
  readonly path: string;
  /** The file's text, which is empty if the file is removed. */
  readonly content: string;
  /** What `build` did, or what `check` finds that it would do. */
  readonly status: 'created' | 'updated' | 'unchanged' | 'removed';
}

export interface Result {
  /** Whether there was no error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The generated files. There are none if the definitions have an error, or a build could not be written. */
  readonly files: readonly GeneratedFile[];
}
