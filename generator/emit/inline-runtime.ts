// With `runtime: inline`, the runtime is part of the output. scripts/build-inline.js has made its files for each `emit`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../load/config.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { importPath, INLINE_RUNTIME } from './paths.js';

/** The content of each file, by its path below the output folder. */
export function inlineRuntimeFiles({ emit, importExtension }: Config): [path: string, content: string][] {
  const files = JSON.parse(readFileSync(join(PACKAGE_ROOT, `dist/inline/${emit}.json`), 'utf8')) as Record<
    string,
    string
  >;
  const bundle = `'${importPath('index', 'bundle', importExtension)}'`;
  return Object.entries(files).map(([name, content]) => [
    `${INLINE_RUNTIME}/${name}`,
    content.replace("'./bundle.js'", bundle),
  ]);
}
