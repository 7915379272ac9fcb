import type { Findings } from '../diagnostics/findings.js';
import type { Library } from '../model/model.js';
import type { ParsedFile } from '../model/tree.js';
import { checkLibrary } from './check/library.js';
import { loadIdl, type LoadHooks } from './load/files.js';
import { ownPackageName } from './load/manifest.js';
import { findModules } from './load/modules.js';
import type { Config } from './schema/config.js';
import { loadUses } from './uses.js';

export interface Checked {
  readonly files: readonly ParsedFile[];
  readonly library: Library;
}

/** Checks parsed files in the scope that `config` gives them. Nothing if there is an error. */
export function checkFiles(
  config: Config,
  files: readonly ParsedFile[] | undefined,
  findings: Findings,
): Checked | undefined {
  const uses = files && loadUses(config, findings);
  const library = uses && checkLibrary({ specifier: '', package: ownPackageName(config.root) }, files, uses, findings);
  return library && !findings.failed ? { files, library } : undefined;
}

/** From a project's folder to its checked model: the part of the path that every command shares. */
export function loadProject(config: Config, findings: Findings, hooks?: LoadHooks): Checked | undefined {
  // With a faulty config, the wrong folder might be read.
  if (findings.failed) return undefined;
  const checked = checkFiles(config, loadIdl(config.root, config.idl, findings, hooks), findings);
  if (checked) findModules(config.root, checked.library, findings, hooks?.onInput);
  return findings.failed ? undefined : checked;
}
