import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readJson } from '../load/files.js';
import type { Config } from '../schema/config.js';

const SCRIPTS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];
export const PRETTIER_CONFIGS = [
  '.prettierrc',
  ...['json', 'json5', 'yaml', 'yml', 'toml', ...SCRIPTS].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPTS.map((extension) => `prettier.config.${extension}`),
];

/** Looks where Prettier would. Asking Prettier means loading it, which takes longer than a small build. */
function hasPrettierConfig(folder: string): boolean {
  if (
    PRETTIER_CONFIGS.some((name) => existsSync(join(folder, name))) ||
    'prettier' in readJson(join(folder, 'package.json'))
  )
    return true;
  return dirname(folder) !== folder && hasPrettierConfig(dirname(folder));
}

export const wantsFormat = (config: Config): boolean => config.format ?? hasPrettierConfig(config.out);
