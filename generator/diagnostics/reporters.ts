import type { Diagnostic, Location } from './diagnostic.js';

export const REPORTERS = ['text', 'json', 'github'] as const;
export type Reporter = (typeof REPORTERS)[number];

type Paint = (style: number, text: string) => string;
const BOLD = 1;
const DIM = 2;
const RED = 31;
const YELLOW = 33;
const CYAN = 36;
const LINE_NUMBER_WIDTH = 4;

/** Replaces the characters by which a file's text could steer the terminal, one for one so that columns line up. */
export const toPrintable = (text: string): string =>
  text.replaceAll('\t', ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');

export const placeOf = ({ file, line, column }: Location): string => toPrintable(`${file}:${line}:${column}`);

function formatExcerpt({ excerpt, line, column, endLine, endColumn }: Location, style: number, paint: Paint): string[] {
  if (!excerpt) return [];
  const offset = column - excerpt.column;
  const room = excerpt.text.length - offset;
  const width = Math.max(1, endLine > line ? room : Math.min(room, endColumn - column));
  const number = String(line).padStart(LINE_NUMBER_WIDTH);
  return [
    `${paint(DIM, `${number} |`)} ${toPrintable(excerpt.text)}`,
    `${paint(DIM, `${' '.repeat(number.length)} |`)} ${' '.repeat(offset)}${paint(style, '^'.repeat(width))}`,
  ];
}

/** Formats a diagnostic for people to read, with its excerpt, related places and hint. */
export function formatDiagnostic(diagnostic: Diagnostic, colour = false): string {
  const { severity, code, message, hint, related } = diagnostic;
  const paint: Paint = (style, text) => (colour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const style = severity === 'error' ? RED : YELLOW;
  return [
    `${paint(BOLD, placeOf(diagnostic))}: ${paint(style, `${severity}[${code}]`)}: ${toPrintable(message)}`,
    ...formatExcerpt(diagnostic, style, paint),
    ...related.flatMap((other) => [
      `  ${placeOf(other)}: ${toPrintable(other.message)}`,
      ...formatExcerpt(other, CYAN, paint),
    ]),
    ...(hint ? [`  ${paint(CYAN, 'hint')}: ${toPrintable(hint)}`] : []),
  ].join('\n');
}

/** Formats a diagnostic as a GitHub Actions workflow command, which shows as an annotation. */
function formatAnnotation({
  severity,
  file,
  line,
  column,
  endLine,
  endColumn,
  code,
  message,
  hint,
  related,
}: Diagnostic): string {
  const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const place = endLine === line ? { line, col: column, endColumn } : { line, endLine };
  const properties = Object.entries({ file, ...place, title: code }).map(
    ([key, value]) => `${key}=${escapeData(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
  );
  const lines = [
    message,
    ...related.map((other) => `${placeOf(other)}: ${other.message}`),
    ...(hint ? [`hint: ${hint}`] : []),
  ];
  return `::${severity} ${properties.join(',')}::${escapeData(lines.join('\n'))}`;
}

/** Formats all diagnostics in one reporter's form, ending in a newline unless there is nothing to print. */
export function formatReport(diagnostics: readonly Diagnostic[], reporter: Reporter, colour: boolean): string {
  if (reporter === 'json') return `${JSON.stringify(diagnostics, undefined, 2)}\n`;
  return diagnostics
    .map((each) => (reporter === 'github' ? `${formatAnnotation(each)}\n` : `${formatDiagnostic(each, colour)}\n\n`))
    .join('');
}
