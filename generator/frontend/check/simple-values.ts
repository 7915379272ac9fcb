// Reads a value of a type that has no other type inside it.
import { type Findings, quote } from '../../diagnostics/findings.js';
import type { Enum, Literal, Member, Type, Value } from '../../model/model.js';
import { maskOf } from '../../model/queries.js';
import { isNull, type Node } from '../../model/tree.js';
import { formatType, isBigInt, isBuiltin, isNumeric, rangeOf, RANGES, unsigned } from '../../model/types.js';
import { looksNumeric, readInteger, readNumber } from '../schema/numbers.js';
import { checkName, toBoolean, wrongKind } from '../schema/read.js';

export const literal = (value: Literal | undefined): Value | undefined =>
  value === undefined ? undefined : { kind: 'literal', value };

export function ifAllDefined<T>(items: readonly (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : (items as T[]);
}

export function mismatch(findings: Findings, node: Node, type: Type): undefined {
  if (node.kind !== 'scalar') return wrongKind(findings, node, `a value of type ${formatType(type)}`);
  const quoted = !node.plain && (looksNumeric(node.text) || /^(?:true|false)$/.test(node.text));
  const hint = isNull(node)
    ? `only a nullable type such as ${formatType({ kind: 'nullable', of: type })} takes null`
    : quoted
      ? 'remove the quotes'
      : undefined;
  return findings.add('invalid-value', node, `${quote(node.text)} is not a value of type ${formatType(type)}`, {
    hint,
  });
}

/** A member by its name or, in a string enum, by its value. */
const findMember = ({ members }: Enum, word: string): Member | undefined =>
  members.find(({ name }) => name === word) ?? members.find(({ text }) => text === word);

export function readEnumValue(findings: Findings, node: Node, type: Enum): Value | undefined {
  const textual = type.textual && node.kind === 'scalar' && findMember(type, node.text);
  if (textual) findings.onReference?.(node, textual);
  if (textual) return { kind: 'members', type, members: [textual] };
  if (node.kind === 'scalar' && !type.textual && looksNumeric(node.text)) {
    const number = readInteger(findings, node, [RANGES.int32[0], unsigned(64n)[1]], type.name);
    if (number === undefined) return undefined;
    const exact = type.members.find(({ value }) => value === number);
    if (exact) return { kind: 'members', type, members: [exact] };
    if (type.kind === 'enum' || (number & ~maskOf(type.members)) !== 0n) return mismatch(findings, node, type);
    return literal(type.wide ? number : Number(number));
  }
  const words = type.kind === 'flags' && node.kind === 'list' ? node.items : [node];
  const members = words.flatMap((word) => {
    if (word.kind !== 'scalar') return mismatch(findings, word, type);
    return (type.kind === 'flags' ? word.text.split('|') : [word.text]).map((text) => {
      const name = text.trim().replace(`${type.name}.`, '');
      const member = type.members.find((each) => each.name === name);
      if (member) findings.onReference?.(word, member);
      if (name !== text.trim()) findings.onReference?.(word, type);
      const hint = (): string | undefined =>
        findings.oneOf(
          name,
          type.members.map((each) => each.name),
        );
      return (
        member ?? findings.add('unknown-member', word, `${type.name} has no member ${quote(name)}`, { hint: hint() })
      );
    });
  });
  const found = ifAllDefined(members);
  return found && { kind: 'members', type, members: found };
}

/** With no type to go by, a scalar means what it does in YAML 1.2. */
function readAny(findings: Findings, node: Node): Value | undefined {
  if (node.kind === 'list') {
    const items = ifAllDefined(node.items.map((item) => readAny(findings, item)));
    return items && { kind: 'list', items };
  }
  if (node.kind === 'map') {
    const entries = ifAllDefined(
      node.entries.map(({ key, value }) => {
        const read = key.text === '__proto__' ? void checkName(findings, key) : readAny(findings, value);
        return read && ([key.text, read] as const);
      }),
    );
    return entries && { kind: 'record', entries };
  }
  if (isNull(node)) return literal(null);
  if (node.plain && /^(?:true|false)$/i.test(node.text)) return literal(toBoolean(node));
  if (!node.plain || !looksNumeric(node.text)) return literal(node.text);
  const number = readNumber(findings, node);
  return literal(typeof number === 'bigint' && Number.isSafeInteger(Number(number)) ? Number(number) : number);
}

export function readBuiltin(findings: Findings, node: Node, type: Type): Value | undefined {
  if (isBuiltin(type, 'any') && !isNull(node)) return readAny(findings, node);
  if (isBuiltin(type, 'bytes') && node.kind === 'list') {
    const bytes = ifAllDefined(node.items.map((item) => readInteger(findings, item, RANGES.uint8, 'a byte')));
    return bytes && { kind: 'bytes', bytes: bytes.map(Number) };
  }
  if (node.kind !== 'scalar' || isNull(node)) return mismatch(findings, node, type);
  if (isBuiltin(type, 'string')) return literal(node.text);
  if (isBuiltin(type, 'bool')) return literal(toBoolean(node)) ?? mismatch(findings, node, type);

  // JSON has no way to write a 64-bit number but in quotes.
  const wide = isBigInt(type);
  const range = rangeOf(type);
  const written = node.standsFor ?? node;
  if (!isNumeric(type) || !looksNumeric(written.text) || !(written.plain || wide))
    return mismatch(findings, node, type);
  if (written.constant) findings.onReference?.(node, written.constant);
  const number = range ? readInteger(findings, written, range, formatType(type)) : readNumber(findings, written);
  if (number === undefined || wide) return literal(number);
  const rounded = isBuiltin(type, 'float32') ? Math.fround(Number(number)) : Number(number);
  return Number.isFinite(rounded) ? literal(rounded) : mismatch(findings, node, type);
}
