import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Library } from '../../model/model.js';
import { classesOf } from '../../model/queries.js';
import type { Surroundings } from '../../targets/typescript/support.js';
import type { Config } from '../schema/config.js';
import { nearestManifest } from './manifest.js';
import { PACKAGE_ROOT } from './package-root.js';

const readFolder = (folder: string): Record<string, string> =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n')]),
  );

export function loadSurroundings({ runtime, emit, out }: Config, library: Library): Surroundings {
  const inlineRuntime =
    runtime === 'inline' ? readFileSync(join(PACKAGE_ROOT, `dist/inline/${emit}.json`), 'utf8') : '{}';
  return {
    inlineRuntime: JSON.parse(inlineRuntime) as Surroundings['inlineRuntime'],
    nativeFiles: classesOf(library).some(({ native }) => native)
      ? readFolder(join(PACKAGE_ROOT, 'templates/cpp'))
      : undefined,
    needsManifest: emit === 'cjs' && nearestManifest(dirname(out))['type'] === 'module',
  };
}
