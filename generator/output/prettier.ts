// Runs Prettier as the project's own command would. It takes and gives plain data, so that it can run on a worker.
import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Prettier from 'prettier';
import { PACKAGE_ROOT } from '../frontend/load/package-root.js';
import { packageOf, scriptStampOf } from '../frontend/load/stamps.js';
import { listWithImports } from './imported.js';
import { readExisting } from './plan.js';

export interface FormatJob {
  readonly root: string;
  readonly ignoreFiles: readonly string[];
  /**
   * The files to format, by absolute path. Prettier needs a second pass to settle on some code that a bundler wrote.
   */
  readonly files: readonly (readonly [file: string, content: string, passes: number])[];
  /** For each digest of a text and its settings, the digest of its formatted form. */
  readonly known: Readonly<Record<string, unknown>>;
}

export interface FormatResult {
  readonly contents: string[];
  readonly digests: Record<string, string>;
  /** The stamp of each config and plugin that was loaded, and of what those import. */
  readonly scripts: Record<string, string>;
  /** Why the file after the last of `contents` failed. */
  failure?: string;
}

export const digestOf = (...parts: readonly string[]): string =>
  createHash('sha256').update(parts.join('\0')).digest('base64url');

/** Loads the project's own Prettier if it has one, so that the output passes its `prettier --check`. */
function loadPrettier(root: string): typeof Prettier {
  const require = createRequire(join(PACKAGE_ROOT, 'package.json'));
  return require(require.resolve('prettier', { paths: [root, PACKAGE_ROOT] })) as typeof Prettier;
}

/**
 * Resolves a plugin's name from `folders`, or returns the name if none has it. Prettier would look from this process's
 * working directory, which need not be the project's.
 */
async function findPlugin(name: string, folders: readonly string[]): Promise<string> {
  if (isAbsolute(name)) return name;
  if (name.startsWith('file:')) return fileURLToPath(name);
  const { resolve } = await import('import-meta-resolve');
  for (const issuer of folders.map((folder) => pathToFileURL(join(folder, 'package.json')).href)) {
    // Under Yarn's Plug'n'Play only `require` finds it.
    for (const find of [() => fileURLToPath(resolve(name, issuer)), () => createRequire(issuer).resolve(name)]) {
      try {
        return realpathSync(find());
      } catch {
        // If none finds it, Prettier says so.
      }
    }
  }
  return name;
}

const SCRIPT_PARSERS = ['typescript', 'babel-ts', 'babel', 'babel-flow', 'flow', 'acorn', 'espree', 'meriyah'];
const OTHER_PARSERS = /^(?:json.*|css|less|scss|graphql|markdown|mdx|yaml|html|vue|angular|lwc|mjml|glimmer)$/;

/**
 * Lists the parsers to try, in order. A config's `parser` is meant for the project's own code, and must not mangle a
 * file of another language. Babel's gives the same output as TypeScript's a third sooner, but plugins attach to the
 * usual one.
 */
function listParsers(natural: string | null, { parser, plugins }: Prettier.Options): string[] {
  const usual = natural === 'typescript' && !plugins?.length ? 'babel-ts' : natural;
  if (typeof parser !== 'string' || !natural) return [parser ?? usual].filter((each) => typeof each === 'string');
  const fits = SCRIPT_PARSERS.includes(parser) ? SCRIPT_PARSERS.includes(natural) : !OTHER_PARSERS.test(parser);
  return fits && natural !== 'json' ? [parser, natural] : [natural];
}

class Formatter {
  readonly result: FormatResult = { contents: [], digests: {}, scripts: {} };
  readonly #job: FormatJob;
  readonly #prettier: typeof Prettier;
  readonly #onFile: (file: string) => void;

  constructor(job: FormatJob, prettier: typeof Prettier, onFile: (file: string) => void) {
    this.#job = job;
    this.#prettier = prettier;
    this.#onFile = onFile;
  }

  #stampScript(script: string): string {
    const { scripts } = this.result;
    if (!(script in scripts)) for (const each of listWithImports(script)) scripts[each] ??= scriptStampOf(each);
    return scripts[script]!;
  }

  async #resolveOptions(filepath: string): Promise<Prettier.Options> {
    const configFile = await this.#prettier.resolveConfigFile(filepath);
    if (configFile) this.#stampScript(configFile);
    const options = await this.#prettier.resolveConfig(filepath, { editorconfig: true });
    const folders = [this.#job.root, dirname(configFile ?? filepath)];
    const plugins = (options?.plugins ?? []).map(async (each) =>
      typeof each === 'string' || each instanceof URL ? findPlugin(String(each), folders) : each,
    );
    return { ...options, plugins: await Promise.all(plugins) };
  }

  /**
   * Returns the key of a file in the cache. There is none if a plugin is not an installed package, as there is no
   * telling which files such a plugin is made of.
   */
  #cacheKeyOf(content: string, options: Prettier.Options): string | undefined {
    const files = options.plugins!.filter((each) => typeof each === 'string');
    const stamps = files.map((file) => this.#stampScript(file));
    if (files.filter(packageOf).length < options.plugins!.length) return undefined;
    return digestOf(this.#prettier.version, JSON.stringify(options), ...stamps, content);
  }

  async #formatOnce(filepath: string, content: string, options: Prettier.Options): Promise<string> {
    const settings = { plugins: options.plugins!, resolveConfig: false, withNodeModules: true };
    const { inferredParser } = await this.#prettier.getFileInfo(filepath, settings);
    const parsers = listParsers(inferredParser, options);
    for (const parser of parsers) {
      try {
        this.#onFile(filepath);
        return await this.#prettier.format(content, { ...options, parser, filepath });
      } catch (error) {
        if (parser === parsers.at(-1) && inferredParser) throw error;
      }
    }
    return content;
  }

  async format(filepath: string, content: string, passes: number): Promise<string> {
    const { ignoreFiles, known } = this.#job;
    // One at a time, as Prettier 2 takes no list.
    for (const ignorePath of ignoreFiles) {
      const settings = { ignorePath, resolveConfig: false, withNodeModules: true };
      if ((await this.#prettier.getFileInfo(filepath, settings)).ignored) return content;
    }
    const options = await this.#resolveOptions(filepath);
    const key = this.#cacheKeyOf(content, options);
    const existing = key && key in known ? readExisting(filepath) : undefined;
    const isCurrent = existing !== undefined && known[key!] === digestOf(existing);
    let formatted = isCurrent ? existing : content;
    for (let pass = 0; !isCurrent && pass < passes; pass++)
      formatted = await this.#formatOnce(filepath, formatted, options);
    if (key) this.result.digests[key] = digestOf(formatted);
    return formatted;
  }
}

export async function formatFiles(job: FormatJob, onFile: (file: string) => void = () => {}): Promise<FormatResult> {
  const prettier = loadPrettier(job.root);
  const formatter = new Formatter(job, prettier, onFile);
  const { result } = formatter;
  // A watch must see a config that has changed.
  await prettier.clearConfigCache();
  try {
    for (const each of job.files) result.contents.push(await formatter.format(...each));
  } catch (error) {
    result.failure = error instanceof Error ? error.message : String(error);
  }
  return result;
}
