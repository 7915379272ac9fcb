// What a class has, and whose members it has to supply.
import { type ClassMemberTypes, Node, SyntaxKind } from 'ts-morph';
import type { DiagnosticLog } from '../../diagnostics/log.js';
import type { Class } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { allActions, allMethods, listLineage } from '../../model/queries.js';
import type { ClassNode, Implementation } from './heritage.js';

/** A definition whose members a class has to supply, and the ids, as in `RequiredMember`, of those that are there. */
export interface Requirement {
  readonly definition: Class;
  readonly present: ReadonlySet<string>;
}

const nameOf = (member: ClassMemberTypes): string =>
  Node.hasName(member) ? member.getName().replace(/^\[?['"]|['"]\]?$/g, '') : '';
const hasKeyword = (member: ClassMemberTypes, modifier: SyntaxKind): boolean =>
  Node.isModifierable(member) && member.hasModifier(modifier);

/** Lists the ids of a class's own members. A property stands for both accessors. */
export function membersOf(node: ClassNode): string[] {
  return node.getMembers().flatMap((member) => {
    const name = nameOf(member);
    if (hasKeyword(member, SyntaxKind.AbstractKeyword)) return [];
    if (hasKeyword(member, SyntaxKind.StaticKeyword)) return `static ${name}`;
    if (Node.isGetAccessorDeclaration(member)) return `get ${name}`;
    return Node.isSetAccessorDeclaration(member) ? `set ${name}` : [name, `get ${name}`, `set ${name}`];
  });
}

/**
 * Lists the ids of the members that a class has or inherits. Inherited ones count, as a stub would hide an inherited
 * handler.
 */
export function listPresentMembers({ node, ancestors, applied }: Implementation): string[] {
  const bases = applied.flatMap(({ base }) => (base ? listLineage(base) : []));
  // A package's classes cannot be seen, but have a handler for all that they list.
  const packaged = bases.filter(({ file }) => file.library.specifier).flatMap(allActions);
  // Init, Free and their like run once for each level, so a base's handler is no use to this one.
  const perLevel = bases.flatMap(allActions).filter(({ builtin }) => builtin);
  const notInherited = ['static module', ...perLevel.map(handlerName)];
  const inCpp = bases.filter(({ native }) => native).flatMap(({ actions }) => actions.map(({ action }) => action));
  const inherited = [...ancestors.flatMap(membersOf), ...[...packaged, ...inCpp].map(handlerName)];
  return [...membersOf(node), ...inherited.filter((id) => !notInherited.includes(id))];
}

/**
 * Lists what is required of a class that applies these mixins to `parent` and has these members. An abstract parent
 * passes its own requirements on.
 */
export function requirementsOf(
  applied: readonly Class[],
  parent: Implementation | undefined,
  members: readonly string[],
): Requirement[] {
  const inherited = parent?.node.isAbstract()
    ? requirementsOf(parent.applied, parent.parent, listPresentMembers(parent))
    : [];
  return [
    ...applied.map((definition) => ({ definition, present: new Set(members) })),
    ...inherited.map(({ definition, present }) => ({ definition, present: new Set([...present, ...members]) })),
  ];
}

export function reportOrphans({ definition, applied, source, node }: Implementation, log: DiagnosticLog): void {
  const known = new Set(
    [definition, ...applied].flatMap((each) => [...allActions(each), ...allMethods(each)]).map(handlerName),
  );
  for (const member of node.getMembers()) {
    const name = nameOf(member);
    const isOwn = hasKeyword(member, SyntaxKind.PrivateKeyword) || hasKeyword(member, SyntaxKind.StaticKeyword);
    if (!Node.isMethodDeclaration(member) || !/^on[A-Z]/.test(name) || known.has(name) || isOwn) continue;
    const at = { source, start: member.getNameNode().getStart(), end: member.getNameNode().getEnd() };
    log.add('orphaned-handler', at, `${definition.name} has no action or method that calls ${name}`, {
      hint: log.didYouMean(name, known) ?? 'remove it, list it in the IDL, or make it private if it is no handler',
    });
  }
}
