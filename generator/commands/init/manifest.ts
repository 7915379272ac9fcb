// What `init` adds to a package.json.
import { basename, dirname, join, resolve } from 'node:path';
import { displayPath } from '../../diagnostics/paths.js';
import { readJson } from '../../frontend/load/files.js';
import { PACKAGE_ROOT, packageVersion } from '../../frontend/load/package-root.js';

type Table = Record<string, string>;
export interface Manifest {
  type?: string;
  scripts?: Table;
  dependencies?: Table;
  devDependencies?: Table;
  peerDependencies?: Table;
}

interface Needs {
  readonly typeScript: boolean;
  /** Whether to add `type: module`, as the project has no code yet whose meaning that could change. */
  readonly modules: boolean;
}

const TYPESCRIPT = '^6.0.0';
export const mergeDependencies = (manifest: Manifest): Table => ({
  ...manifest.peerDependencies,
  ...manifest.devDependencies,
  ...manifest.dependencies,
});

/**
 * Finds the specifier by which a project at `root` gets this same actiongen, which may have come from a tarball, a git
 * URL or a clone.
 */
function findOwnSpecifier(root: string): string {
  const toLocalSpecifier = (path: string): string => `file:${displayPath(root, path)}`;
  if (basename(dirname(PACKAGE_ROOT)) !== 'node_modules') return toLocalSpecifier(PACKAGE_ROOT);
  const installer = resolve(PACKAGE_ROOT, '../..');
  const specifier = mergeDependencies(readJson(join(installer, 'package.json'))).actiongen;
  return specifier?.startsWith('file:')
    ? toLocalSpecifier(resolve(installer, specifier.slice('file:'.length)))
    : (specifier ?? `^${packageVersion()}`);
}

export function newManifestText(root: string): string {
  const name =
    basename(root)
      .toLowerCase()
      .replace(/[^a-z0-9._-]+/g, '-')
      .replace(/^[._-]+/, '') || 'classes';
  return `${JSON.stringify({ name, version: '0.1.0', private: true }, undefined, 2)}\n`;
}

/**
 * Adds dependencies and scripts, and changes nothing that is there. A script whose name is taken by another goes under
 * `actiongen:<name>`. Returns the new text, and the name that each script got.
 */
export function extendManifest(
  root: string,
  text: string,
  scripts: Table,
  needs: Needs,
): { text: string; names: Table } {
  const manifest = JSON.parse(text.replace(/^\ufeff/, '')) as Manifest;
  if (typeof manifest !== 'object' || manifest === null || Array.isArray(manifest))
    throw new Error('it is not a JSON object');
  const before = JSON.stringify(manifest);
  const names: Table = {};
  for (const [name, command] of Object.entries(scripts)) {
    manifest.scripts ??= {};
    const isFree = (manifest.scripts[name] ?? command) === command;
    const chosen = isFree ? name : `actiongen:${name}`;
    names[name] = chosen;
    manifest.scripts[chosen] ??= command;
  }
  if (needs.modules) manifest.type ??= 'module';
  const installed = mergeDependencies(manifest);
  if (!installed.actiongen) {
    manifest.dependencies ??= {};
    manifest.dependencies.actiongen = findOwnSpecifier(root);
  }
  if (!installed.typescript && needs.typeScript) {
    manifest.devDependencies ??= {};
    manifest.devDependencies.typescript = TYPESCRIPT;
  }

  if (JSON.stringify(manifest) === before) return { text, names };
  const written = `${JSON.stringify(manifest, undefined, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2)}\n`;
  return { text: text.includes('\r\n') ? written.replaceAll('\n', '\r\n') : written, names };
}
