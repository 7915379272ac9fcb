import { LIMITS } from '../model/limits.js';
import type { Span } from '../model/tree.js';
import { CATALOGUE, type Code } from './catalogue.js';
import { type Diagnostic, hasErrors, locate } from './diagnostic.js';
import { findClosest } from './suggest.js';

export interface Details {
  readonly hint?: string | undefined;
  /** The other place of a conflict, and what stands there. */
  readonly related?: readonly [place: Span, message: string] | undefined;
}

/** The most suggestions that one run looks for. Each costs time for every candidate, and nobody reads this many. */
const MOST_SUGGESTIONS = 300;
const MOST_LISTED_CANDIDATES = 16;
const LONGEST_QUOTE = 80;

/** Returns a span that stands for a file as a whole. */
export const wholeFile = (path: string): Span => ({ source: { path, text: '' }, start: 0, end: 0 });

/** Quotes a user's text for a message, cut short and on one line. */
export const quote = (text: string): string =>
  `'${(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text).replaceAll('\n', '\\n')}'`;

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
  /** A listener that hears what each name that the checker resolves stands for. The language server sets it. */
  onReference: ((at: Span, target: { readonly name: string }) => void) | undefined;
  /** The offsets and messages already reported in each file. A YAML anchor is checked again at each use. */
  readonly #seen = new Map<Span['source'], Set<string>>();
  readonly #counts = new Map<Code, number>();
  #suggestions = 0;

  get failed(): boolean {
    return hasErrors(this.list);
  }

  add(code: Code, at: Span, message: string, details?: Details): undefined {
    const count = this.#counts.get(code) ?? 0;
    if (count >= LIMITS.diagnosticsPerCode) return;
    const seen = this.#seen.get(at.source) ?? new Set();
    const key = `${at.start} ${message}`;
    if (seen.has(key)) return;
    seen.add(key);
    this.#seen.set(at.source, seen);
    this.#counts.set(code, count + 1);
    this.list.push(toDiagnostic(code, CATALOGUE[code].severity, at, message, details));
  }

  /** Reports a failure of the file system. */
  addSystemError(code: 'cannot-read' | 'cannot-write', path: string, error: unknown): undefined {
    const reason = String((error as Error).message).replace(/^[A-Z]+: ([^,]+),.*/s, '$1');
    this.add(code, wholeFile(path), `cannot ${code === 'cannot-read' ? 'read' : 'write'} ${path}: ${reason}`);
  }

  /** Returns the hint for a misspelt name, if one of `candidates` is near enough. */
  didYouMean(name: string, candidates: Iterable<string>): string | undefined {
    const match = this.#suggestions++ < MOST_SUGGESTIONS ? findClosest(name, candidates) : undefined;
    return match && `did you mean '${match}'?`;
  }

  /** Returns a hint that suggests the candidate nearest to a misspelt name or, if none is near, lists them. */
  suggestOrList(name: string, candidates: readonly string[]): string | undefined {
    const shown = candidates.slice(0, MOST_LISTED_CANDIDATES);
    if (candidates.length > shown.length) shown.push('…');
    return this.didYouMean(name, candidates) ?? (shown.length > 0 ? `expected one of: ${shown.join(', ')}` : undefined);
  }
}
