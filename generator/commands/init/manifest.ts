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
  /** The project has no code yet that a `type` could change the meaning of. */
  readonly modules: boolean;
}

const TYPESCRIPT = '^6.0.0';
export const allDependencies = (manifest: Manifest): Table => ({
  ...manifest.peerDependencies,
  ...manifest.devDependencies,
  ...manifest.dependencies,
});

/** How a project at `root` gets this same actiongen, which may have come from a tarball, a git URL or a clone. */
function ownSpecifier(root: string): string {
  const local = (path: string): string => `file:${displayPath(root, path)}`;
  if (basename(dirname(PACKAGE_ROOT)) !== 'node_modules') return local(PACKAGE_ROOT);
  const installer = resolve(PACKAGE_ROOT, '../..');
  const specifier = allDependencies(readJson(join(installer, 'package.json'))).actiongen;
  return specifier?.startsWith('file:')
    ? local(resolve(installer, specifier.slice('file:'.length)))
    : (specifier ?? `^${packageVersion()}`);
}

export function newManifest(root: string): string {
  const name =
    basename(root)
      .toLowerCase()
      .replace(/[^a-z0-9._-]+/g, '-')
      .replace(/^[._-]+/, '') || 'classes';
  return `${JSON.stringify({ name, version: '0.1.0', private: true }, undefined, 2)}\n`;
}

/**
 * Adds dependencies and scripts, and changes nothing that is there. A script whose name is taken by another goes under `actiongen:<name>`.
 * Gives the new text, and the name that each script got.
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
    const table = (manifest.scripts ??= {});
    const free = (names[name] = (table[name] ?? command) === command ? name : `actiongen:${name}`);
    table[free] ??= command;
  }
  if (needs.modules) manifest.type ??= 'module';
  const installed = allDependencies(manifest);
  if (!installed.actiongen) (manifest.dependencies ??= {}).actiongen = ownSpecifier(root);
  if (!installed.typescript && needs.typeScript) (manifest.devDependencies ??= {}).typescript = TYPESCRIPT;

  if (JSON.stringify(manifest) === before) return { text, names };
  const written = `${JSON.stringify(manifest, undefined, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2)}\n`;
  return { text: text.includes('\r\n') ? written.replaceAll('\n', '\r\n') : written, names };
}
