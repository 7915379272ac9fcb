import { basename, dirname } from 'node:path';
import { CONFIG_NAMES, type ParseCache, type Unsaved } from '../../frontend/load/files.js';
import type { Config } from '../../frontend/schema/config.js';
import { OuterInputs, listOwnInputs, stampsOf } from '../watch/inputs.js';
import { Analysis } from './analysis.js';

/** A project in the workspace, which keeps its analysis for as long as no input has changed. */
export class Project {
  readonly root: string;
  readonly #unsaved: Unsaved;
  readonly #parsed: ParseCache = new Map();
  readonly #outer = new OuterInputs();
  /** The modules that `from` names, and the files that would mend a missing one. */
  readonly #modules = new Set<string>();
  #last: { readonly analysis: Analysis; readonly stamps: string } | undefined;
  #config: Config | undefined;

  constructor(root: string, unsaved: Unsaved) {
    this.root = root;
    this.#unsaved = unsaved;
  }

  #takeStamps(config: Config): string {
    return stampsOf([...listOwnInputs(config), ...this.#outer.listModels(config), ...this.#modules]);
  }

  isConfig(file: string): boolean {
    return dirname(file) === this.root && CONFIG_NAMES.includes(basename(file));
  }

  /** Drops the analysis, after an edit that is not on disk and so changes no stamp. */
  forgetAnalysis(): void {
    this.#last = undefined;
  }

  get analysis(): Analysis {
    // The stamps are taken first, so that a file that changes while it is read is read again.
    const stamps = this.#config ? this.#takeStamps(this.#config) : '';
    if (this.#last?.stamps === stamps) return this.#last.analysis;
    const onInput = (file: string): void => {
      this.#modules.add(file);
    };
    const analysis = new Analysis(this.root, { parsed: this.#parsed, unsaved: this.#unsaved, onInput });
    this.#config = analysis.config;
    this.#last = { analysis, stamps };
    return analysis;
  }
}
