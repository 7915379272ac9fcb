// Adds what is missing to a file of the user's. Every byte that was there stays, but for the `type` of an import that
// is now a value.
import { startOfLine } from '../../model/tree.js';
import type { Implementation } from './heritage.js';
import { SourceNaming } from './imports.js';
import { listMissingMembers, runsAsCommonJs, writeBodyLines, writeImportLines } from './members.js';
import { listPresentMembers, requirementsOf } from './requirements.js';
import type { UserSource } from './sources.js';
import type { Survey } from './survey.js';

interface Insertion {
  readonly at: number;
  readonly text: string;
  /** How many characters the text takes the place of. */
  readonly replaces?: number;
}

const readIndent = (text: string, at: number): string => /^[ \t]*/.exec(text.slice(startOfLine(text, at), at))![0];

function planMemberInsertion(survey: Survey, implementation: Implementation, naming: SourceNaming): Insertion[] {
  const { applied, parent, source, node } = implementation;
  const { text, typed } = source;
  // An abstract class may leave its handlers to those that extend it.
  if (node.isAbstract()) return [];
  const outer = readIndent(text, node.getStart());
  const [first] = node.getMembers();
  const indent = (first && readIndent(text, first.getStart()).slice(outer.length)) || (/^\t/m.test(text) ? '\t' : '  ');
  const missing = listMissingMembers(
    survey,
    { naming, typed, isCommonJs: runsAsCommonJs(survey.config, source.file), indent },
    requirementsOf(applied, parent, listPresentMembers(implementation)),
  );
  if (missing.length === 0) return [];

  const brace = node.getEnd() - 1;
  const body = `${first ? '\n' : ''}${writeBodyLines(missing, outer + indent).join('\n')}\n`;
  const startsItsLine = text.slice(startOfLine(text, brace), brace).trim() === '';
  return [startsItsLine ? { at: startOfLine(text, brace), text: body } : { at: brace, text: `\n${body}${outer}` }];
}

function planImportInsertion({ text, tree }: UserSource, naming: SourceNaming): Insertion[] {
  const last = tree.getImportDeclarations().at(-1);
  const lines = writeImportLines(naming, !last && /\brequire\(/.test(text)).join('\n');
  if (!lines) return [];
  if (!last) return [{ at: /^(?:#!.*\n)?(?:['"]use strict.*\r?\n)?/.exec(text)![0].length, text: `${lines}\n` }];
  // After a comment that ends the line, but before any code on it.
  const rest = /^[ \t]*(?:\/\/[^\r\n]*)?(?=\r?\n|$)/.exec(text.slice(last.getEnd()))?.[0] ?? '';
  return [{ at: last.getEnd() + rest.length, text: `\n${lines}` }];
}

/** Turns imports of types into imports of values. Their neighbours in an `import type` stay types. */
function planPromotions({ text }: UserSource, { promoted }: SourceNaming): Insertion[] {
  const dropType = (at: number): Insertion => ({ at, text: '', replaces: /^type\s*/.exec(text.slice(at))![0].length });
  const declarations = new Set([...promoted].map((each) => each.getImportDeclaration()));
  return [...declarations].flatMap((declaration) => {
    const names = declaration.getNamedImports();
    if (!declaration.isTypeOnly())
      return names.filter((each) => promoted.has(each)).map((each) => dropType(each.getStart()));
    const others = names.filter((each) => !promoted.has(each)).map((each) => ({ at: each.getStart(), text: 'type ' }));
    return [dropType(declaration.getImportClauseOrThrow().getStart()), ...others];
  });
}

/** Returns the new content of `source`, or nothing if its classes lack nothing. */
export function extendSource(survey: Survey, source: UserSource): Buffer | undefined {
  const naming = new SourceNaming(survey.config, survey.library, source.file, source);
  const classes = survey.implementations.filter((each) => each.source === source);
  const members = classes.flatMap((each) => planMemberInsertion(survey, each, naming));
  if (members.length === 0) return undefined;
  const { text, mark, encoding } = source;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const parts = [Buffer.from(mark)];
  let from = 0;
  const insertions = [...planPromotions(source, naming), ...planImportInsertion(source, naming), ...members];
  for (const insertion of insertions.sort((a, b) => a.at - b.at)) {
    parts.push(
      Buffer.from(text.slice(from, insertion.at), encoding),
      Buffer.from(insertion.text.replaceAll('\n', newline)),
    );
    from = insertion.at + (insertion.replaces ?? 0);
  }
  return Buffer.concat([...parts, Buffer.from(text.slice(from), encoding)]);
}
