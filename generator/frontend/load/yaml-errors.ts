import type { YAMLError } from 'yaml';
import type { DiagnosticLog } from '../../diagnostics/log.js';
import { type Source, startOfLine } from '../../model/tree.js';

interface Cause {
  /** Matches the line of the error. Its first group, if it has one, is the text to mark. */
  readonly line: RegExp;
  readonly message?: string;
  readonly hint: (text: string) => string;
  /** The character that the parser must have stumbled over for this to be the cause. */
  readonly at?: string;
  /** Whether blanking the marked text mends the error. */
  readonly local?: boolean;
}

const LONGEST_LINE = 1000;

/** The slips that people make in IDL, which YAML reports in terms of its own grammar. */
const CAUSES: readonly Cause[] = [
  {
    line: /^ *(\t+)/d,
    message: 'the line is indented with a tab',
    hint: () => 'YAML allows no tabs in indentation: use spaces',
  },
  {
    line: /^(<{7}|={7}|>{7})/d,
    message: 'the file has a merge conflict',
    hint: () => 'resolve it, and remove the markers',
  },
  {
    line: /^(```|~~~)/d,
    message: 'this is a Markdown code fence, not YAML',
    hint: () => 'remove it, and the one at the end',
  },
  {
    line: /(?:^ *|:)([\xa0\u2007\u202f\u3000])/d,
    message: 'this looks like a space, but is another character',
    hint: () => 'text copied from a web page often has no-break spaces: type an ordinary one',
  },
  {
    line: /\bdoc: +([^\s'"|>{[][^{}]*:(?: [^{}]*|$))$/d,
    message: 'unquoted text cannot hold a colon followed by a space',
    hint: () => 'put the doc in quotes, or write `doc: |` and the text on the lines below',
    local: true,
  },
  {
    line: /[:,[{] *((?:[\w?]+ *\| *)*[\w?]+(?:\[\]\??)+)/d,
    message: 'inside braces, YAML takes the brackets of a list type for its own',
    hint: (type) => `put the type in quotes: "${type}"`,
    at: '[',
    local: true,
  },
  { line: /: +([`@%*].*)/d, hint: (text) => `text that starts with ${text.charAt(0)} needs quotes` },
  {
    line: /: +("[^"]*\\.*)/d,
    at: '\\',
    hint: () => 'in double quotes a backslash starts an escape: use single quotes',
  },
  {
    line: /\bdoc: +(['"[{].*)/d,
    hint: () => 'put the whole doc in quotes, or write `doc: |` and the text on the lines below',
  },
];

/**
 * Reports the first of a file's errors, as the rest are likely to follow from it. If the cause is one that stays on its
 * line, returns the text with that mended and every offset the same, so that parsing it again can find the next real
 * error.
 */
export function reportFirstError(
  source: Source,
  text: string,
  errors: readonly YAMLError[],
  log: DiagnosticLog,
): string | undefined {
  const error = errors.reduce((first, each) => (each.pos[0] < first.pos[0] ? each : first));
  const [offset, end] = error.pos;
  const lineStart = startOfLine(text, offset);
  const line = text.slice(lineStart, lineStart + LONGEST_LINE).split('\n')[0]!;
  const cause = CAUSES.find((each) => each.line.test(line) && (!each.at || each.at === text[offset]));

  const [from, to] = cause?.line.exec(line)?.indices?.[1] ?? [offset - lineStart, end - lineStart];
  const span = { source, start: lineStart + from, end: lineStart + to };
  const message = cause?.message ?? error.message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  const hint =
    cause?.hint(line.slice(from, to)) ?? 'check the indentation, brackets and quotes here and on the line before';
  log.add('yaml-syntax', span, message, { hint });
  return cause?.local ? text.slice(0, span.start) + '_'.repeat(to - from) + text.slice(span.end) : undefined;
}
