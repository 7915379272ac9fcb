// Reads a default, or a shortcut's fixed argument, as a value of its type.
import { DiagnosticLog, quote } from '../../diagnostics/log.js';
import { toSignedRange, toUnsignedRange } from '../../model/builtins.js';
import type { Limits, Literal, Named, Slot, Struct, Type, Value } from '../../model/model.js';
import { findBrokenLimit, maskOf, sizeOf } from '../../model/queries.js';
import { isTagging, type Tagging, taggingsOf } from '../../model/tags.js';
import { isNull, type Node, type Scalar } from '../../model/tree.js';
import { hasLength, holds, isRounding, leavesOf, optionsOf, roundTo, unalias } from '../../model/types.js';
import { looksNumeric, readInteger } from '../schema/numbers.js';
import { toBoolean } from '../schema/read.js';
import { keepIfAllDefined, readBuiltin, readEnumValue, reportMismatch, toLiteralValue } from './simple-values.js';

/** Finds one of `slots` by its IDL name or its TypeScript name. */
export function findSlot(log: DiagnosticLog, name: Scalar, slots: readonly Slot[], what: string): Slot | undefined {
  const slot = slots.find((each) => each.name === name.text) ?? slots.find((each) => each.key === name.text);
  if (!slot) {
    const names = slots.map((each) => each.name);
    const hint = log.suggestOrList(name.text, names);
    return log.add('unknown-member', name, `there is no ${what} ${quote(name.text)}`, { hint });
  }
  log.onReference?.(name, slot);
  return slot;
}

function readStruct(log: DiagnosticLog, node: Node, type: Struct): Value | undefined {
  if (node.kind !== 'map') return reportMismatch(log, node, type);
  const given = node.entries.map(({ key, value }) => {
    const field = findSlot(log, key, type.fields, `field of ${type.name} called`);
    const read = field && readSlotValue(log, value, field);
    return read && ([field.key, read] as const);
  });
  const entries = keepIfAllDefined(given);
  return entries && { kind: 'record', type, entries: [...new Map(entries)] };
}

function readRecordValue(log: DiagnosticLog, node: Node, type: Type & { readonly of: Type }): Value | undefined {
  if (node.kind !== 'map') return reportMismatch(log, node, type);
  const values = keepIfAllDefined(node.entries.map(({ value }) => readValue(log, value, type.of)));
  return values && { kind: 'record', entries: values.map((value, index) => [node.entries[index]!.key.text, value]) };
}

const trials = new WeakMap<Node, WeakMap<Type, Value | undefined>>();

/**
 * Reads a value without reporting. It reads each node once for each type: unions within unions would otherwise take
 * exponential time.
 */
function tryValue(node: Node, type: Type): Value | undefined {
  const tried = trials.get(node) ?? new WeakMap<Type, Value | undefined>();
  trials.set(node, tried);
  if (!tried.has(type)) tried.set(type, readValue(new DiagnosticLog(), node, type));
  return tried.get(type);
}

/** Whether a floating-point option would round a number, which another option may hold exactly. */
function isRounded(node: Scalar, option: Type): boolean {
  if (isRounding(option)) return roundTo(option, Number(node.text)) !== Number(node.text);
  const whole = holds(option, 'float')
    ? readInteger(new DiagnosticLog(), node, [toSignedRange(64n)[0], toUnsignedRange(64n)[1]], '')
    : undefined;
  return whole !== undefined && BigInt(Number(whole)) !== whole;
}

/** Finds the struct of `union` whose tags the map at `node` has. */
function findTaggedStruct(node: Node, union: Type): Struct | undefined {
  if (node.kind !== 'map') return undefined;
  const hasTagOf = (branch: Struct | Tagging, key: string): boolean => {
    const field = (isTagging(branch) ? branch.structs[0]! : branch).fields.find((each) => each.key === key)!;
    const tag = node.entries.find((entry) => [field.name, key].includes(entry.key.text));
    return !!tag && !!tryValue(tag.value, field.type);
  };
  const followTags = ({ key, branches }: Tagging): Struct[] => {
    for (const branch of branches.values())
      if (hasTagOf(branch, key)) return isTagging(branch) ? followTags(branch) : [branch];
    return [];
  };
  return taggingsOf(union).flatMap(followTags)[0];
}

/** Lists the options that lead from a union to one of its structs, through any named types. */
function findWayTo(struct: Struct, type: Type): Type[] {
  const option = optionsOf(unalias(type)).find((each) => leavesOf(each).includes(struct))!;
  return option === struct ? [option] : [option, ...findWayTo(struct, option)];
}

/** The order in which a union's options are tried for an unquoted scalar. */
const RANKS = { exact: 0, rounded: 1, text: 2 };

const noteOption = (value: Value | undefined, option: Type): Value | undefined =>
  value && { ...value, options: [option, ...(value.options ?? [])] };

/**
 * Chooses a union's option for a value, and notes the choice on the value for the targets. The option is the struct
 * that the value's tag names, or else the first option that fits. `string` takes any scalar, so it comes last for one
 * that is unquoted.
 */
function readUnion(log: DiagnosticLog, written: Node, type: Type & { kind: 'union' }): Value | undefined {
  const chosen = findTaggedStruct(written, type);
  if (chosen) {
    const value = readStruct(log, written, chosen);
    return value && { ...value, options: findWayTo(chosen, type) };
  }
  // Where text would do, a word is text. The published model cannot tell whether it had quotes.
  const isText = written.kind === 'scalar' && written.standsFor && leavesOf(type).some((leaf) => holds(leaf, 'text'));
  const node = isText ? { ...written, standsFor: undefined } : written;
  const rankOption = (option: Type, scalar: Scalar): number => {
    if (holds(option, 'text')) return RANKS.text;
    return looksNumeric(scalar.text) && isRounded(scalar, option) ? RANKS.rounded : RANKS.exact;
  };
  const options =
    node.kind === 'scalar' && node.plain
      ? [...type.options].sort((a, b) => rankOption(a, node) - rankOption(b, node))
      : type.options;
  for (const option of options) {
    const value = tryValue(node, option);
    // `tryValue` reports no references, so for the language server the value is read again.
    if (value) return noteOption(log.onReference ? readValue(log, node, option) : value, option);
  }
  return reportMismatch(log, node, type);
}

const isSameLiteral = (node: Scalar, value: Literal): boolean =>
  typeof value === 'boolean'
    ? toBoolean(node) === value
    : (node.standsFor ?? node).text === String(value) || node.text === value;

function readValue(log: DiagnosticLog, node: Node, type: Type): Value | undefined {
  switch (type.kind) {
    case 'nullable': {
      const target = unalias(type.of);
      const isMember =
        node.kind === 'scalar' && target.kind === 'enum' && target.members.some(({ name }) => name === node.text);
      return isNull(node) && !isMember ? toLiteralValue(null) : readValue(log, node, type.of);
    }
    case 'list': {
      const items =
        node.kind === 'list'
          ? keepIfAllDefined(node.items.map((item) => readValue(log, item, type.of)))
          : reportMismatch(log, node, type);
      return items && { kind: 'list', items };
    }
    case 'enum':
    case 'flags':
      // A type with no members has been reported already.
      return type.members.length > 0 ? readEnumValue(log, node, type) : undefined;
    case 'struct':
      return readStruct(log, node, type);
    case 'union':
      return readUnion(log, node, type);
    case 'record':
      return readRecordValue(log, node, type);
    case 'alias':
      return checkLimits(log, node, readValue(log, node, type.type), type);
    case 'const':
      return node.kind === 'scalar' && (isSameLiteral(node, type.value) || node.text === type.member?.name)
        ? toLiteralValue(type.value)
        : reportMismatch(log, node, type);
    case 'external':
    case 'callback':
      return log.add('invalid-value', node, `a value of type ${type.name} cannot be written in YAML`, {
        hint: `make the type nullable (${type.name}?), and leave the value to the class`,
      });
    case 'class':
      return reportMismatch(log, node, type);
    case 'builtin':
      return readBuiltin(log, node, type);
  }
}

/** Reads a value of a slot's type, within its `min` and `max`. */
export function readSlotValue(log: DiagnosticLog, node: Node, slot: Slot): Value | undefined {
  if (node.kind === 'scalar' && node.plain && node.text === '') {
    const hint = 'write null if that is meant; text that starts with # or & needs quotes';
    return log.add('invalid-value', node, `the value for ${slot.name} is empty`, { hint });
  }
  return checkLimits(log, node, readValue(log, node, slot.type), slot);
}

function checkLimits(
  log: DiagnosticLog,
  node: Node,
  value: Value | undefined,
  holder: Named & Limits & { type: Type },
): Value | undefined {
  const broken = value && findBrokenLimit(value, holder);
  if (!broken) return value;
  if (broken === 'pattern')
    return log.add(
      'invalid-value',
      node,
      `the text does not match the pattern of ${holder.name}, ${quote(holder.pattern!)}`,
    );
  const what = `${hasLength(holder.type) ? 'a length of ' : ''}${sizeOf(value)}`;
  const where = `${broken === 'min' ? 'below' : 'above'} the ${broken} of ${holder.name}`;
  return log.add('out-of-range', node, `${what} is ${where}, which is ${holder[broken]}`);
}

/** Reads the value of a constant or of a `const` field. A member of an enum counts as its value. */
export function readLiteral(log: DiagnosticLog, node: Node, type: Type): NonNullable<Literal> | undefined {
  const isScalar = node.kind === 'scalar' && !(node.plain && /^(?:~|null)?$/.test(node.text));
  // As elsewhere, a word such as NULL is a word where null would not do.
  const value = isScalar ? readValue(log, isNull(node) ? { ...node, plain: false } : node, type) : undefined;
  if (value?.kind === 'literal' && value.value !== null) return value.value;
  if (value?.kind === 'members') {
    const mask = maskOf(value.members);
    return value.members[0]?.text ?? (value.type.wide ? mask : Number(mask));
  }
  if (isScalar && !value) return undefined;
  return log.add('invalid-value', node, 'expected one number, string or boolean', {
    hint: 'text that starts with a bracket or # needs quotes',
  });
}
