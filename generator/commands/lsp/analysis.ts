// One project as the editor has it: its diagnostics, and as much of a model as can be made.
import { join } from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { checkLibrary } from '../../frontend/check/library.js';
import { loadConfig } from '../../frontend/load/config.js';
import { loadIdl, type LoadHooks } from '../../frontend/load/files.js';
import { findModules } from '../../frontend/load/modules.js';
import { salvageDocuments } from '../../frontend/load/parse.js';
import type { Config } from '../../frontend/schema/config.js';
import { loadUses } from '../../frontend/uses.js';
import type { IdlFile, Library } from '../../model/model.js';
import { dependenciesOf } from '../../model/queries.js';
import type { ParsedFile, Scalar, Span } from '../../model/tree.js';
import { checkTargets } from '../../targets/targets.js';
import { toResult } from '../build/build.js';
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

function checkModel(files: readonly ParsedFile[], uses: readonly Library[], log: DiagnosticLog): Model {
  const references: Reference[] = [];
  log.onReference = (at, target) => {
    references.push({ at: (at as Scalar).anchored ?? at, target });
  };
  return { files, references, library: checkLibrary({ specifier: '', package: undefined }, files, uses, log) };
}

/** Returns a function that calls `make` when it is first used, and from then on returns the same result. */
function makeLazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export class Analysis {
  readonly config: Config;
  /** Whether every file could be read whole, so that no use of a name is missing. */
  readonly isWhole: boolean;
  // With a syntax error these take a check each, and completion should not wait for both.
  readonly #diagnostics: () => readonly Diagnostic[];
  readonly #model: () => Model;
  #symbols: Map<object, IdlSymbol> | undefined;

  constructor(root: string, hooks: LoadHooks) {
    const log = new DiagnosticLog();
    const config = loadConfig({ cwd: root }, log, hooks.unsaved);
    // A build stops at a faulty config, and at a missing package. We go on, and keep quiet about what follows.
    const loading = log.failed ? new DiagnosticLog() : log;
    const files = loadIdl(root, config.idl, loading, hooks);
    const uses = files && loadUses(config, loading);
    const loadDiagnostics = [...loading.list];
    const mend = (file: ParsedFile): ParsedFile => {
      const lines = loadDiagnostics.filter((each) => each.file === file.source.path).map(({ line }) => line);
      return file.documents ? file : { ...file, documents: salvageDocuments(file.source, new Set(lines)) };
    };
    const checkAsBuilt = makeLazy(() => checkModel(files!, uses!, loading));
    const checkAsMended = makeLazy(() =>
      checkModel(
        (files ?? []).map(mend),
        uses ?? loadUses({ ...config, uses: [] }, new DiagnosticLog()) ?? [],
        new DiagnosticLog(),
      ),
    );

    this.config = config;
    this.isWhole = !!uses && files.every(({ documents }) => documents);
    this.#model = this.isWhole ? checkAsBuilt : checkAsMended;
    this.#diagnostics = makeLazy(() => {
      const library = uses && checkAsBuilt().library;
      if (library) checkTargets(library, log);
      if (library && !log.failed) findModules(root, library, log, hooks.onInput);
      for (const type of library?.types.values() ?? [])
        if ('sourceFile' in type && type.sourceFile) hooks.onInput?.(type.sourceFile);
      return toResult(config, log).diagnostics;
    });
  }

  /** The diagnostics that `build` would report. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#diagnostics();
  }

  get model(): Model {
    return this.#model();
  }

  get library(): Library {
    return this.model.library;
  }

  /** The symbols of the project and of all that it uses, by their node in the model. */
  get symbols(): ReadonlyMap<object, IdlSymbol> {
    this.#symbols ??= new Map(
      [this.library, ...dependenciesOf(this.library)].flatMap(symbolsOf).map((symbol) => [symbol.named, symbol]),
    );
    return this.#symbols;
  }

  get ownSymbols(): IdlSymbol[] {
    return [...this.symbols.values()].filter(({ named }) => !named.at.source.published);
  }

  findFile(path: string): IdlFile | undefined {
    return this.library.files.find(({ source }) => join(this.config.root, source.path) === path);
  }
}
