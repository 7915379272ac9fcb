import { existsSync, readFileSync, realpathSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { checkLibrary } from '../check/library.js';
import { Findings, quote, wholeFile } from '../diagnostics/findings.js';
import { type Library, STANDARD } from '../model/model.js';
import { PACKAGE_ROOT, packageVersion } from '../package-root.js';
import type { Config } from './config.js';
import { listFiles } from './files.js';
import { MODEL_FILE, MODEL_FORMAT, type PublishedModel, unpublish } from './published.js';

const OWN_MODELS = new Map([
  [STANDARD, join(PACKAGE_ROOT, 'generated', MODEL_FILE)],
  ['actiongen/classes', join(PACKAGE_ROOT, 'generated/classes', MODEL_FILE)],
]);

class PackageError extends Error {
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

/** The folder that Node would load a package from. Its `exports` may hide every file that `resolve` could be asked for. */
function findPackage(name: string, issuer: string): string | undefined {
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

/** A package may export its model. If it does not, the one nearest its root is taken. */
function findModel(specifier: string, from: string): string {
  const name = /^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=$|(?:\/\w[\w.~-]*)+$)/.exec(specifier)?.[0];
  if (!name)
    throw new PackageError(
      `${quote(specifier)} is not a package name`,
      'name an installed package, as an import would',
    );
  const issuer = join(from, 'package.json');
  try {
    return createRequire(issuer).resolve(`${specifier}/${MODEL_FILE}`);
  } catch {
    const folder = findPackage(name, issuer);
    if (!folder) throw new PackageError(`the package ${quote(name)} is not installed`, `run \`npm install ${name}\``);
    const depth = (path: string): number => path.split('/').length;
    const [nearest] =
      name === specifier ? listFiles(folder, (file) => file === MODEL_FILE).sort((a, b) => depth(a) - depth(b)) : [];
    if (nearest) return join(folder, nearest);
    throw new PackageError(
      `${quote(specifier)} has no ${MODEL_FILE}`,
      'the package must publish that file from its output folder: see its `files` and `exports`',
    );
  }
}

function readModel(file: string, specifier: string): PublishedModel {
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

/** Loads each package once, so that a definition that two packages share is one definition. */
class Loader {
  /** By model file. Nothing while a package is being loaded. */
  readonly #loaded = new Map<string, Library | undefined>();

  load(specifier: string, from: string): Library {
    const file = OWN_MODELS.get(specifier) ?? findModel(specifier, from);
    const known = this.#loaded.get(file);
    if (known) return known;
    if (this.#loaded.has(file))
      throw new PackageError(
        `${quote(specifier)} uses itself, directly or not`,
        'packages cannot use each other in a cycle',
      );
    this.#loaded.set(file, undefined);
    try {
      const model = readModel(file, specifier);
      const uses = (specifier === STANDARD ? [] : [STANDARD, ...model.uses]).map((each) =>
        this.load(each, dirname(file)),
      );
      const findings = new Findings();
      const library = checkLibrary(specifier, unpublish(model, specifier), uses, findings);
      const fault = findings.list.find(({ severity }) => severity === 'error');
      if (fault) throw new Error(fault.message);
      this.#loaded.set(file, library);
      return library;
    } catch (error) {
      this.#loaded.delete(file);
      if (error instanceof PackageError) throw error;
      throw new PackageError(
        `the model of ${quote(specifier)} cannot be used: ${(error as Error).message}`,
        'reinstall the package, or update actiongen',
      );
    }
  }
}

/** Whether `config` builds the standard definitions themselves, which have nothing in scope. */
function isStandard({ idl }: Config): boolean {
  const own = join(PACKAGE_ROOT, 'idl');
  return existsSync(idl) && existsSync(own) && realpathSync(idl) === realpathSync(own);
}

/** The libraries in a project's scope, the standard one first. Nothing if one cannot be loaded. */
export function loadUses(config: Config, findings: Findings): Library[] | undefined {
  if (isStandard(config)) return [];
  const loader = new Loader();
  const libraries = [{ specifier: STANDARD, at: wholeFile(STANDARD) }, ...config.uses].map(({ specifier, at }) => {
    try {
      return loader.load(specifier, config.root);
    } catch (error) {
      return findings.add('invalid-package', at, (error as Error).message, { hint: (error as PackageError).hint });
    }
  });
  return libraries.every((each) => each !== undefined) ? [...new Set(libraries)] : undefined;
}
