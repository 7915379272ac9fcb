// Brings the packages of `uses` into scope: each model is loaded, and then checked like a project's own files.
import { dirname } from 'node:path';
import { DiagnosticLog, quote, wholeFile } from '../diagnostics/log.js';
import { type Library, STANDARD } from '../model/model.js';
import { checkLibrary } from './check/library.js';
import { findModel, isStandard, PackageError, readModel } from './load/packages.js';
import type { Config } from './schema/config.js';
import { parseModelFiles } from './schema/published.js';

/** Loads each package once, so that a definition that two packages share is one definition. */
class Loader {
  /** The libraries by their model files. An entry is undefined while its package is being loaded. */
  readonly #loaded = new Map<string, Library | undefined>();

  load(specifier: string, from: string): Library {
    const file = findModel(specifier, from);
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
      const log = new DiagnosticLog();
      const library = checkLibrary({ specifier, package: model.package }, parseModelFiles(model, specifier), uses, log);
      const fault = log.list.find(({ severity }) => severity === 'error');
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

/** Loads the libraries in a project's scope, the standard one first. Returns undefined if one cannot be loaded. */
export function loadUses(config: Config, log: DiagnosticLog): Library[] | undefined {
  if (isStandard(config)) return [];
  const loader = new Loader();
  const libraries = [{ specifier: STANDARD, at: wholeFile(STANDARD) }, ...config.uses].map(({ specifier, at }) => {
    try {
      // Another package may have loaded it first, under an alias that this project does not have.
      return Object.assign(loader.load(specifier, config.root), { specifier });
    } catch (error) {
      return log.add('invalid-package', at, (error as Error).message, { hint: (error as PackageError).hint });
    }
  });
  return libraries.every((each) => each !== undefined) ? [...new Set(libraries)] : undefined;
}
