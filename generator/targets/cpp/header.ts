// The view of one header. Its declarations are in an order in which C++ can take them.
import { Graph } from '../../model/graph.js';
import type {
  Alias,
  Callback,
  Constant,
  Declaration,
  Enum,
  Library,
  Member,
  Slot,
  Struct,
  Type,
} from '../../model/model.js';
import { listLineage, maskOf } from '../../model/queries.js';
import { holds, nonNullable, unalias } from '../../model/types.js';
import type { Comment } from '../typescript/comments.js';
import { baseView, type BaseView, limitsOf } from './bases.js';
import { actionMemberViews, type FunctionView, handleView, type HandleView, stubViews } from './calls.js';
import { canCross, isRecursive, nativePartsOf } from './crossing.js';
import { toCppName } from './escape.js';
import type { Requests } from './requests.js';
import {
  initialiserText,
  isIndirect,
  isWideEnum,
  listPartsByValue,
  literalText,
  memberNameOf,
  memberTypeOf,
  namespaceOf,
  ownedTypeOf,
  parameterTypeOf,
  qualifyName,
  toCppComment,
} from './types.js';

interface Line {
  readonly comment: Comment;
  readonly declaration: string;
}

interface EnumView {
  readonly comment: Comment;
  readonly name: string;
  readonly type: string;
  /** The definitions of `|` and the other operators of flags. Empty for an enum. */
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

/**
 * Sorts `items` so that each comes after those among them that it needs. `declared` is all that their header declares:
 * what another header declares cannot lead back to them.
 */
function sortByNeeds<T extends Type>(
  items: readonly T[],
  declared: ReadonlySet<Declaration>,
  needs: (type: Type) => readonly Type[],
): T[] {
  const wanted = new Set<Type>(items);
  const graph = new Graph((type: Type) => ('file' in type && !declared.has(type) ? [] : needs(type)));
  return items.flatMap((item) => graph.findNewCircles(item).flat()).filter((type): type is T => wanted.has(type));
}

function constantView(constant: Constant): Line {
  const type = holds(constant.type, 'text') ? 'std::string_view' : ownedTypeOf(unalias(constant.type));
  const declaration = `constexpr ${type} ${toCppName(constant.name)} = ${literalText(constant.value!, constant.type)};`;
  return { comment: toCppComment(constant), declaration };
}

/**
 * Returns the definitions of the operators of flags. `~` stays within the members, as a call would refuse any other
 * bit.
 */
function operatorsOf(type: Enum, bits: string): string[] {
  const name = qualifyName(type);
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
  const valueOf = (member: Member): string => {
    // Members that have one text are one value.
    if (type.textual) return String(type.members.findIndex(({ text }) => text === member.text));
    return flags ? `0x${member.value.toString(16)}` : String(member.value);
  };
  const members = type.members.map((member) => ({
    comment: toCppComment(member),
    declaration: `${toCppName(member.name)} = ${valueOf(member)},`,
  }));
  const bits = `std::${flags ? 'u' : ''}int${type.wide || isWideEnum(type) ? 64 : 32}_t`;
  return {
    comment: toCppComment(type),
    name: toCppName(type.name),
    type: bits,
    members,
    operators: flags ? operatorsOf(type, bits) : [],
  };
}

function aliasView(type: Alias | Callback): Line {
  const signatureText = ({ params, returns }: Callback): string =>
    `${returns ? ownedTypeOf(returns) : 'void'}(${params.map((each) => parameterTypeOf(each.type, 'given')).join(', ')})`;
  const target =
    type.kind === 'alias' ? ownedTypeOf(nonNullable(type.type)) : `actiongen::Callback<${signatureText(type)}>`;
  return { comment: toCppComment(type), declaration: `using ${toCppName(type.name)} = ${target};` };
}

function memberInitialiserText(field: Slot, struct: Struct): string {
  // An initialiser would need the struct to be complete.
  if (isRecursive(field, struct)) return '';
  const { type } = field;
  return type.kind === 'const' ? ` = ${literalText(type.value, type)}` : initialiserText(field);
}

function structView(struct: Struct): StructView {
  const fields = struct.fields.map((field) => {
    const name = memberNameOf(field, struct);
    const start = memberInitialiserText(field, struct);
    const prefix = field.type.kind === 'const' ? 'static constexpr ' : '';
    return { comment: toCppComment(field), declaration: `${prefix}${memberTypeOf(field, struct)} ${name}${start};` };
  });
  const sent = struct.fields.filter(({ type }) => type.kind !== 'const');
  const nameOf = (field: Slot): string => `value.${memberNameOf(field, struct)}`;
  const carried = sent.length > 0 ? [`wire(${sent.map(nameOf).join(', ')});`, ...limitsOf(sent, 'wire', nameOf)] : [];
  return { comment: toCppComment(struct), name: toCppName(struct.name), fields, carried };
}

/**
 * Lists the types that have to be complete before `type` is. What a list holds counts too, so that defaults can be
 * spelled, except where the list leads back to its struct.
 */
function listNeededTypes(type: Type): readonly Type[] {
  if (type.kind !== 'struct')
    return type.kind === 'list' || type.kind === 'record' ? [type.of] : listPartsByValue(type);
  const listStructsByValue = (each: Type): readonly Type[] =>
    each.kind === 'struct' ? [each] : listPartsByValue(each).flatMap(listStructsByValue);
  return type.fields.flatMap((field) => {
    if (isIndirect(field, type)) return [];
    return isRecursive(field, type) ? listStructsByValue(field.type) : [field.type];
  });
}

export function buildHeaderContent(
  requests: Requests,
  library: Library,
  declarations: readonly Declaration[],
): HeaderContent {
  const declared = new Set(declarations);
  const actions = declarations.filter((each) => each.kind === 'action');
  const classes = declarations
    .filter((each) => each.kind === 'class')
    .sort((a, b) => listLineage(a).length - listLineage(b).length);
  const aliases = declarations.filter((each) => each.kind === 'alias' || each.kind === 'callback').filter(canCross);
  const structs = declarations.filter((each) => each.kind === 'struct').filter(canCross);
  const objectView = (): HandleView => ({
    comment: toCppComment({
      doc: 'A handle on any object. It can be kept: once the object is freed, calls give NoMatchingObject.',
      deprecated: undefined,
    }),
    name: 'Object',
    base: 'actiongen::detail::Handle',
    members: actions.flatMap((action) => actionMemberViews(requests, action)),
  });
  return {
    namespace: namespaceOf(library),
    constants: declarations.filter((each) => each.kind === 'constant').map(constantView),
    enums: declarations.filter((each): each is Enum => each.kind === 'enum' || each.kind === 'flags').map(enumView),
    aliases: sortByNeeds(aliases, declared, (type) => (type.kind === 'struct' ? [] : nativePartsOf(type))).map(
      aliasView,
    ),
    handles: library.uses.length === 0 ? [objectView()] : classes.map((each) => handleView(requests, each)),
    structs: sortByNeeds(structs, declared, listNeededTypes).map(structView),
    stubs: actions.flatMap((action) => stubViews(requests, action)),
    bases: classes.filter(({ native }) => native && !library.specifier).map((each) => baseView(requests, each)),
  };
}
