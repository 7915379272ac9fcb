import { BUILTINS } from './builtins.js';
import type {
  Action,
  Call,
  Class,
  Declaration,
  Enum,
  Field,
  Library,
  Limits,
  Member,
  Slot,
  Type,
  Value,
} from './model.js';
import { firstOption, formatLiteral, holds, optionsOf, partsOf } from './types.js';

/** Lists a class and its bases, the root first. */
export function listLineage(definition: Class): Class[] {
  const classes = [];
  for (let each: Class | undefined = definition; each; each = each.base) classes.unshift(each);
  return classes;
}

export const allFields = (definition: Class): Field[] => listLineage(definition).flatMap((each) => each.fields);
export const allMethods = (definition: Class): Call[] => listLineage(definition).flatMap((each) => each.methods);

export function allActions(definition: Class): Action[] {
  const actions = new Set<Action>();
  for (const each of listLineage(definition)) {
    for (const action of each.hidden) actions.delete(action);
    for (const { action } of each.actions) actions.add(action);
  }
  return [...actions];
}

export const declarationsOf = (library: Library): Declaration[] => library.files.flatMap((file) => file.declarations);
export const classesOf = (library: Library): Class[] => declarationsOf(library).filter((each) => each.kind === 'class');

/** Lists every library that `library` uses, directly or not. */
export function dependenciesOf(library: Library): Library[] {
  const reached = new Set(library.uses);
  for (const each of reached) for (const used of each.uses) reached.add(used);
  return [...reached];
}

/** Returns the standard `ERR`, whatever the project calls by that name. */
export const errorEnumOf = (library: Library): Enum => (library.uses[0] ?? library).types.get('ERR') as Enum;

const typesOf = ({ params, results }: Call): Type[] => [...params, ...results].map(({ type }) => type);

function referencesOf(each: Declaration | Type): readonly (Declaration | Type)[] {
  if (each.kind === 'action') return [...typesOf(each), errorEnumOf(each.file.library)];
  if (each.kind === 'constant') return [];
  if (each.kind === 'callback')
    return [...each.params.map(({ type }) => type), ...(each.returns ? [each.returns] : [])];
  if (each.kind !== 'class') return partsOf(each);
  const { base, fields, methods, file } = each;
  return [
    ...(base ? [base] : []),
    ...allActions(each),
    ...fields.map(({ type }) => type),
    ...methods.flatMap(typesOf),
    errorEnumOf(file.library),
  ];
}

/** Lists the declarations that `declaration` names, directly or inside a list, a union or the like. */
export function listDirectReferences(declaration: Declaration): Declaration[] {
  const listDeclarations = (each: Declaration | Type): Declaration[] =>
    'file' in each ? [each] : partsOf(each).flatMap(listDeclarations);
  return referencesOf(declaration).flatMap(listDeclarations);
}

/** Lists `declarations` and all that they refer to, directly or not. */
export function listReachable(declarations: readonly Declaration[]): Declaration[] {
  const reached = new Set<Declaration | Type>(declarations);
  for (const each of reached) for (const other of referencesOf(each)) reached.add(other);
  return [...reached].filter((each) => 'file' in each);
}

export const maskOf = (members: readonly Member[]): bigint => members.reduce((all, { value }) => all | value, 0n);

/** Returns the value that a type starts with. */
function zeroOf(type: Type): Value {
  switch (type.kind) {
    case 'builtin':
      return holds(type, 'bytes') ? { kind: 'bytes', bytes: [] } : { kind: 'literal', value: BUILTINS[type.name].zero };
    case 'const':
      return { kind: 'literal', value: type.value };
    case 'enum':
      return { kind: 'members', type, members: type.members.slice(0, 1) };
    case 'flags':
      return { kind: 'members', type, members: [] };
    case 'list':
      return { kind: 'list', items: [] };
    case 'record':
      return { kind: 'record', entries: [] };
    case 'struct':
      return { kind: 'record', type, entries: [] };
    case 'union':
    case 'alias':
      return zeroOf(firstOption(type));
    case 'nullable':
    case 'class':
    case 'callback':
    case 'external':
      return { kind: 'literal', value: null };
  }
}

/** Returns the value that a slot starts with: its default, or else the zero of its type. */
export const startOf = (slot: Slot): Value => slot.default ?? zeroOf(slot.type);

/** Returns the number that `min` and `max` apply to: a value's length, or the value itself if it is a number. */
export function sizeOf(value: Value): number | bigint | undefined {
  if (value.kind === 'list') return value.items.length;
  if (value.kind === 'bytes') return value.bytes.length;
  if (value.kind !== 'literal' || value.value === null || typeof value.value === 'boolean') return undefined;
  return typeof value.value === 'string' ? value.value.length : value.value;
}

/** Returns the limit that a value breaks, if it breaks one. */
export function findBrokenLimit(value: Value, { min, max, pattern }: Limits): keyof Limits | undefined {
  const size = sizeOf(value);
  if (size === undefined) return undefined;
  if (size < (min ?? size)) return 'min';
  if (size > (max ?? size)) return 'max';
  const isMatch =
    pattern === undefined || value.kind !== 'literal' || new RegExp(pattern, 'u').test(String(value.value));
  return isMatch ? undefined : 'pattern';
}

/** Lists all the limits that may apply to a slot's starting value. */
function listLimitsOnStart(slot: Limits & { readonly type: Type }): Limits[] {
  const [first] = optionsOf(slot.type);
  return [slot, ...(first.kind === 'alias' ? listLimitsOnStart(first) : [])];
}

/**
 * Whether a caller could give `value`. The starting value of a field that it leaves out may break that field's limits.
 */
export function isAcceptable(value: Value, seen = new Set<Slot>()): boolean {
  if (value.kind === 'list') return value.items.every((item) => isAcceptable(item, seen));
  if (value.kind !== 'record') return true;
  const given = new Map(value.entries);
  if (!value.type) return [...given.values()].every((each) => isAcceptable(each, seen));
  return value.type.fields.every((field) => {
    if (!given.has(field.key)) {
      if (seen.has(field)) return true;
      seen.add(field);
    }
    const each = given.get(field.key) ?? startOf(field);
    const isWithin =
      given.has(field.key) ||
      !!field.default ||
      !listLimitsOnStart(field).some((limits) => findBrokenLimit(each, limits));
    return isWithin && !field.sizeOf && isAcceptable(each, seen);
  });
}

/** Formats a value as the IDL spells it. */
export function formatValue(value: Value): string {
  switch (value.kind) {
    case 'literal':
      return formatLiteral(value.value);
    case 'members':
      return value.members.map(({ name }) => name).join(' | ') || '0';
    case 'bytes':
      return `[${value.bytes.join(', ')}]`;
    case 'list':
      return `[${value.items.map(formatValue).join(', ')}]`;
    case 'record':
      return `{ ${value.entries.map(([key, each]) => `${key}: ${formatValue(each)}`).join(', ')} }`;
  }
}
