// Reads a value of a type that has no other type inside it.
import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import { type BuiltinName, toSignedRange, toUnsignedRange } from '../../model/builtins.js';
import type { Enum, Literal, Member, Type, Value } from '../../model/model.js';
import { maskOf } from '../../model/queries.js';
import { isNull, type Node } from '../../model/tree.js';
import { formatType, isBigInt, rangeOf, roundTo } from '../../model/types.js';
import { looksNumeric, readInteger, readNumber } from '../schema/numbers.js';
import { checkName, reportWrongKind, toBoolean } from '../schema/read.js';

export const toLiteralValue = (value: Literal | undefined): Value | undefined =>
  value === undefined ? undefined : { kind: 'literal', value };

export function keepIfAllDefined<T>(items: readonly (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : (items as T[]);
}

export function reportMismatch(log: DiagnosticLog, node: Node, type: Type): undefined {
  if (node.kind !== 'scalar') return reportWrongKind(log, node, `a value of type ${formatType(type)}`);
  const quoted = !node.plain && (looksNumeric(node.text) || /^(?:true|false)$/.test(node.text));
  let hint: string | undefined;
  if (isNull(node)) hint = `only a nullable type such as ${formatType({ kind: 'nullable', of: type })} takes null`;
  else if (quoted) hint = 'remove the quotes';
  return log.add('invalid-value', node, `${quote(node.text)} is not a value of type ${formatType(type)}`, {
    hint,
  });
}

/** Finds a member by its name or, in a string enum, by its value. */
const findMember = ({ members }: Enum, word: string): Member | undefined =>
  members.find(({ name }) => name === word) ?? members.find(({ text }) => text === word);

export function readEnumValue(log: DiagnosticLog, node: Node, type: Enum): Value | undefined {
  const textual = type.textual && node.kind === 'scalar' && findMember(type, node.text);
  if (textual) {
    log.onReference?.(node, textual);
    return { kind: 'members', type, members: [textual] };
  }
  if (node.kind === 'scalar' && !type.textual && looksNumeric(node.text)) {
    const number = readInteger(log, node, [toSignedRange(32n)[0], toUnsignedRange(64n)[1]], type.name);
    if (number === undefined) return undefined;
    const exact = type.members.find(({ value }) => value === number);
    if (exact) return { kind: 'members', type, members: [exact] };
    if (type.kind === 'enum' || (number & ~maskOf(type.members)) !== 0n) return reportMismatch(log, node, type);
    return toLiteralValue(type.wide ? number : Number(number));
  }
  const words = type.kind === 'flags' && node.kind === 'list' ? node.items : [node];
  const members = words.flatMap((word) => {
    if (word.kind !== 'scalar') return reportMismatch(log, word, type);
    return (type.kind === 'flags' ? word.text.split('|') : [word.text]).map((text) => {
      const name = text.trim().replace(`${type.name}.`, '');
      const member = type.members.find((each) => each.name === name);
      if (member) log.onReference?.(word, member);
      if (name !== text.trim()) log.onReference?.(word, type);
      if (member) return member;
      const names = type.members.map((each) => each.name);
      const hint = log.suggestOrList(name, names);
      return log.add('unknown-member', word, `${type.name} has no member ${quote(name)}`, { hint });
    });
  });
  const found = keepIfAllDefined(members);
  return found && { kind: 'members', type, members: found };
}

/** Reads a value of type `any`. With no type to go by, a scalar means what it does in YAML 1.2. */
function readAny(log: DiagnosticLog, node: Node): Value | undefined {
  if (node.kind === 'list') {
    const items = keepIfAllDefined(node.items.map((item) => readAny(log, item)));
    return items && { kind: 'list', items };
  }
  if (node.kind === 'map') {
    const entries = keepIfAllDefined(
      node.entries.map(({ key, value }) => {
        if (key.text === '__proto__') {
          checkName(log, key);
          return undefined;
        }
        const read = readAny(log, value);
        return read && ([key.text, read] as const);
      }),
    );
    return entries && { kind: 'record', entries };
  }
  if (isNull(node)) return toLiteralValue(null);
  if (node.plain && /^(?:true|false)$/i.test(node.text)) return toLiteralValue(toBoolean(node));
  if (!node.plain || !looksNumeric(node.text)) return toLiteralValue(node.text);
  const number = readNumber(log, node);
  return toLiteralValue(typeof number === 'bigint' && Number.isSafeInteger(Number(number)) ? Number(number) : number);
}

type BuiltinReader = (log: DiagnosticLog, node: Node, type: Type) => Value | undefined;

function readBytes(log: DiagnosticLog, node: Node, type: Type): Value | undefined {
  if (node.kind !== 'list') return reportMismatch(log, node, type);
  const bytes = keepIfAllDefined(node.items.map((item) => readInteger(log, item, toUnsignedRange(8n), 'a byte')));
  return bytes && { kind: 'bytes', bytes: bytes.map(Number) };
}

const readString: BuiltinReader = (log, node, type) =>
  node.kind === 'scalar' ? toLiteralValue(node.text) : reportMismatch(log, node, type);

const readBool: BuiltinReader = (log, node, type) =>
  (node.kind === 'scalar' ? toLiteralValue(toBoolean(node)) : undefined) ?? reportMismatch(log, node, type);

function readNumeric(log: DiagnosticLog, node: Node, type: Type): Value | undefined {
  if (node.kind !== 'scalar') return reportMismatch(log, node, type);
  const written = node.standsFor ?? node;
  // JSON has no way to write a 64-bit number but in quotes.
  if (!looksNumeric(written.text) || !(written.plain || isBigInt(type))) return reportMismatch(log, node, type);
  if (written.constant) log.onReference?.(node, written.constant);
  const range = rangeOf(type);
  const number = range ? readInteger(log, written, range, formatType(type)) : readNumber(log, written);
  if (number === undefined || isBigInt(type)) return toLiteralValue(number);
  const rounded = roundTo(type, Number(number));
  return Number.isFinite(rounded) ? toLiteralValue(rounded) : reportMismatch(log, node, type);
}

/** How the IDL writes a value of each built-in type. */
const READERS: Readonly<Record<BuiltinName, BuiltinReader>> = {
  int8: readNumeric,
  uint8: readNumeric,
  int16: readNumeric,
  uint16: readNumeric,
  int32: readNumeric,
  uint32: readNumeric,
  int64: readNumeric,
  uint64: readNumeric,
  float32: readNumeric,
  double: readNumeric,
  bool: readBool,
  string: readString,
  bytes: readBytes,
  object: reportMismatch,
  uid: readNumeric,
  classid: readNumeric,
  function: reportMismatch,
  any: readAny,
};

export function readBuiltin(log: DiagnosticLog, node: Node, type: Type & { kind: 'builtin' }): Value | undefined {
  if (isNull(node)) return reportMismatch(log, node, type);
  return READERS[type.name](log, node, type);
}
