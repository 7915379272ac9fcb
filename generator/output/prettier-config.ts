// Looks for Prettier's settings where Prettier would. Asking Prettier means loading it, which takes longer than a small
// build.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ancestorsOf } from '../diagnostics/paths.js';
import { readJson } from '../frontend/load/files.js';
import type { Config } from '../frontend/schema/config.js';
import type { Output } from '../targets/target.js';

const SCRIPTS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];
const MANIFESTS = ['package.json', 'package.yaml'];
const CONFIGS = [
  ...MANIFESTS,
  '.prettierrc',
  ...['json', 'json5', 'yaml', 'yml', 'toml', ...SCRIPTS].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPTS.map((extension) => `prettier.config.${extension}`),
];

/** Returns the paths of those of `names` that are in `folder`. */
function findFilesIn(folder: string, names: readonly string[]): string[] {
  let present: string[];
  try {
    present = readdirSync(folder);
  } catch {
    // A folder may let us through without letting us list it.
    present = existsSync(folder) ? names.filter((name) => existsSync(join(folder, name))) : [];
  }
  return names.filter((name) => present.includes(name)).map((name) => join(folder, name));
}

function isConfig(file: string): boolean {
  try {
    if (file.endsWith('package.yaml')) return /(?:^|[{,]\s*)["']?prettier["']?\s*:/m.test(readFileSync(file, 'utf8'));
    return !file.endsWith('package.json') || !!readJson(file)['prettier'];
  } catch {
    return false;
  }
}

const hasConfig = (folder: string): boolean => findFilesIn(folder, CONFIGS).some(isConfig);

/**
 * Whether to format. Unless the `format` option decides, that is whether a Prettier config applies to the output
 * folder, or to one of `outputs` below it.
 */
export function wantsFormat({ format, out }: Config, outputs: readonly Output[] = []): boolean {
  if (format !== undefined) return format;
  const folders = new Set([out, ...outputs.map(({ path }) => dirname(join(out, path)))]);
  return [...new Set([...folders].flatMap(ancestorsOf))].some(hasConfig);
}

/**
 * Lists the ignore files that apply. Prettier reads those of the folder that it is run in, which may be the project's
 * or one above it in the repository.
 */
export function listIgnoreFiles({ root, format }: Config): string[] {
  const above = ancestorsOf(root);
  const top = above.findIndex((folder) => existsSync(join(folder, '.git')));
  const folders = top >= 0 ? above.slice(0, top + 1) : above;
  return folders.flatMap((folder) => {
    // Output that is kept out of git is still formatted for one who asks for that.
    const heedsGit = format === undefined && (folder === root || hasConfig(folder));
    return findFilesIn(folder, heedsGit ? ['.gitignore', '.prettierignore'] : ['.prettierignore']);
  });
}

/**
 * Lists the files that decide whether and how the output is formatted. `folders` are those that have been written to.
 */
export function listPrettierSettings(config: Config, folders: Iterable<string>): string[] {
  if (config.format === false) return [];
  // A package.json in the output folder is one of the outputs.
  const settings = [...new Set([config.out, ...folders].flatMap(ancestorsOf))].flatMap((folder) =>
    findFilesIn(folder, [...CONFIGS, '.editorconfig']),
  );
  return [...settings.filter((file) => file !== join(config.out, 'package.json')), ...listIgnoreFiles(config)];
}
