import type { DiagnosticLog } from '../../diagnostics/log.js';
import type { Config } from '../../frontend/schema/config.js';
import type { Class, Library } from '../../model/model.js';
import { listLineage } from '../../model/queries.js';
import type { Hooks } from '../hooks.js';
import { findImplementations, type Implementation } from './heritage.js';
import { membersOf } from './requirements.js';

const TEST_CODE = /(?:^|\/)(?:tests?|__tests__|mocks|__mocks__|fixtures)\/|\.(?:test|spec)\.\w+$/;

/** A project as scaffolding finds it. */
export class Survey {
  readonly config: Config;
  readonly library: Library;
  readonly log: DiagnosticLog;
  readonly implementations: readonly Implementation[];

  constructor(config: Config, library: Library, log: DiagnosticLog, { budget, onProgress }: Hooks) {
    this.config = config;
    this.library = library;
    this.log = log;
    onProgress?.("reading the project's source files");
    this.implementations = findImplementations(config, library, log, {
      onSource: (text) => budget?.spendOnSource(text),
    });
  }

  /**
   * Lists the real implementations of a definition, as against test doubles. The likeliest comes first: one of its
   * name, then a concrete one.
   */
  implementationsOf(definition: Class): Implementation[] {
    const hasItsName = ({ node }: Implementation): number => Number(node.getName() === definition.name);
    const isConcrete = ({ node }: Implementation): number => Number(!node.isAbstract());
    const own = this.implementations.filter(
      (each) => each.definition === definition && !TEST_CODE.test(each.source.path),
    );
    return own.sort((a, b) => hasItsName(b) - hasItsName(a) || isConcrete(b) - isConcrete(a));
  }

  /** Whether a base has a static `module`, or is about to be given one. */
  baseHasModule({ base }: Class): boolean {
    const hasModule = (each: Class): boolean =>
      each.threaded.length > 0 ||
      this.implementationsOf(each).some(({ node }) => membersOf(node).includes('static module'));
    return !!base && listLineage(base).some(hasModule);
  }
}
