// The IDL's types and values, as C++ spells them.
import { Graph } from '../../model/graph.js';
import type { About, Declared, Enum, Library, Literal, Slot, Struct, Type, Value } from '../../model/model.js';
import { STANDARD } from '../../model/model.js';
import { startOf } from '../../model/queries.js';
import { isRounding, nonNullable, rangeOf, unalias } from '../../model/types.js';
import type { Comment } from '../typescript/comments.js';
import { getCppBuiltin } from './builtins.js';
import { isRecursive } from './crossing.js';
import { escapeCommentLine, toCppName, toCppString } from './escape.js';

/**
 * Turns a package's name into one C++ identifier, for its namespace and its header. Names that differ only in their
 * punctuation give the same one.
 */
export const packageIdentifierOf = ({ specifier }: Library): string =>
  toCppName(
    specifier
      .replace(/^@/, '')
      .replace(/[^A-Za-z0-9]/g, '_')
      .replace(/^\d/, 'p$&'),
  );

export function namespaceOf(library: Library): string {
  if (library.specifier === STANDARD) return 'actiongen';
  return library.specifier ? `packages::${packageIdentifierOf(library)}` : 'idl';
}

export const qualifyName = ({ file, name }: Declared, suffix = ''): string =>
  `${namespaceOf(file.library)}::${toCppName(name + suffix)}`;

export function toCppComment({ doc, deprecated }: About, ...more: string[]): Comment {
  const text = [doc, ...more, deprecated === undefined ? '' : `@deprecated ${deprecated}`].filter(Boolean).join('\n\n');
  const lines = text.split(/\r\n?|\n/).map(escapeCommentLine);
  if (!text) return [];
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

const INT32_MAX = 2n ** 31n - 1n;
const INT64_MAX = 2n ** 63n - 1n;
const INT64_MIN = -(2n ** 63n);

export const isWideEnum = ({ kind, textual, members }: Enum): boolean =>
  kind === 'enum' && !textual && members.some(({ value }) => value > INT32_MAX);

/** Looks up the built-in type that `type` is or stands for. */
function findBuiltin(type: Type): ReturnType<typeof getCppBuiltin> | undefined {
  const target = unalias(type);
  return target.kind === 'builtin' ? getCppBuiltin(target.name) : undefined;
}

const elementTypeOf = (type: Type): string => findBuiltin(type)?.element ?? ownedTypeOf(type);

const CONSTANT_TYPES: Readonly<Record<string, string>> = {
  string: 'std::string_view',
  boolean: 'bool',
  bigint: 'std::int64_t',
  number: 'double',
};

/** Returns the C++ type that owns its value, as a field, a result or anything inside another value does. */
export function ownedTypeOf(type: Type): string {
  switch (type.kind) {
    case 'builtin':
      return getCppBuiltin(type.name).owned;
    case 'const':
      return CONSTANT_TYPES[typeof type.value]!;
    case 'list':
      return `std::vector<${elementTypeOf(type.of)}>`;
    case 'record':
      return `actiongen::Record<${ownedTypeOf(type.of)}>`;
    case 'nullable':
      return `std::optional<${ownedTypeOf(type.of)}>`;
    case 'union':
      return `std::variant<${type.options.map(ownedTypeOf).join(', ')}>`;
    case 'class':
      return qualifyName(type, 'Object');
    case 'enum':
    case 'flags':
    case 'struct':
    case 'alias':
    case 'callback':
    case 'external':
      return qualifyName(type);
  }
}

/** Whether a parameter is one that a handler gets, or one that C++ gives to a call. */
export type Direction = 'got' | 'given';

/** Returns the C++ type of a parameter's value, in which strings, bytes and lists are views. */
export function viewTypeOf(type: Type, direction: Direction): string {
  if (type.kind === 'nullable') return `std::optional<${viewTypeOf(type.of, direction)}>`;
  if (type.kind === 'union') {
    const options = type.options.map((option) => viewTypeOf(option, direction)).join(', ');
    return `${direction === 'got' ? 'std::variant' : 'actiongen::UnionArgument'}<${options}>`;
  }
  const target = unalias(type);
  if (target.kind === 'list') return `std::span<const ${elementTypeOf(target.of)}>`;
  return findBuiltin(target)?.views?.[direction] ?? ownedTypeOf(type);
}

/**
 * Returns the C++ type with which a parameter is declared: its view type, by reference unless that is cheap to copy.
 */
export function parameterTypeOf(type: Type, direction: Direction): string {
  const isLarge = ['struct', 'record', 'union', 'callback'].includes(unalias(nonNullable(type)).kind);
  return isLarge ? `const ${viewTypeOf(type, direction)}&` : viewTypeOf(type, direction);
}

/**
 * Lists the types that `type` holds by value, which have to be complete before it is. A list or a record can hold an
 * incomplete type, so it has none.
 */
export function listPartsByValue(type: Type): readonly Type[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  if (type.kind === 'alias') return [type.type];
  if (type.kind === 'nullable') return [type.of];
  return type.kind === 'union' ? type.options : [];
}

const heldByValue = new Graph(listPartsByValue);

/**
 * Whether the field would make its struct contain itself. Every such circle has a `?` or a union, and is broken there.
 */
export const isIndirect = (field: Slot, struct: Struct): boolean =>
  (field.type.kind === 'nullable' || unalias(field.type).kind === 'union') &&
  heldByValue.shareCircle(field.type, struct);

export const memberTypeOf = (field: Slot, struct: Struct): string =>
  isIndirect(field, struct) ? `actiongen::Indirect<${ownedTypeOf(nonNullable(field.type))}>` : ownedTypeOf(field.type);

export const memberNameOf = ({ key }: Slot, struct: Struct): string => toCppName(key, struct.name);

export function literalText(value: NonNullable<Literal>, type: Type): string {
  if (typeof value === 'string') {
    const size = value.includes('\0') ? `, ${Buffer.byteLength(value)}` : '';
    return size ? `{${toCppString(value)}${size}}` : toCppString(value);
  }
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'bigint' || rangeOf(type)) {
    const integer = BigInt(value);
    // The number after the minus would not fit.
    if (integer === INT64_MIN) return `(${integer + 1n} - 1)`;
    return integer > INT64_MAX ? `${integer}u` : String(integer);
  }
  const text = Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0');
  return isRounding(type) ? `static_cast<${findBuiltin(type)!.owned}>(${text})` : text;
}

/** Returns a C++ expression for `value`, of the owned type of `declared`. */
function valueText(value: Value, declared: Type): string {
  if (value.kind === 'literal' && value.value === null && declared.kind === 'nullable') return 'std::nullopt';
  const type = unalias(nonNullable(declared));
  const name = ownedTypeOf(nonNullable(declared));
  if (type.kind === 'union') {
    const index = Math.max(
      0,
      type.options.findIndex((option) => value.options?.includes(option)),
    );
    return `${name}(std::in_place_index<${index}>, ${valueText(value, type.options[index]!)})`;
  }
  switch (value.kind) {
    case 'literal':
      if (value.value === null) return `${name}{}`;
      return `${name}${literalText(value.value, type).replace(/^(?!\{)[^]*/, '{$&}')}`;
    case 'members':
      return (
        value.members.map((member) => `${qualifyName(value.type)}::${toCppName(member.name)}`).join(' | ') ||
        `${name}{}`
      );
    case 'bytes':
      return `${name}{${value.bytes.join(', ')}}`;
    case 'list':
      return `${name}{${value.items.map((item) => valueText(item, (type as Type & { kind: 'list' }).of)).join(', ')}}`;
    case 'record':
      return `${name}{${listEntryTexts(value, type).join(', ')}}`;
  }
}

function listEntryTexts({ entries, type: struct }: Value & { kind: 'record' }, type: Type): string[] {
  const given = new Map(entries);
  if (!struct) {
    const string = { kind: 'builtin', name: 'string' } as const;
    const { of } = type as Type & { kind: 'record' };
    return [...given].map(
      ([key, value]) => `{${valueText({ kind: 'literal', value: key }, string)}, ${valueText(value, of)}}`,
    );
  }
  // Compilers warn of a member that is left out and has no initialiser of its own.
  return struct.fields
    .filter(
      (field) =>
        field.type.kind !== 'const' && (given.has(field.key) || (given.size > 0 && isRecursive(field, struct))),
    )
    .map(
      (field) =>
        `.${memberNameOf(field, struct)} = ${given.has(field.key) ? valueText(given.get(field.key)!, field.type) : '{}'}`,
    );
}

/** Returns what follows a variable's name to give it a slot's starting value. */
export function initialiserText(slot: Slot): string {
  const value = startOf(slot);
  const { kind } = unalias(nonNullable(slot.type));
  if (!slot.default && (slot.type.kind === 'nullable' || (kind !== 'enum' && kind !== 'union'))) return '{}';
  const isScalar =
    value.kind === 'literal' && value.value !== null && kind !== 'union' && slot.type.kind !== 'nullable';
  return ` = ${isScalar ? literalText(value.value!, slot.type) : valueText(value, slot.type)}`;
}
