import type { Source, Span } from '../model/tree.js';

/** A place in a file. Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  /** The file's path, relative to the project, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /**
   * The text around the place on its first line, and the column at which that text starts. Missing if the whole file is
   * meant.
   */
  readonly excerpt?: { readonly text: string; readonly column: number };
}

/** An error or a warning, with the place that it is about. */
export interface Diagnostic extends Location {
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** What to do about the error or warning. */
  readonly hint?: string;
  /** Other places that take part, such as the first of two definitions. */
  readonly related: readonly (Location & { readonly message: string })[];
}

const EXCERPT_MARGIN = 100;
const knownLineStarts = new WeakMap<Source, number[]>();

function listLineStarts(source: Source): number[] {
  let starts = knownLineStarts.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf('\n'); at >= 0; at = source.text.indexOf('\n', at + 1)) starts.push(at + 1);
    knownLineStarts.set(source, starts);
  }
  return starts;
}

function findLineIndex(starts: readonly number[], offset: number): number {
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function locate({ source, start, end }: Span): Location {
  const starts = listLineStarts(source);
  const first = findLineIndex(starts, start);
  const last = findLineIndex(starts, end);
  const lineStart = starts[first]!;
  const place = {
    file: source.path,
    line: first + 1,
    column: start - lineStart + 1,
    endLine: last + 1,
    endColumn: end - starts[last]! + 1,
  };
  if (source.text === '') return place;
  const from = Math.max(lineStart, start - EXCERPT_MARGIN);
  const to = Math.min((starts[first + 1] ?? Infinity) - 1, start + EXCERPT_MARGIN);
  return { ...place, excerpt: { text: source.text.slice(from, to), column: from - lineStart + 1 } };
}

export function compareText(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** Sorts diagnostics by place and drops the repeats, which a YAML anchor that is used many times would cause. */
export function sortDiagnostics<T extends Diagnostic>(diagnostics: readonly T[]): T[] {
  const unique = new Map(
    diagnostics.map((each) => [[each.file, each.line, each.column, each.code, each.message].join('\0'), each]),
  );
  return [...unique.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column);
}

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

/** Turns every warning into an error, as `--strict` asks. */
export const promoteWarnings = <T extends Diagnostic>(diagnostics: readonly T[]): T[] =>
  diagnostics.map((each) => ({ ...each, severity: 'error' }));
