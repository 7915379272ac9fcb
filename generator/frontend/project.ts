import type { DiagnosticLog } from '../diagnostics/log.js';
import type { Library } from '../model/model.js';
import type { ParsedFile } from '../model/tree.js';
import { checkLibrary } from './check/library.js';
import { readOwnPackageName } from './load/manifest.js';
import type { Config } from './schema/config.js';
import { loadUses } from './uses.js';

export interface Checked {
  readonly files: readonly ParsedFile[];
  readonly library: Library;
}

/** Checks parsed files in the scope that `config` gives them. Returns undefined if there is an error. */
export function checkFiles(
  config: Config,
  files: readonly ParsedFile[] | undefined,
  log: DiagnosticLog,
): Checked | undefined {
  const uses = files && loadUses(config, log);
  const library = uses && checkLibrary({ specifier: '', package: readOwnPackageName(config.root) }, files, uses, log);
  return library && !log.failed ? { files, library } : undefined;
}
