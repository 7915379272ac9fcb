// Looks for the modules that `from` names.
import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, resolve } from 'node:path';
import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import type { Library } from '../../model/model.js';
import { isFolderOnDisk } from './files.js';
import { readNearestManifest } from './manifest.js';
import { findPackage } from './packages.js';

/** Lists the files that an import of `path` may mean, TypeScript first. */
function listCandidates(path: string): string[] {
  const [, stem = path, variant = ''] = /^(.*)\.([cm]?)[jt]sx?$/s.exec(path) ?? [];
  const endings = ['ts', 'tsx', 'js', 'jsx'].map((ending) => `.${variant}${ending}`);
  return (stem === path ? [path, join(path, 'index')] : [stem]).flatMap((each) =>
    endings.map((ending) => each + ending),
  );
}

function isInstalled(specifier: string, root: string): boolean {
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
  // Only a resolver knows what a subpath import leads to.
  if (isBuiltin(specifier) || specifier.startsWith('#') || name === readNearestManifest(root)['name']) return true;
  return !!name && !specifier.startsWith('/') && !!findPackage(name, join(root, 'package.json'));
}

/**
 * Sets the source file of each class and schema that comes from a file of the project, and reports each `from` that
 * leads nowhere. `onMissing` hears of the files that would mend an error.
 */
export function findModules(
  root: string,
  library: Library,
  log: DiagnosticLog,
  onMissing?: (file: string) => void,
): void {
  for (const type of library.types.values()) {
    if (type.kind !== 'external' || !type.from) continue;
    const { from } = type;
    const candidates = listCandidates(resolve(root, from.text.replaceAll('\\', '/')));
    const file = candidates.find((each) => existsSync(each) && !isFolderOnDisk(each));
    const isPath = from.text.startsWith('.');
    if (isPath) type.sourceFile = file;
    if (isPath ? file : isInstalled(from.text, root)) continue;
    for (const each of isPath ? candidates : [join(root, 'package.json')]) onMissing?.(each);
    const remedy = file
      ? `for a file of the project's, write ./${from.text}`
      : 'install it, or write a path that starts with ./';
    log.add('missing-module', from, `there is no ${isPath ? 'file' : 'package'} ${quote(from.text)}`, {
      hint: isPath ? "the path starts at the project's root, not at this file" : remedy,
    });
  }
}
