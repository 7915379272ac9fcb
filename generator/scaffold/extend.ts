// Adds what is missing to a file of the user's. Text is only ever inserted, so every byte that was there stays.
import { type ClassMemberTypes, Node, SyntaxKind } from 'ts-morph';
import type { Findings } from '../diagnostics/findings.js';
import type { Config } from '../load/config.js';
import type { Class, Library } from '../model/model.js';
import { handlerName } from '../model/names.js';
import { allActions, allMethods } from '../model/queries.js';
import { SourceNaming } from './imports.js';
import { bodyLines, importLines, owedMembers } from './members.js';
import type { Implementation, UserSource } from './sources.js';

interface Insertion {
  readonly at: number;
  readonly text: string;
}

const nameOf = (member: ClassMemberTypes): string =>
  Node.hasName(member) ? member.getName().replace(/^\[?['"]|['"]\]?$/g, '') : '';
const has = (member: ClassMemberTypes, modifier: SyntaxKind.StaticKeyword | SyntaxKind.PrivateKeyword): boolean =>
  member.getFirstChildByKind(SyntaxKind.SyntaxList)?.getFirstChildByKind(modifier) !== undefined;

/** The ids, as in `Owed`, of what a class has. A property stands for both accessors. */
export function presentMembers({ node }: Implementation): Set<string> {
  const ids = node.getMembers().flatMap((member) => {
    const name = nameOf(member);
    if (has(member, SyntaxKind.StaticKeyword)) return `static ${name}`;
    if (Node.isGetAccessorDeclaration(member)) return `get ${name}`;
    return Node.isSetAccessorDeclaration(member) ? `set ${name}` : [name, `get ${name}`, `set ${name}`];
  });
  return new Set(ids);
}

export function reportOrphans({ definition, source, node }: Implementation, findings: Findings): void {
  const known = new Set([...allActions(definition), ...allMethods(definition)].map(handlerName));
  for (const member of node.getMembers()) {
    const name = nameOf(member);
    const isOwn = has(member, SyntaxKind.PrivateKeyword) || has(member, SyntaxKind.StaticKeyword);
    if (!Node.isMethodDeclaration(member) || !/^on[A-Z]/.test(name) || known.has(name) || isOwn) continue;
    const at = { source, start: member.getNameNode().getStart(), end: member.getNameNode().getEnd() };
    findings.add('orphaned-handler', at, `${definition.name} has no action or method that calls ${name}`, {
      hint: findings.didYouMean(name, known) ?? 'remove it, list it in the IDL, or make it private if it is no handler',
    });
  }
}

const lineStart = (text: string, at: number): number => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);
const indentAt = (text: string, at: number): string => /^[ \t]*/.exec(text.slice(lineStart(text, at), at))![0];

function memberInsertion(implementation: Implementation, naming: SourceNaming, baseHasModule: boolean): Insertion[] {
  const { definition, source, node } = implementation;
  const { text, typed } = source;
  // An abstract class may leave its handlers to those that extend it.
  if (node.isAbstract()) return [];
  const outer = indentAt(text, node.getStart());
  const [first] = node.getMembers();
  const indent = (first && indentAt(text, first.getStart()).slice(outer.length)) || (/^\t/m.test(text) ? '\t' : '  ');
  const present = presentMembers(implementation);
  const missing = owedMembers({ naming, typed, indent }, definition, baseHasModule).filter(
    ({ id }) => !present.has(id),
  );
  if (missing.length === 0) return [];

  const brace = node.getEnd() - 1;
  const body = `${first ? '\n' : ''}${bodyLines(missing, outer + indent).join('\n')}\n`;
  const startsItsLine = text.slice(lineStart(text, brace), brace).trim() === '';
  return [startsItsLine ? { at: lineStart(text, brace), text: body } : { at: brace, text: `\n${body}${outer}` }];
}

function importInsertion({ text, tree }: UserSource, naming: SourceNaming): Insertion[] {
  const lines = importLines(naming).join('\n');
  if (!lines) return [];
  const last = tree.getImportDeclarations().at(-1);
  if (!last) return [{ at: /^(?:#!.*\n)?/.exec(text)![0].length, text: `${lines}\n` }];
  // After a comment that ends the line, but before any code on it.
  const rest = /^[ \t]*(?:\/\/[^\r\n]*)?(?=\r?\n|$)/.exec(text.slice(last.getEnd()))?.[0] ?? '';
  return [{ at: last.getEnd() + rest.length, text: `\n${lines}` }];
}

/** The new content of `source`, or nothing if its classes lack nothing. */
export function extendSource(
  config: Config,
  library: Library,
  source: UserSource,
  classes: readonly Implementation[],
  baseHasModule: (definition: Class) => boolean,
): Buffer | undefined {
  const naming = new SourceNaming(config, library, source.file, source);
  const members = classes.flatMap((each) => memberInsertion(each, naming, baseHasModule(each.definition)));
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
