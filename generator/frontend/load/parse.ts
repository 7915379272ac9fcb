import { Composer, type CST, type Document, Lexer, Parser, type YAMLError } from 'yaml';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { LIMITS } from '../../model/limits.js';
import type { Node, Source } from '../../model/tree.js';
import { Abandoned, TreeBuilder } from './build-tree.js';
import { checkSize } from './size.js';
import { reportFirstError } from './yaml-errors.js';

/** How much may be parsed again in search of further syntax errors: about a second's worth. */
const REPARSE_CHARACTERS = 1_000_000;

/** Yields the parser's tokens, and stops at deep nesting before the recursive composer can overflow the stack on it. */
function* parseTokens(source: Source, text: string, log: DiagnosticLog): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      // Only the first error is reported, and there may be millions.
      if (token.type === 'error') return;
    }
    // The stack also holds the document and a scalar. TreeBuilder applies the exact limit.
    if (parser.stack.length > LIMITS.nesting + 2) {
      log.add(
        'too-deep',
        { source, start: parser.offset - 1, end: parser.offset },
        `the YAML nests more than ${LIMITS.nesting} levels`,
      );
      throw new Abandoned();
    }
  }
  yield* parser.end();
}

/**
 * Whether an error is one that the YAML library raises wrongly. It reports a comment at the margin inside brackets as
 * lacking the white space before it, yet reads it well.
 */
const isFalseAlarm = ({ code, message, pos: [start] }: YAMLError, text: string): boolean =>
  code === 'MISSING_CHAR' && message.startsWith('Comments must be separated') && text[start - 1] === '\n';

function composeDocuments(source: Source, text: string, log: DiagnosticLog): Document.Parsed[] {
  // The failsafe schema keeps every scalar as it is written. The library's own test for duplicate keys is quadratic.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, merge: false, resolveKnownTags: false });
  const { stackTraceLimit } = Error;
  // Each syntax error is an Error, whose stack would take more memory than its node.
  Error.stackTraceLimit = 0;
  try {
    const documents = [...composer.compose(parseTokens(source, text, log), true, text.length)];
    for (const document of documents) document.errors = document.errors.filter((error) => !isFalseAlarm(error, text));
    return documents;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

const errorsOf = (documents: readonly Document.Parsed[]): YAMLError[] => documents.flatMap(({ errors }) => errors);

function reportErrors(source: Source, documents: readonly Document.Parsed[], log: DiagnosticLog): undefined {
  let text: string | undefined = source.text;
  let errors = errorsOf(documents);
  for (let budget = REPARSE_CHARACTERS; text !== undefined && errors.length > 0;) {
    text = reportFirstError(source, text, errors, log);
    budget -= source.text.length;
    errors = text === undefined || budget < 0 ? [] : errorsOf(composeDocuments(source, text, log));
  }
}

/** Parses a file into its documents. Returns undefined if it has an error. */
export function parseSource(source: Source, log: DiagnosticLog): Node[] | undefined {
  if (!checkSize(source, log)) return undefined;
  try {
    const documents = composeDocuments(source, source.text, log);
    if (errorsOf(documents).length > 0) return reportErrors(source, documents, log);
    const builder = new TreeBuilder(source, log);
    return documents.map((document) => builder.buildDocument(document.contents));
  } catch (error) {
    if (error instanceof Abandoned) return undefined;
    throw error;
  }
}

/** Whether a line opens a bracket or quote that `next`, the next line with text, does not go on with. */
function isLeftOpen(line: string, next: string): boolean {
  const bare = line.replace(/(?<!\w)(?:'[^']*'|"[^"]*")|(?:^|\s)#.*/g, '');
  const isOpen = /(?:: |- |[[{,] ?)['"]/.test(bare) || bare.split(/[[{]/).length > bare.split(/[\]}]/).length;
  return isOpen && next.search(/\S|$/) <= line.search(/\S/) && !/^\s*[\]}]/.test(next);
}

/**
 * Parses what it can of a file with syntax errors on the lines `faulty`. Lines are blanked, so every place stays as it
 * is.
 */
export function salvageDocuments(source: Source, faulty: ReadonlySet<number>): Node[] {
  const ignored = new DiagnosticLog();
  const lines = source.text.split('\n');
  const blankLine = (index: number): void => {
    if (lines[index]) lines[index] = ' '.repeat(lines[index].length);
  };
  // The parser notices a bracket or quote that is left open only further down, or at the end.
  const nonBlank = [...lines.entries()].filter(([, line]) => line.trim());
  for (const [at, [index, line]] of nonBlank.entries())
    if (isLeftOpen(line, nonBlank[at + 1]?.[1] ?? '')) blankLine(index);
  try {
    let documents = checkSize(source, ignored) ? composeDocuments(source, lines.join('\n'), ignored) : [];
    if (errorsOf(documents).length > 0) {
      for (const line of faulty) blankLine(line - 1);
      documents = composeDocuments(source, lines.join('\n'), ignored);
    }
    const builder = new TreeBuilder(source, ignored);
    return documents.map((document) => builder.buildDocument(document.contents));
  } catch (error) {
    if (error instanceof Abandoned) return [];
    throw error;
  }
}
