// All that the commands print.
import type { GeneratedFile, Result } from '../api.js';
import { type Diagnostic, hasErrors } from '../diagnostics/diagnostic.js';
import { formatReport, toPrintable, type Reporter } from '../diagnostics/reporters.js';
import { rebaseOnRepositoryTop } from './annotations.js';

export const EXIT = { ok: 0, errors: 1, trouble: 2 } as const;

export interface ReportOptions {
  readonly reporter: Reporter;
  /** What `breaking` compares with. */
  readonly against?: string;
}

export const formatCount = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

const hasColour = (): boolean => process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

/** Prints a line for people. It goes to standard error if standard output holds JSON for a tool. */
export function say(line: string, { reporter }: ReportOptions = { reporter: 'text' }): void {
  (reporter === 'json' ? process.stderr : process.stdout).write(`${toPrintable(line)}\n`);
}

/** Prints diagnostics, and gives the exit code that they call for. */
export function report(diagnostics: readonly Diagnostic[], { reporter, against }: ReportOptions): number {
  const shown = reporter === 'github' ? rebaseOnRepositoryTop(diagnostics, against) : diagnostics;
  const text = formatReport(shown, reporter, reporter === 'text' && diagnostics.length > 0 && hasColour());
  if (text) (reporter === 'text' ? process.stderr : process.stdout).write(text);
  if (diagnostics.some(({ code }) => code === 'cannot-read' || code === 'cannot-write')) return EXIT.trouble;
  return hasErrors(diagnostics) ? EXIT.errors : EXIT.ok;
}

/** Counts diagnostics in words, as in `2 errors, 1 warning`. */
export function tallyDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const totals = (['error', 'warning'] as const).map(
    (severity) => [diagnostics.filter((each) => each.severity === severity).length, severity] as const,
  );
  return totals.flatMap(([number, noun]) => (number > 0 ? formatCount(number, noun) : [])).join(', ');
}

/** Counts files in words, as in `3 written, 1 removed, 2 unchanged`. */
function tallyFiles(files: readonly GeneratedFile[]): string {
  const labels = { created: 'written', updated: 'written', removed: 'removed', unchanged: 'unchanged' };
  const countFiles = (label: string): number => files.filter(({ status }) => labels[status] === label).length;
  return ['written', 'removed', 'unchanged']
    .flatMap((label) => (countFiles(label) > 0 ? `${countFiles(label)} ${label}` : []))
    .join(', ');
}

/** Prints the diagnostics of a command that writes files, and one line on how it went. */
export function reportOutcome(
  verb: string,
  { ok, diagnostics, files }: Result,
  options: ReportOptions,
  suffix = '',
): number {
  const code = report(diagnostics, options);
  const counts = tallyDiagnostics(diagnostics);
  if (options.reporter === 'json') return code;
  say(
    ok
      ? `${verb}: ${tallyFiles(files)}${counts && `; ${counts}`}${suffix}`
      : `Failed with ${counts}. No file was changed.`,
  );
  return code;
}
