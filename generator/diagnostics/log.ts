import { LIMITS } from '../model/limits.js';
import type { Span } from '../model/tree.js';
import { CATALOGUE, type Code } from './catalogue.js';
import { type Diagnostic, hasErrors, locate } from './diagnostic.js';
import { closest } from './suggest.js';

export interface Details {
  readonly hint?: string | undefined;
  /** The other place of a conflict, and what stands there. */
  readonly related?: readonly [place: Span, message: string] | undefined;
}

/** Suggestions cost time for each candidate, and nobody reads this many. */
const MOST_SUGGESTIONS = 300;

/** Stands for a file as a whole. */
export const wholeFile = (path: string): Span => ({ source: { path, text: '' }, start: 0, end: 0 });

/** A user's text as a message shows it: quoted, short and on one line. */
export const quote = (text: string): string =>
  `'${(text.length > 80 ? `${text.slice(0, 80)}…` : text).replaceAll('\n', '\\n')}'`;

export function toDiagnostic(
  code: string,
  severity: Diagnostic['severity'],
  at: Span,
  message: string,
  { hint, related }: Details = {},
): Diagnostic {
  const others = related && !related[0].source.published ? [{ message: related[1], ...locate(related[0]) }] : [];
  return { code, severity, message, ...locate(at), ...(hint && { hint }), related: others };
}

/** Collects the diagnostics of one run. */
export class DiagnosticLog {
  readonly list: Diagnostic[] = [];
  /** Set by the language server, to hear what each name that the checker resolves stands for. */
  onReference: ((at: Span, target: { readonly name: string }) => void) | undefined;
  /** What each file has had reported, by offset. A much-used anchor is checked once for each use. */
  readonly #seen = new Map<Span['source'], Set<string>>();
  readonly #counts = new Map<Code, number>();
  #suggestions = 0;

  get failed(): boolean {
    return hasErrors(this.list);
  }

  add(code: Code, at: Span, message: string, details?: Details): undefined {
    const count = this.#counts.get(code) ?? 0;
    if (count >= LIMITS.findingsPerCode) return;
    const seen = this.#seen.get(at.source) ?? new Set();
    const key = `${at.start} ${message}`;
    if (seen.has(key)) return;
    this.#seen.set(at.source, seen.add(key));
    this.#counts.set(code, count + 1);
    this.list.push(toDiagnostic(code, CATALOGUE[code].severity, at, message, details));
  }

  /** Reports a failure of the file system. */
  addSystemError(code: 'cannot-read' | 'cannot-write', path: string, error: unknown): undefined {
    const reason = String((error as Error).message).replace(/^[A-Z]+: ([^,]+),.*/s, '$1');
    this.add(code, wholeFile(path), `cannot ${code === 'cannot-read' ? 'read' : 'write'} ${path}: ${reason}`);
  }

  /** The hint for a misspelt name, if one of `candidates` is near enough. */
  didYouMean(name: string, candidates: Iterable<string>): string | undefined {
    const match = this.#suggestions++ < MOST_SUGGESTIONS ? closest(name, candidates) : undefined;
    return match && `did you mean '${match}'?`;
  }

  /** The same, falling back on the list of what is allowed. */
  oneOf(name: string, candidates: readonly string[]): string | undefined {
    const shown = candidates.length > 16 ? [...candidates.slice(0, 16), '…'] : candidates;
    return this.didYouMean(name, candidates) ?? (shown.length > 0 ? `expected one of: ${shown.join(', ')}` : undefined);
  }
}
