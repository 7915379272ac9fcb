// Describes another package's definitions, so that the runtime can tell whether the installed release still has them.
// runtime/plugins/traits.ts describes what is loaded in the same words, and a property test holds the two together.
import type { Action, Call, Class, Declaration, Slot, Type } from '../../model/model.js';
import { hasMethod } from '../../model/names.js';
import { allActions, allFields, allMethods } from '../../model/queries.js';
import { isOptional } from '../../model/types.js';

/** What each member of a definition is. */
type Traits = readonly (readonly [member: string, trait: string])[];

export interface Description {
  readonly name: string;
  readonly traits: Traits;
}

const REPRESENTATIONS: readonly (readonly [RegExp, string])[] = [
  [/^(?:u?int(?:8|16|32)|uid|classid)$/, 'integer'],
  [/^u?int64$/, 'bigint'],
  [/^(?:double|float32)$/, 'number'],
];

const describeLeaf = (name: string): string => REPRESENTATIONS.find(([names]) => names.test(name))?.[1] ?? name;

/** Lists and records are described to this depth, as a type may contain itself. */
const MOST_LEVELS = 4;

/** Describes each kind of value that a type has. `depth` counts the lists and records around the type. */
function listOptions(type: Type, depth: number): string[] {
  switch (type.kind) {
    case 'const':
      return [`${typeof type.value} ${String(type.value)}`];
    case 'nullable':
      return [...listOptions(type.of, depth), 'null'];
    case 'union':
      return [...new Set(type.options.flatMap((option) => listOptions(option, depth)))];
    case 'list':
    case 'record':
      return [`${type.kind}<${depth < MOST_LEVELS ? describeType(type.of, depth + 1) : ''}>`];
    case 'alias':
      return listOptions(type.type, depth);
    case 'builtin':
    case 'enum':
    case 'flags':
    case 'struct':
    case 'class':
    case 'external':
    case 'callback':
      return [describeLeaf(type.name)];
  }
}

/** Says what values a type has in TypeScript, so that its spelling and its limits do not count. */
function describeType(type: Type, depth = 0): string {
  return [...new Set(listOptions(type, depth))].sort().join(' | ');
}

const describeSlot = (slot: Slot, place = ''): string =>
  `${isOptional(slot) ? 'optional ' : ''}${place}${describeType(slot.type)}`;

export function describeCall({ name, params, results, async }: Call): Description {
  const traits: Traits = [
    ...params.map((slot, index) => [slot.key, describeSlot(slot, `parameter ${index + 1}: `)] as const),
    ...results.map(({ key, type }, index) => [`result ${index + 1}`, `${key}: ${describeType(type)}`] as const),
    ...(async ? [['a promise', 'async'] as const] : []),
  ];
  return { name: `${name}()`, traits };
}

/** Returns the key under which a class lists an action for the runtime. */
export const memberOf = (action: Action): string => (hasMethod(action) ? action.key : `$${action.name}`);

/**
 * Describes a class by all its members. Built-in actions are left out, as the runtime supports those whether or not a
 * class lists them.
 */
function describeClass(definition: Class): Description {
  const actions = allActions(definition).filter(({ builtin }) => !builtin);
  const traits: Traits = [
    ...allFields(definition).map(({ key, type }) => [key, describeType(type)] as const),
    ...actions.map((action) => [memberOf(action), `${action.name}()`] as const),
    ...allMethods(definition).map(({ key, name }) => [key, `${name}()`] as const),
  ];
  return { name: definition.name, traits };
}

export function describeDeclaration(declaration: Declaration): Description {
  const { name } = declaration;
  switch (declaration.kind) {
    case 'action':
      return describeCall(declaration);
    case 'class':
      return describeClass(declaration);
    case 'enum':
    case 'flags':
      return { name, traits: declaration.members.map((member) => [member.name, member.text ?? String(member.value)]) };
    case 'struct':
      return { name, traits: declaration.fields.map((field) => [field.key, describeSlot(field)]) };
    case 'alias':
      return { name, traits: [['its type', describeType(declaration)]] };
    case 'constant':
      return { name, traits: [['value', String(declaration.value)]] };
    case 'external':
    case 'callback':
      return { name, traits: [] };
  }
}
