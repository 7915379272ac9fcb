import { quote } from '../../diagnostics/log.js';
import { LIMITS } from '../../model/limits.js';
import type { Struct, Type } from '../../model/model.js';
import { type Clash, listStructsByTag, taggingsOf, tagOf } from '../../model/tags.js';
import type { Node, Scalar, Span } from '../../model/tree.js';
import { formatLiteral, formatType, nullable, optionsOf, partsOf } from '../../model/types.js';
import { reportWrongKind } from '../schema/read.js';
import type { Scope } from './scope.js';

const SYNTAX = 'a type is a name, `T[]`, `T?`, `A | B` or `Record<T>`, with parentheses if need be';
const TOKEN = /[A-Za-z_]\w*|\[\s*\]|\S/g;
const SUFFIX = /^\?|^\[\s*\]/;

/** Joins types into a union in its normal form: `A | B?` and `(A | B)?` are one type, and `A | A` is `A`. */
function unionOf(members: readonly Type[]): Type {
  const [first, ...rest] = new Map(members.flatMap(optionsOf).map((option) => [formatType(option), option])).values();
  const union: Type = rest.length > 0 ? { kind: 'union', options: [first!, ...rest] } : first!;
  return members.some(({ kind }) => kind === 'nullable') ? nullable(union) : union;
}

/** Returns the place of one name in a type, or of the whole type if the source does not spell it as it reads. */
function spanOf(node: Scalar, token: RegExpExecArray): Span {
  const start = node.start + (node.plain ? 0 : 1) + token.index;
  return node.source.text.startsWith(token[0], start)
    ? { source: node.source, start, end: start + token[0].length }
    : node;
}

function parseType(scope: Scope, node: Scalar): Type | undefined {
  const tokens = [...node.text.matchAll(TOKEN)];
  const keywords = new Set<RegExpExecArray>();
  let position = 0;
  let wellFormed = true;
  let resolved = true;
  const takeToken = (pattern: RegExp): RegExpExecArray | undefined =>
    pattern.test(tokens[position]?.[0] ?? '') ? tokens[position++] : undefined;

  const parsePrimary = (): Type => {
    if (takeToken(/^\(/)) {
      const inner = parseUnion();
      wellFormed &&= !!takeToken(/^\)/);
      return inner;
    }
    const name = takeToken(/^[A-Za-z_]/);
    wellFormed &&= !!name;
    if (name?.[0] === 'Record' && takeToken(/^</)) {
      keywords.add(name);
      const of = parseUnion();
      wellFormed &&= !!takeToken(/^>/);
      return { kind: 'record', of };
    }
    const type = name && names.get(name);
    resolved &&= !!type;
    return type ?? scope.createBrokenType();
  };
  const parsePostfix = (): Type => {
    let type = parsePrimary();
    for (let suffix = takeToken(SUFFIX); suffix; suffix = takeToken(SUFFIX))
      type = suffix[0] === '?' ? nullable(type) : { kind: 'list', of: type };
    return type;
  };
  const parseUnion = (): Type => {
    const members = [parsePostfix()];
    while (takeToken(/^\|/)) members.push(parsePostfix());
    return members.length > 1 ? unionOf(members) : members[0]!;
  };

  // A first pass finds faults of syntax, so that the words of a malformed type are not reported as unknown ones.
  const names = new Map<RegExpExecArray, Type | undefined>();
  parseUnion();
  if (!wellFormed || position < tokens.length)
    return scope.log.add('invalid-type', node, `${quote(node.text)} is not a type`, {
      hint: /Record\s*<[^>]*,/.test(node.text)
        ? 'the keys are always strings, so give only the type of the values: `Record<T>`'
        : SYNTAX,
    });
  for (const token of tokens)
    if (/^\w/.test(token[0]) && !keywords.has(token)) names.set(token, scope.findType(token[0], spanOf(node, token)));
  scope.noteFormat2(keywords.size);
  position = 0;
  resolved = true;
  const type = parseUnion();
  return resolved ? type : undefined;
}

/** Whether lists and brackets nest past the limit. A union is one level, however wide. */
function isTooDeep(text: string): boolean {
  const outer: number[] = [];
  let deepest = 0;
  let current = 0;
  for (const character of text) {
    if (character === '[') {
      current++;
    } else if (character === '|') {
      deepest = Math.max(deepest, current);
      current = 0;
    } else if (character === ')' || character === '>') {
      current = Math.max(deepest, current) + 1;
      deepest = outer.pop() ?? 0;
    } else if (character === '(' || character === '<') {
      outer.push(deepest);
      deepest = 0;
      current = 0;
    }
    if (current + outer.length > LIMITS.nesting) return true;
  }
  return false;
}

/** Parses and resolves a type. One with an error becomes a stand-in about which nothing more is reported. */
export function readWrittenType(scope: Scope, node: Node): Type {
  const { log } = scope;
  let type: Type | undefined;
  if (node.kind !== 'scalar')
    reportWrongKind(log, node, 'a type', node.kind === 'list' ? 'a list type is written "T[]"' : SYNTAX);
  else if (/^[A-Za-z_]\w*$/.test(node.text)) type = scope.findType(node.text, node);
  else if (isTooDeep(node.text)) log.add('too-deep', node, `the type nests more than ${LIMITS.nesting} levels`);
  else type = parseType(scope, node);
  return type ?? scope.createBrokenType();
}

/** Puts a `?` on each use of a named type that takes null, so that nothing further on has to look inside for it. */
export function markNullableAliases(type: Type): Type {
  if (type.kind === 'nullable') return nullable(markNullableAliases(type.of));
  if ('of' in type) return { kind: type.kind, of: markNullableAliases(type.of) };
  if (type.kind === 'union') return unionOf(type.options.map(markNullableAliases));
  return type.kind === 'alias' && type.type.kind === 'nullable' ? nullable(type) : type;
}

/** Points at a struct that lacks a further tag of the others, or else at the second that has the value of `key`. */
function findCauseOfClash({ key, structs }: Clash): [Span, string] {
  for (const further of listStructsByTag(structs).keys()) {
    const lacking = structs.find((struct) => tagOf(struct, further) === undefined);
    if (lacking) return [lacking.at, `${lacking.name} has no \`const\` field ${further}`];
  }
  return [structs[1]!.fields.find((field) => field.key === key)!.at, 'the second is here'];
}

function checkTags(scope: Scope, type: Type, at: Span): void {
  for (const { clash, branches, structs: all } of taggingsOf(type)) {
    // Structs that share a value need a further tag, which earlier releases refuse.
    if (branches.size < all.length) scope.noteFormat(3);
    if (!clash) continue;
    const { key, structs } = clash;
    const [first, second] = structs as [Struct, Struct];
    const names =
      structs.length > 2
        ? `${first.name}, ${second.name} and ${structs.length - 2} more all`
        : `${first.name} and ${second.name} both`;
    scope.log.add('tag-clash', at, `${names} have ${formatLiteral(tagOf(first, key)!)} as their ${key}`, {
      related: findCauseOfClash(clash),
      hint: 'give each a value of its own, in that field or in a further `const` field that they all have',
    });
  }
}

/** Checks the unions in a type, once every struct has its fields. */
export function checkUnionsLater(scope: Scope, type: Type, at: Span): void {
  if ('name' in type) return;
  if (type.kind === 'union') scope.later.push(() => checkTags(scope, type, at));
  for (const part of partsOf(type)) checkUnionsLater(scope, part, at);
}

/** Reads the type of a slot or of a callback's result. The named types must be complete by then. */
export function readType(scope: Scope, node: Node): Type {
  const type = markNullableAliases(readWrittenType(scope, node));
  checkUnionsLater(scope, type, node);
  return type;
}
