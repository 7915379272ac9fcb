import { existsSync, readFileSync, realpathSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { quote } from '../../diagnostics/log.js';
import { isWithin } from '../../diagnostics/paths.js';
import { STANDARD } from '../../model/model.js';
import type { Config } from '../schema/config.js';
import { MODEL_FILE, MODEL_FORMAT, type PublishedModel } from '../schema/published.js';
import { listFiles } from './files.js';
import { PACKAGE_ROOT, packageVersion } from './package-root.js';

const OWN_MODELS = new Map([
  [STANDARD, join(PACKAGE_ROOT, 'generated', MODEL_FILE)],
  ['actiongen/classes', join(PACKAGE_ROOT, 'generated/classes', MODEL_FILE)],
]);

export class PackageError extends Error {
  readonly hint: string;

  constructor(message: string, hint: string) {
    super(message);
    this.hint = hint;
  }
}

/** The part of Yarn's Plug'n'Play API that finds a package's folder. */
interface PnpApi {
  resolveToUnqualified(request: string, issuer: string): string | null;
}

/**
 * Finds the folder that Node would load a package from. The package's `exports` may hide every file that `resolve`
 * could be asked for.
 */
export function findPackage(name: string, issuer: string): string | undefined {
  const pnp = (Module as { findPnpApi?: (issuer: string) => PnpApi | null }).findPnpApi?.(issuer);
  try {
    if (pnp) return pnp.resolveToUnqualified(`${name}/`, issuer) ?? undefined;
  } catch {
    return undefined;
  }
  const folders = createRequire(issuer).resolve.paths(name) ?? [];
  const folder = folders.map((each) => join(each, name)).find((each) => existsSync(join(each, 'package.json')));
  return folder && realpathSync(folder);
}

function resolveExportedModel(folder: string, specifier: string, otherwise: string): string {
  try {
    return createRequire(join(folder, 'package.json')).resolve(`${specifier}/${MODEL_FILE}`);
  } catch {
    return otherwise;
  }
}

export const packageNameOf = (specifier: string): string | undefined =>
  /^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=$|(?:\/\w[\w.~-]*)+$)/.exec(specifier)?.[0];

/**
 * Finds a package's model file: the one that it exports, or else the one nearest its root. Throws a `PackageError` if
 * there is none.
 */
export function findModel(specifier: string, from: string): string {
  const own = OWN_MODELS.get(specifier);
  if (own) return own;
  const name = packageNameOf(specifier);
  if (!name)
    throw new PackageError(
      `${quote(specifier)} is not a package name`,
      'name an installed package, as an import would',
    );
  const issuer = join(from, 'package.json');
  const folder = findPackage(name, issuer);
  try {
    const file = createRequire(issuer).resolve(`${specifier}/${MODEL_FILE}`);
    // Node remembers where a link led, and a watch may outlive that. So the package is asked where it is now.
    return folder && !isWithin(folder, file) ? resolveExportedModel(folder, specifier, file) : file;
  } catch {
    if (!folder) throw new PackageError(`the package ${quote(name)} is not installed`, `run \`npm install ${name}\``);
    const depthOf = (path: string): number => path.split('/').length;
    const [nearest] =
      name === specifier
        ? listFiles(folder, (file) => file === MODEL_FILE).sort((a, b) => depthOf(a) - depthOf(b))
        : [];
    if (nearest) return join(folder, nearest);
    throw new PackageError(
      `${quote(specifier)} has no ${MODEL_FILE}`,
      'the package must publish that file from its output folder: see its `files` and `exports`',
    );
  }
}

export function readModel(file: string, specifier: string): PublishedModel {
  const model = JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')) as PublishedModel;
  if (model.format > MODEL_FORMAT) {
    throw new PackageError(
      `${quote(specifier)} has a model of format ${model.format}, and actiongen ${packageVersion()} reads up to ${MODEL_FORMAT}`,
      'update actiongen',
    );
  }
  if (!Number.isInteger(model.format)) throw new Error('it states no format');
  return model;
}

/** Whether `config` builds the standard definitions themselves, which have nothing in scope. */
export function isStandard({ idl }: Config): boolean {
  const own = join(PACKAGE_ROOT, 'idl');
  return existsSync(idl) && existsSync(own) && realpathSync(idl) === realpathSync(own);
}
