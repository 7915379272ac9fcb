import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { ancestorsOf, displayPath } from '../../diagnostics/paths.js';
import { readJson } from '../../frontend/load/files.js';
import type { Config } from '../../frontend/schema/config.js';
import { readFileStart } from '../../output/owner.js';
import { isGenerated } from '../../targets/header.js';

/** Warns if Node would take generated ES modules for CommonJS. It is no error, as a bundler can still load them. */
export function checkModuleType({ emit, root, out }: Config, log: DiagnosticLog): void {
  if (emit !== 'js') return;
  // One that `emit: cjs` has written is about to be removed.
  const manifest = ancestorsOf(out)
    .map((folder) => join(folder, 'package.json'))
    .find((file) => existsSync(file) && !isGenerated(file, readFileStart(file)));
  if (!manifest || readJson(manifest)['type'] !== 'commonjs') return;
  const message = 'emit: js writes ES modules, which Node does not load in a package of "type": "commonjs"';
  log.add('module-mismatch', wholeFile(displayPath(root, manifest)), message, {
    hint: `set emit: cjs, or "type": "module" here, or in ${displayPath(root, join(out, 'package.json'))} if your own code is in .mjs files`,
  });
}
