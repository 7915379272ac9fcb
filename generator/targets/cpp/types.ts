// The IDL's types and values, as C++ spells them.
import type { About, Declared, Enum, Library, Literal, Slot, Struct, Type, Value } from '../../model/model.js';
import { STANDARD } from '../../model/model.js';
import { startOf } from '../../model/queries.js';
import { isRounding, nonNullable, rangeOf, unalias } from '../../model/types.js';
import type { Comment } from '../typescript/comments.js';
import { getCppBuiltin } from './builtins.js';
import { isRecursive } from './crossing.js';
import { cppCommentLine, cppName, cppString } from './escape.js';

/** A package's name as one word, which no other gives. */
export const packageWord = ({ specifier }: Library): string =>
  cppName(
    specifier
      .replace(/^@/, '')
      .replace(/[^A-Za-z0-9]/g, '_')
      .replace(/^\d/, 'p$&'),
  );

export const namespaceOf = (library: Library): string =>
  library.specifier === STANDARD ? 'actiongen' : library.specifier ? `packages::${packageWord(library)}` : 'idl';

export const qualified = ({ file, name }: Declared, suffix = ''): string =>
  `${namespaceOf(file.library)}::${cppName(name + suffix)}`;

export function cppComment({ doc, deprecated }: About, ...more: string[]): Comment {
  const text = [doc, ...more, deprecated === undefined ? '' : `@deprecated ${deprecated}`].filter(Boolean).join('\n\n');
  const lines = text.split(/\r\n?|\n/).map(cppCommentLine);
  if (!text) return [];
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

export const isWideEnum = ({ kind, textual, members }: Enum): boolean =>
  kind === 'enum' && !textual && members.some(({ value }) => value > 0x7fff_ffffn);

/** Looks up the built-in type that `type` is or stands for. */
function findBuiltin(type: Type): ReturnType<typeof getCppBuiltin> | undefined {
  const target = unalias(type);
  return target.kind === 'builtin' ? getCppBuiltin(target.name) : undefined;
}

const elementType = (type: Type): string => findBuiltin(type)?.element ?? ownedType(type);

const CONSTANT_TYPES: Readonly<Record<string, string>> = {
  string: 'std::string_view',
  boolean: 'bool',
  bigint: 'std::int64_t',
  number: 'double',
};

/** The type of a field, a result or anything inside another value. */
export function ownedType(type: Type): string {
  switch (type.kind) {
    case 'builtin':
      return getCppBuiltin(type.name).owned;
    case 'const':
      return CONSTANT_TYPES[typeof type.value]!;
    case 'list':
      return `std::vector<${elementType(type.of)}>`;
    case 'record':
      return `actiongen::Record<${ownedType(type.of)}>`;
    case 'nullable':
      return `std::optional<${ownedType(type.of)}>`;
    case 'union':
      return `std::variant<${type.options.map(ownedType).join(', ')}>`;
    case 'class':
      return qualified(type, 'Object');
    case 'enum':
    case 'flags':
    case 'struct':
    case 'alias':
    case 'callback':
    case 'external':
      return qualified(type);
  }
}

/** Whether a parameter is one that a handler gets, or one that C++ gives to a call. */
export type Direction = 'got' | 'given';

/** The type of a parameter, in which strings, bytes and lists are views. */
export function viewType(type: Type, direction: Direction): string {
  if (type.kind === 'nullable') return `std::optional<${viewType(type.of, direction)}>`;
  if (type.kind === 'union') {
    const options = type.options.map((option) => viewType(option, direction)).join(', ');
    return `${direction === 'got' ? 'std::variant' : 'actiongen::UnionArgument'}<${options}>`;
  }
  const target = unalias(type);
  if (target.kind === 'list') return `std::span<const ${elementType(target.of)}>`;
  return findBuiltin(target)?.views?.[direction] ?? ownedType(type);
}

/** The same as it is declared: by reference unless it is cheap to copy. */
export function parameterType(type: Type, direction: Direction): string {
  const isLarge = ['struct', 'record', 'union', 'callback'].includes(unalias(nonNullable(type)).kind);
  return isLarge ? `const ${viewType(type, direction)}&` : viewType(type, direction);
}

function holdsByValue(type: Type, struct: Struct, seen = new Set<Type>()): boolean {
  if (type === struct) return true;
  if (seen.size === seen.add(type).size) return false;
  return partsByValue(type).some((part) => holdsByValue(part, struct, seen));
}

/** What a type needs to be complete. A list or a record can hold what is not. */
export function partsByValue(type: Type): readonly Type[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  if (type.kind === 'alias') return [type.type];
  return type.kind === 'nullable' ? [type.of] : type.kind === 'union' ? type.options : [];
}

/** Whether the field would make its struct contain itself. Every such circle has a `?` or a union, and is broken there. */
export const isIndirect = (field: Slot, struct: Struct): boolean =>
  (field.type.kind === 'nullable' || unalias(field.type).kind === 'union') && holdsByValue(field.type, struct);

export const memberType = (field: Slot, struct: Struct): string =>
  isIndirect(field, struct) ? `actiongen::Indirect<${ownedType(nonNullable(field.type))}>` : ownedType(field.type);

export const memberName = ({ key }: Slot, struct: Struct): string => cppName(key, struct.name);

export function literalCode(value: NonNullable<Literal>, type: Type): string {
  if (typeof value === 'string') {
    const size = value.includes('\0') ? `, ${Buffer.byteLength(value)}` : '';
    return size ? `{${cppString(value)}${size}}` : cppString(value);
  }
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'bigint' || rangeOf(type)) {
    const integer = BigInt(value);
    // The number after the minus would not fit.
    if (integer === -(2n ** 63n)) return `(${integer + 1n} - 1)`;
    return integer >= 2n ** 63n ? `${integer}u` : String(integer);
  }
  const text = Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0');
  return isRounding(type) ? `static_cast<${findBuiltin(type)!.owned}>(${text})` : text;
}

/** An expression of the owned type. */
export function valueCode(value: Value, declared: Type): string {
  if (value.kind === 'literal' && value.value === null && declared.kind === 'nullable') return 'std::nullopt';
  const type = unalias(nonNullable(declared));
  const name = ownedType(nonNullable(declared));
  if (type.kind === 'union') {
    const index = Math.max(
      0,
      type.options.findIndex((option) => value.options?.includes(option)),
    );
    return `${name}(std::in_place_index<${index}>, ${valueCode(value, type.options[index]!)})`;
  }
  switch (value.kind) {
    case 'literal':
      if (value.value === null) return `${name}{}`;
      return `${name}${literalCode(value.value, type).replace(/^(?!\{)[^]*/, '{$&}')}`;
    case 'members':
      return (
        value.members.map((member) => `${qualified(value.type)}::${cppName(member.name)}`).join(' | ') || `${name}{}`
      );
    case 'bytes':
      return `${name}{${value.bytes.join(', ')}}`;
    case 'list':
      return `${name}{${value.items.map((item) => valueCode(item, (type as Type & { kind: 'list' }).of)).join(', ')}}`;
    case 'record':
      return `${name}{${entriesCode(value, type).join(', ')}}`;
  }
}

function entriesCode({ entries, type: struct }: Value & { kind: 'record' }, type: Type): string[] {
  const given = new Map(entries);
  if (!struct) {
    const string = { kind: 'builtin', name: 'string' } as const;
    const { of } = type as Type & { kind: 'record' };
    return [...given].map(
      ([key, value]) => `{${valueCode({ kind: 'literal', value: key }, string)}, ${valueCode(value, of)}}`,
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
        `.${memberName(field, struct)} = ${given.has(field.key) ? valueCode(given.get(field.key)!, field.type) : '{}'}`,
    );
}

/** What follows a variable's name to give it a slot's starting value. */
export function initialiser(slot: Slot): string {
  const [value, { kind }] = [startOf(slot), unalias(nonNullable(slot.type))];
  if (!slot.default && (slot.type.kind === 'nullable' || (kind !== 'enum' && kind !== 'union'))) return '{}';
  const isScalar =
    value.kind === 'literal' && value.value !== null && kind !== 'union' && slot.type.kind !== 'nullable';
  return ` = ${isScalar ? literalCode(value.value!, slot.type) : valueCode(value, slot.type)}`;
}
