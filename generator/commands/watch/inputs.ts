// Every file that a build reads, for those who watch.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONFIG_NAMES, isIdlName, listFiles } from '../../frontend/load/files.js';
import { findModel, findPackage, packageNameOf, readModel } from '../../frontend/load/packages.js';
import { stampOf } from '../../frontend/load/stamps.js';
import { isTemplateName } from '../../frontend/load/templates.js';
import type { Config } from '../../frontend/schema/config.js';
import { listPrettierSettings } from '../../output/prettier-config.js';

export const listInputFolders = ({ idl, templates }: Config): string[] => (templates ? [idl, templates] : [idl]);

/** Lists the project's own input files: the config, the definitions and the templates. */
export function listOwnInputs(config: Config): string[] {
  const listBelow = (folder: string | undefined, wanted: (name: string) => boolean): string[] => {
    try {
      return folder ? listFiles(folder, wanted).map((name) => join(folder, name)) : [];
    } catch {
      // The build says what is wrong with the folder.
      return [];
    }
  };
  const configs = CONFIG_NAMES.map((name) => join(config.root, name)).filter((file) => existsSync(file));
  return [...configs, ...listBelow(config.idl, isIdlName), ...listBelow(config.templates, isTemplateName)];
}

export const stampsOf = (files: readonly string[]): string =>
  JSON.stringify(files.map((file) => [file, stampOf(file)]));

/**
 * How often the outer inputs are looked at. They are polled as they are few, but may appear in any folder up to the
 * root, or behind a link that an install replaces.
 */
const POLL_MILLISECONDS = 300;

interface Model {
  readonly file: string;
  readonly uses: readonly string[];
  /** Where the model's package was, and the file's stamp. */
  readonly stamp: string;
}

/** The inputs that may lie anywhere: the models of packages, and Prettier's settings. Asking again is cheap. */
export class OuterInputs {
  /** The inputs that builds have come upon. */
  readonly #discovered = new Set<string>();
  /** The folders of the output, each of which may have settings of its own. */
  readonly #folders = new Set<string>();
  #noted: { readonly config: Config; stamps: string } | undefined;
  readonly #models = new Map<string, Model>();

  #modelOf(specifier: string, from: string): Model | undefined {
    const key = `${specifier} ${from}`;
    try {
      const folder = findPackage(packageNameOf(specifier) ?? specifier, join(from, 'package.json'));
      const known = this.#models.get(key);
      if (known && known.stamp === `${folder} ${stampOf(known.file)}`) return known;
      const file = findModel(specifier, from);
      // Kept at once, so that a damaged model is watched too.
      const model = { file, uses: [] as string[], stamp: `${folder} ${stampOf(file)}` };
      this.#models.set(key, model);
      model.uses.push(...readModel(file, specifier).uses);
    } catch {
      // The build says what is wrong with the package.
    }
    return this.#models.get(key);
  }

  /** Lists the model files of the packages that are used, directly or not. */
  listModels(config: Config): string[] {
    const models = new Set<string>();
    const visit = (specifier: string, from: string): void => {
      const model = this.#modelOf(specifier, from);
      if (!model || models.has(model.file)) return;
      models.add(model.file);
      for (const each of model.uses) visit(each, dirname(model.file));
    };
    for (const { specifier } of config.uses) visit(specifier, config.root);
    return [...models];
  }

  list(config: Config): string[] {
    return [...this.listModels(config), ...listPrettierSettings(config, this.#folders), ...this.#discovered];
  }

  /** Notes how the inputs are before a build, and returns whether that differs from the last time. */
  note(config: Config): boolean {
    const earlier = this.#noted?.stamps;
    this.#noted = { config, stamps: stampsOf(this.list(config)) };
    return this.#noted.stamps !== earlier;
  }

  get #hasChanged(): boolean {
    return !!this.#noted && this.#noted.stamps !== stampsOf(this.list(this.#noted.config));
  }

  /** Adds an input or a folder to `known`. Learning of one does not count as a change. */
  #add(known: Set<string>, path: string): void {
    if (known.has(path)) return;
    const wasCurrent = !this.#hasChanged;
    known.add(path);
    if (wasCurrent) this.note(this.#noted!.config);
  }

  /** The hooks by which a build tells of the inputs and output folders that it comes upon. */
  readonly hooks = {
    onInput: (file: string): void => this.#add(this.#discovered, file),
    onOutputFolder: (folder: string): void => this.#add(this.#folders, folder),
  };

  /** Calls `onChange` for as long as the inputs differ from what was noted. Returns the function that stops this. */
  poll(onChange: () => void): () => void {
    const timer = setInterval(() => {
      if (this.#hasChanged) onChange();
    }, POLL_MILLISECONDS).unref();
    return () => clearInterval(timer);
  }
}
