import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Surroundings } from '../emit/support.js';
import { PACKAGE_ROOT } from '../package-root.js';
import type { Config } from '../schema/config.js';
import { nearestManifest } from './manifest.js';

export function loadSurroundings({ runtime, emit, out }: Config): Surroundings {
  const inlineRuntime =
    runtime === 'inline' ? readFileSync(join(PACKAGE_ROOT, `dist/inline/${emit}.json`), 'utf8') : '{}';
  return {
    inlineRuntime: JSON.parse(inlineRuntime) as Surroundings['inlineRuntime'],
    needsManifest: emit === 'cjs' && nearestManifest(dirname(out))['type'] === 'module',
  };
}
