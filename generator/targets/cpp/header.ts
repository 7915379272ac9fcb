// The view of one header. Its declarations are in an order in which C++ can take them.
import type { Alias, Callback, Constant, Declaration, Enum, Library, Struct, Type } from '../../model/model.js';
import { lineage, maskOf } from '../../model/queries.js';
import { holds, nonNullable, unalias } from '../../model/types.js';
import type { Comment } from '../typescript/comments.js';
import { baseView, type BaseView, limitsOf } from './bases.js';
import { actionMembers, type FunctionView, handleView, type HandleView, stubViews } from './calls.js';
import { canCross, isRecursive, nativePartsOf } from './crossing.js';
import { cppName } from './escape.js';
import type { Requests } from './requests.js';
import {
  cppComment,
  initialiser,
  isIndirect,
  isWideEnum,
  literalCode,
  memberName,
  memberType,
  namespaceOf,
  ownedType,
  parameterType,
  partsByValue,
  qualified,
} from './types.js';

interface Line {
  readonly comment: Comment;
  readonly declaration: string;
}

interface EnumView {
  readonly comment: Comment;
  readonly name: string;
  readonly type: string;
  /** For flags, `|` and the like. */
  readonly operators: readonly string[];
  readonly members: readonly Line[];
}

interface StructView {
  readonly comment: Comment;
  readonly name: string;
  readonly fields: readonly Line[];
  /** The statements by which its members go into a message, or come out of one. */
  readonly carried: readonly string[];
}

export interface HeaderContent {
  readonly namespace: string;
  readonly constants: readonly Line[];
  readonly enums: readonly EnumView[];
  readonly aliases: readonly Line[];
  readonly handles: readonly HandleView[];
  readonly structs: readonly StructView[];
  readonly stubs: readonly FunctionView[];
  readonly bases: readonly BaseView[];
}

/** `items`, each after those among them that it needs. */
function ordered<T extends Type>(items: readonly T[], needs: (type: Type) => readonly Type[]): T[] {
  const [wanted, seen, result] = [new Set<Type>(items), new Set<Type>(), [] as T[]];
  const visit = (type: Type): void => {
    if (seen.size === seen.add(type).size) return;
    needs(type).forEach(visit);
    if (wanted.has(type)) result.push(type as T);
  };
  items.forEach(visit);
  return result;
}

function constantLine(constant: Constant): Line {
  const type = holds(constant.type, 'text') ? 'std::string_view' : ownedType(unalias(constant.type));
  const declaration = `constexpr ${type} ${cppName(constant.name)} = ${literalCode(constant.value!, constant.type)};`;
  return { comment: cppComment(constant), declaration };
}

/** `~` stays within the members, as a call would refuse any other bit. */
function operatorsOf(type: Enum, bits: string): string[] {
  const name = qualified(type);
  return [
    ...['|', '&', '^'].flatMap((sign) => [
      `constexpr ${name} operator${sign}(${name} a, ${name} b) { return ${name}(${bits}(a) ${sign} ${bits}(b)); }`,
      `constexpr ${name}& operator${sign}=(${name}& a, ${name} b) { return a = a ${sign} b; }`,
    ]),
    `constexpr ${name} operator~(${name} a) { return a ^ ${name}(0x${maskOf(type.members).toString(16)}); }`,
    `constexpr bool operator!(${name} a) { return a == ${name}{}; }`,
  ];
}

function enumView(type: Enum): EnumView {
  const flags = type.kind === 'flags';
  const members = type.members.map((member, index) => {
    // Members that have one text are one value.
    const position = type.textual ? type.members.findIndex(({ text }) => text === member.text) : index;
    const value = type.textual ? position : flags ? `0x${member.value.toString(16)}` : member.value;
    return { comment: cppComment(member), declaration: `${cppName(member.name)} = ${value},` };
  });
  const bits = `std::${flags ? 'u' : ''}int${type.wide || isWideEnum(type) ? 64 : 32}_t`;
  return {
    comment: cppComment(type),
    name: cppName(type.name),
    type: bits,
    members,
    operators: flags ? operatorsOf(type, bits) : [],
  };
}

function aliasLine(type: Alias | Callback): Line {
  const signature = ({ params, returns }: Callback): string =>
    `${returns ? ownedType(returns) : 'void'}(${params.map((each) => parameterType(each.type, 'given')).join(', ')})`;
  const target = type.kind === 'alias' ? ownedType(nonNullable(type.type)) : `actiongen::Callback<${signature(type)}>`;
  return { comment: cppComment(type), declaration: `using ${cppName(type.name)} = ${target};` };
}

function structView(struct: Struct): StructView {
  const fields = struct.fields.map((field) => {
    const [{ type }, name] = [field, memberName(field, struct)];
    // An initialiser would need the struct to be complete.
    const start = isRecursive(field, struct)
      ? ''
      : type.kind === 'const'
        ? ` = ${literalCode(type.value, type)}`
        : initialiser(field);
    const prefix = type.kind === 'const' ? 'static constexpr ' : '';
    return { comment: cppComment(field), declaration: `${prefix}${memberType(field, struct)} ${name}${start};` };
  });
  const sent = struct.fields.filter(({ type }) => type.kind !== 'const');
  const nameOf = (field: (typeof sent)[number]): string => `value.${memberName(field, struct)}`;
  const carried = sent.length > 0 ? [`wire(${sent.map(nameOf).join(', ')});`, ...limitsOf(sent, 'wire', nameOf)] : [];
  return { comment: cppComment(struct), name: cppName(struct.name), fields, carried };
}

/** What has to be complete before a type is. Lists count too, except where they lead back, so that defaults can be spelled. */
function neededBy(type: Type): readonly Type[] {
  if (type.kind !== 'struct') return type.kind === 'list' || type.kind === 'record' ? [type.of] : partsByValue(type);
  const byValue = (each: Type): readonly Type[] =>
    each.kind === 'struct' ? [each] : partsByValue(each).flatMap(byValue);
  return type.fields.flatMap((field) =>
    isIndirect(field, type) ? [] : isRecursive(field, type) ? byValue(field.type) : [field.type],
  );
}

export function headerContent(
  requests: Requests,
  library: Library,
  declarations: readonly Declaration[],
): HeaderContent {
  const actions = declarations.filter((each) => each.kind === 'action');
  const classes = declarations
    .filter((each) => each.kind === 'class')
    .sort((a, b) => lineage(a).length - lineage(b).length);
  const aliases = declarations.filter((each) => each.kind === 'alias' || each.kind === 'callback').filter(canCross);
  const structs = declarations.filter((each) => each.kind === 'struct').filter(canCross);
  const object = (): HandleView => ({
    comment: cppComment({
      doc: 'A handle on any object. It can be kept: once the object is freed, calls give NoMatchingObject.',
      deprecated: undefined,
    }),
    name: 'Object',
    base: 'actiongen::detail::Handle',
    members: actions.flatMap((action) => actionMembers(requests, action)),
  });
  return {
    namespace: namespaceOf(library),
    constants: declarations.filter((each) => each.kind === 'constant').map(constantLine),
    enums: declarations.filter((each): each is Enum => each.kind === 'enum' || each.kind === 'flags').map(enumView),
    aliases: ordered(aliases, (type) => (type.kind === 'struct' ? [] : nativePartsOf(type))).map(aliasLine),
    handles: library.uses.length === 0 ? [object()] : classes.map((each) => handleView(requests, each)),
    structs: ordered(structs, neededBy).map(structView),
    stubs: actions.flatMap((action) => stubViews(requests, action)),
    bases: classes.filter(({ native }) => native && !library.specifier).map((each) => baseView(requests, each)),
  };
}
