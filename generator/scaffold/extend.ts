// Adds what is missing to a file of the user's. Text is only ever inserted, so every byte that was there stays.
import { startOfLine } from '../tree.js';
import { debtsOf, presentMembers } from './debts.js';
import type { Implementation } from './heritage.js';
import { SourceNaming } from './imports.js';
import { bodyLines, importLines, missingMembers, runsAsCommonJs } from './members.js';
import type { UserSource } from './sources.js';
import type { Survey } from './survey.js';

interface Insertion {
  readonly at: number;
  readonly text: string;
}

const indentAt = (text: string, at: number): string => /^[ \t]*/.exec(text.slice(startOfLine(text, at), at))![0];

function memberInsertion(survey: Survey, implementation: Implementation, naming: SourceNaming): Insertion[] {
  const { applied, parent, source, node } = implementation;
  const { text, typed } = source;
  // An abstract class may leave its handlers to those that extend it.
  if (node.isAbstract()) return [];
  const outer = indentAt(text, node.getStart());
  const [first] = node.getMembers();
  const indent = (first && indentAt(text, first.getStart()).slice(outer.length)) || (/^\t/m.test(text) ? '\t' : '  ');
  const missing = missingMembers(
    survey,
    { naming, typed, isCommonJs: runsAsCommonJs(survey.config), indent },
    debtsOf(applied, parent, presentMembers(implementation)),
  );
  if (missing.length === 0) return [];

  const brace = node.getEnd() - 1;
  const body = `${first ? '\n' : ''}${bodyLines(missing, outer + indent).join('\n')}\n`;
  const startsItsLine = text.slice(startOfLine(text, brace), brace).trim() === '';
  return [startsItsLine ? { at: startOfLine(text, brace), text: body } : { at: brace, text: `\n${body}${outer}` }];
}

function importInsertion({ text, tree }: UserSource, naming: SourceNaming): Insertion[] {
  const last = tree.getImportDeclarations().at(-1);
  const lines = importLines(naming, !last && /\brequire\(/.test(text)).join('\n');
  if (!lines) return [];
  if (!last) return [{ at: /^(?:#!.*\n)?(?:['"]use strict.*\r?\n)?/.exec(text)![0].length, text: `${lines}\n` }];
  // After a comment that ends the line, but before any code on it.
  const rest = /^[ \t]*(?:\/\/[^\r\n]*)?(?=\r?\n|$)/.exec(text.slice(last.getEnd()))?.[0] ?? '';
  return [{ at: last.getEnd() + rest.length, text: `\n${lines}` }];
}

/** The new content of `source`, or nothing if its classes lack nothing. */
export function extendSource(survey: Survey, source: UserSource): Buffer | undefined {
  const naming = new SourceNaming(survey.config, survey.library, source.file, source);
  const classes = survey.implementations.filter((each) => each.source === source);
  const members = classes.flatMap((each) => memberInsertion(survey, each, naming));
  if (members.length === 0) return undefined;
  const { text, mark, encoding } = source;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const parts = [Buffer.from(mark)];
  let from = 0;
  for (const insertion of [...importInsertion(source, naming), ...members].sort((a, b) => a.at - b.at)) {
    parts.push(
      Buffer.from(text.slice(from, insertion.at), encoding),
      Buffer.from(insertion.text.replaceAll('\n', newline)),
    );
    from = insertion.at;
  }
  return Buffer.concat([...parts, Buffer.from(text.slice(from), encoding)]);
}
