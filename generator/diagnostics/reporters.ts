import type { Diagnostic, Location } from './diagnostic.js';

export const REPORTERS = ['text', 'json', 'github'] as const;
export type Reporter = (typeof REPORTERS)[number];

type Paint = (style: number, text: string) => string;
const [BOLD, DIM, RED, YELLOW, CYAN] = [1, 2, 31, 33, 36];

/** Keeps a file's text from steering the terminal. One character stays one, so that columns still line up. */
export const printable = (text: string): string =>
  text.replaceAll('\t', ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');

export const placeOf = ({ file, line, column }: Location): string => printable(`${file}:${line}:${column}`);

function excerptLines({ excerpt, line, column, endLine, endColumn }: Location, style: number, paint: Paint): string[] {
  if (!excerpt) return [];
  const offset = column - excerpt.column;
  const room = excerpt.text.length - offset;
  const width = Math.max(1, endLine > line ? room : Math.min(room, endColumn - column));
  const number = String(line).padStart(4);
  return [
    `${paint(DIM, `${number} |`)} ${printable(excerpt.text)}`,
    `${paint(DIM, `${' '.repeat(number.length)} |`)} ${' '.repeat(offset)}${paint(style, '^'.repeat(width))}`,
  ];
}

/** One diagnostic, as people read it. */
export function formatDiagnostic(diagnostic: Diagnostic, colour = false): string {
  const { severity, code, message, hint, related } = diagnostic;
  const paint: Paint = (style, text) => (colour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const style = severity === 'error' ? RED : YELLOW;
  return [
    `${paint(BOLD, placeOf(diagnostic))}: ${paint(style, `${severity}[${code}]`)}: ${printable(message)}`,
    ...excerptLines(diagnostic, style, paint),
    ...related.flatMap((other) => [
      `  ${placeOf(other)}: ${printable(other.message)}`,
      ...excerptLines(other, CYAN, paint),
    ]),
    ...(hint ? [`  ${paint(CYAN, 'hint')}: ${printable(hint)}`] : []),
  ].join('\n');
}

/** A GitHub Actions workflow command, which shows as an annotation. */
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
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const place = endLine === line ? { line, col: column, endColumn } : { line, endLine };
  const properties = Object.entries({ file, ...place, title: code }).map(
    ([key, value]) => `${key}=${data(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
  );
  const lines = [
    message,
    ...related.map((other) => `${placeOf(other)}: ${other.message}`),
    ...(hint ? [`hint: ${hint}`] : []),
  ];
  return `::${severity} ${properties.join(',')}::${data(lines.join('\n'))}`;
}

/** All diagnostics in one reporter's form, ending in a newline unless there is nothing to print. */
export function formatReport(diagnostics: readonly Diagnostic[], reporter: Reporter, colour: boolean): string {
  if (reporter === 'json') return `${JSON.stringify(diagnostics, undefined, 2)}\n`;
  return diagnostics
    .map((each) => (reporter === 'github' ? `${formatAnnotation(each)}\n` : `${formatDiagnostic(each, colour)}\n\n`))
    .join('');
}
