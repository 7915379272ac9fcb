import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { toDiagnostic } from '../../diagnostics/log.js';
import type { Span } from '../../model/tree.js';
import type { Moves } from './meanings.js';
import { BREAKING_RULES, type BreakingCode } from './rules.js';

export interface Break extends Diagnostic {
  readonly breaks: 'callers' | 'implementers' | 'saved data';
  /** The value that `--accept` takes for this break, as in `removed-member:Hue.RED`. */
  readonly accept: string;
}

interface Placed {
  readonly at: Span;
}

/** Collects what would break in one definition, or in one member of it. */
export class Changes {
  readonly list: Break[];
  readonly moves: Moves;
  readonly #visited: Map<unknown, Set<unknown>>;
  readonly #names: readonly string[];

  constructor(moves: Moves, outer?: Changes, name?: string) {
    this.moves = moves;
    this.list = outer?.list ?? [];
    this.#visited = outer ? outer.#visited : new Map();
    this.#names = outer && name ? [...outer.#names, name] : [];
  }

  /** Returns a collector for a part of this definition or member, which adds to the same list. */
  of({ name }: { readonly name: string }): Changes {
    return new Changes(this.moves, this, name);
  }

  /**
   * Records a break. `now` is the thing that changed or, if it is gone, what held it. A definition that is gone has
   * only its earlier place.
   */
  add(code: BreakingCode, now: Placed | undefined, earlier: Placed | undefined, message: string, advice = ''): void {
    const { breaks } = BREAKING_RULES[code];
    const related = now && earlier && ([earlier.at, 'as it was'] as const);
    const severity = breaks === 'implementers' ? 'warning' : 'error';
    const accept = `${code}:${this.#names.join('.')}`;
    const details = { related, hint: `${advice}if that is intended, add --accept ${accept}` };
    this.list.push({
      ...toDiagnostic(code, severity, (now ?? earlier)!.at, `${message}, which breaks ${breaks}`, details),
      breaks,
      accept,
    });
  }

  /**
   * Notes a pair, and returns whether it is new, so that a change to a base is not reported again for each sub-class.
   */
  isFirst(earlier: unknown, now: unknown): boolean {
    const seen = this.#visited.get(earlier) ?? new Set();
    if (seen.has(now)) return false;
    this.#visited.set(earlier, seen.add(now));
    return true;
  }
}
