// One project as the editor has it: its findings, and as much of a model as can be made.
import { join } from 'node:path';
import { toResult } from '../build.js';
import { checkLibrary } from '../check/library.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Findings } from '../diagnostics/findings.js';
import { loadConfig } from '../load/config.js';
import { loadIdl, type LoadHooks } from '../load/files.js';
import { findModules } from '../load/modules.js';
import { salvage } from '../load/parse.js';
import type { IdlFile, Library } from '../model/model.js';
import { dependenciesOf } from '../model/queries.js';
import type { Config } from '../schema/config.js';
import type { ParsedFile, Scalar, Span } from '../tree.js';
import { loadUses } from '../uses.js';
import { type IdlSymbol, symbolsOf } from './symbols.js';

/** A place where the checker resolved a name. The span may hold more than the name. */
export interface Reference {
  readonly at: Span;
  readonly target: { readonly name: string };
}

interface Model {
  readonly files: readonly ParsedFile[];
  readonly library: Library;
  readonly references: readonly Reference[];
}

function check(files: readonly ParsedFile[], uses: readonly Library[], findings: Findings): Model {
  const references: Reference[] = [];
  findings.onReference = (at, target) => void references.push({ at: (at as Scalar).anchored ?? at, target });
  return { files, references, library: checkLibrary('', files, uses, findings) };
}

export class Analysis {
  readonly config: Config;
  /** Those of `build`. */
  readonly diagnostics: readonly Diagnostic[];
  /** Whether every file could be read whole, so that no use of a name is missing. */
  readonly isWhole: boolean;
  readonly #makeModel: () => Model;
  #model: Model | undefined;
  #symbols: Map<object, IdlSymbol> | undefined;

  constructor(root: string, hooks: LoadHooks) {
    const findings = new Findings();
    const config = loadConfig({ cwd: root }, findings, hooks.unsaved);
    // A build stops at a faulty config, and at a missing package. We go on, and keep quiet about what follows.
    const loading = findings.failed ? new Findings() : findings;
    const files = loadIdl(root, config.idl, loading, hooks);
    const uses = files && loadUses(config, loading);
    const model = uses && check(files, uses, loading);
    if (model && !findings.failed) findModules(root, model.library, findings, hooks.onInput);

    this.config = config;
    this.diagnostics = toResult(config, findings).diagnostics;
    this.isWhole = !!model && model.files.every(({ documents }) => documents);
    this.#model = this.isWhole ? model : undefined;
    this.#makeModel = () => {
      const mended = (files ?? []).map((file) => {
        const faults = loading.list.filter((each) => each.file === file.source.path);
        return { ...file, documents: file.documents ?? salvage(file.source, new Set(faults.map(({ line }) => line))) };
      });
      return check(mended, uses ?? loadUses({ ...config, uses: [] }, new Findings()) ?? [], new Findings());
    };
  }

  get model(): Model {
    return (this.#model ??= this.#makeModel());
  }

  get library(): Library {
    return this.model.library;
  }

  /** By the node of the model, for the project and all that it uses. */
  get symbols(): ReadonlyMap<object, IdlSymbol> {
    return (this.#symbols ??= new Map(
      [this.library, ...dependenciesOf(this.library)].flatMap(symbolsOf).map((symbol) => [symbol.named, symbol]),
    ));
  }

  get ownSymbols(): IdlSymbol[] {
    return [...this.symbols.values()].filter(({ named }) => !named.at.source.published);
  }

  fileAt(path: string): IdlFile | undefined {
    return this.library.files.find(({ source }) => join(this.config.root, source.path) === path);
  }
}
