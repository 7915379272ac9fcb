import type { YAMLError } from 'yaml';
import type { Findings } from '../diagnostics/findings.js';
import type { Source } from './tree.js';

interface Cause {
  /** Matches the line of the error. Its first group, if it has one, is the text to mark. */
  readonly line: RegExp;
  readonly message?: string;
  readonly hint: (text: string) => string;
  /** It is the cause only if the parser stumbled over this character. */
  readonly at?: string;
  /** It tends to be on every line, so one report a file is enough. */
  readonly once?: boolean;
}

/** The slips that people make in IDL, which YAML reports in terms of its own grammar. */
const CAUSES: readonly Cause[] = [
  {
    line: /^ *(\t+)/d,
    message: 'the line is indented with a tab',
    hint: () => 'YAML allows no tabs in indentation: use spaces',
    once: true,
  },
  {
    line: /^(<{7}|={7}|>{7})/d,
    message: 'the file has a merge conflict',
    hint: () => 'resolve it, and remove the markers',
    once: true,
  },
  {
    line: /\bdoc: +([^\s'"|>{[][^{}]*:(?: [^{}]*|$))$/d,
    message: 'unquoted text cannot hold a colon followed by a space',
    hint: () => 'put the doc in quotes, or write `doc: |` and the text on the lines below',
  },
  {
    line: /[:,[{] *((?:[\w?]+ *\| *)*[\w?]+(?:\[\]\??)+)/d,
    message: 'inside braces, YAML takes the brackets of a list type for its own',
    hint: (type) => `put the type in quotes: "${type}"`,
    at: '[',
  },
  { line: /: +([`@%].*)/d, hint: (text) => `text that starts with ${text.charAt(0)} needs quotes` },
  {
    line: /\bdoc: +(['"[{].*)/d,
    hint: () => 'put the whole doc in quotes, or write `doc: |` and the text on the lines below',
  },
];

/** Reports the first error, and those later ones whose cause is plain. The rest are likely to follow from these. */
export function reportYamlErrors(source: Source, errors: readonly YAMLError[], findings: Findings): undefined {
  const { text } = source;
  let reportedUpTo = -1;
  const reported = new Set<Cause | undefined>();
  for (const error of [...errors].sort((a, b) => a.pos[0] - b.pos[0])) {
    const [offset, end] = error.pos;
    if (offset <= reportedUpTo) continue;
    const isFirst = reportedUpTo < 0;
    const lineStart = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
    const lineEnd = text.indexOf('\n', offset);
    reportedUpTo = lineEnd < 0 ? text.length : lineEnd;
    const line = text.slice(lineStart, Math.min(reportedUpTo, lineStart + 1000));
    const cause = CAUSES.find((each) => each.line.test(line) && (!each.at || each.at === text[offset]));
    if (!isFirst && (!cause?.message || (cause.once && reported.has(cause)))) continue;
    reported.add(cause);

    const [from, to] = cause?.line.exec(line)?.indices?.[1] ?? [offset - lineStart, end - lineStart];
    const message = cause?.message ?? error.message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
    const hint =
      cause?.hint(line.slice(from, to)) ?? 'check the indentation, brackets and quotes here and on the line before';
    findings.add('yaml-syntax', { source, start: lineStart + from, end: lineStart + to }, message, { hint });
  }
}
