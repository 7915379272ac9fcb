// Types and slots as generated code describes them to the runtime, which gives the verdict on a value.
import type { Class, Limits, Slot, Type } from '../../model/model.js';
import { choicesOf, isTagging, type Tagging, tagKeysOf } from '../../model/tags.js';
import { findType, hasLimits, isSchema, leavesOf } from '../../model/types.js';
import { stringLiteral } from '../escape.js';
import { callText, objectText } from '../layout.js';
import { TYPESCRIPT_BUILTINS } from './builtins.js';
import type { ModuleScope } from './module-scope.js';
import { literalText, numberText, valueText } from './typescript.js';

/** A slot or a named type. */
export type Limited = Limits & Pick<Slot, 'type' | 'sizeOf'> & { readonly name?: string };

const isStruct = ({ kind }: Type): boolean => kind === 'struct';

/** Whether a union has a struct, and another struct or a schema whose copy of a value could lose that struct's keys. */
export function hasRivalStructs(union: Type): boolean {
  const first = findType(union, isStruct);
  if (!first) return false;
  if (findType(union, (each) => isStruct(each) && each !== first)) return true;
  const options = leavesOf(union);
  return options.some(
    (option) => findType(option, isSchema) && options.some((other) => other !== option && findType(other, isStruct)),
  );
}

/** The constant that holds the tagged structs of a union. */
export function taggedName(scope: ModuleScope, tagging: Tagging): string {
  const { key, structs } = tagging;
  const [first, second, third] = structs.map(({ name }) => name);
  const identity = `${key} ${structs.map((struct) => scope.value(struct)).join()}`;
  return scope.unions.nameOf(identity, tagging, `${first}Or${third ? 'Another' : second}Union`);
}

/** Names the constant that holds a pattern, after the first slot or named type that has it. */
export const patternName = (scope: ModuleScope, { name, pattern }: Limited): string =>
  scope.patterns.nameOf(pattern!, pattern!, `${name ?? ''}Pattern`);

/** The name of a class and that of its package, as arguments. */
export function classArguments({ name, file }: Class): string {
  const from = file.library.package;
  return [name, ...(from === undefined ? [] : [from])].map(stringLiteral).join(', ');
}

function unionType(scope: ModuleScope, union: Type & { kind: 'union' }): string {
  const options = choicesOf(union).map((choice) =>
    isTagging(choice) ? taggedName(scope, choice) : runtimeType(scope, choice),
  );
  if (options.length === 1) return options[0]!;
  if (tagKeysOf(union).length > 0) return callText('$.partlyTagged', options);
  return callText(hasRivalStructs(union) ? '$.union' : '$.oneOf', options);
}

function runtimeType(scope: ModuleScope, type: Type): string {
  switch (type.kind) {
    case 'builtin':
      return `$.${TYPESCRIPT_BUILTINS[type.name].runtime}`;
    case 'list':
    case 'record':
    case 'nullable':
      return `$.${type.kind}(${runtimeType(scope, type.of)})`;
    case 'union':
      return unionType(scope, type);
    case 'const':
      return `$.constant(${literalText(type.value)})`;
    case 'class':
      return `$.objectOf(${classArguments(type)})`;
    case 'callback':
      return `$.callbackOf(${stringLiteral(type.name)})`;
    case 'enum':
    case 'flags':
      return `$.${type.kind}${type.wide ? '64' : ''}Of(${stringLiteral(type.name)}, ${scope.value(type)})`;
    case 'struct':
    case 'alias':
    case 'external':
      return scope.value(type);
  }
}

function limitRules(scope: ModuleScope, holder: Limited): string[] {
  const { min, max, pattern } = holder;
  const rules = [];
  if (min !== undefined) rules.push(`min: ${numberText(min)}`);
  if (max !== undefined) rules.push(`max: ${numberText(max)}`);
  if (pattern !== undefined) rules.push(`pattern: ${patternName(scope, holder)}`);
  return rules;
}

/** A type that carries its limits itself. */
export function limitedType(scope: ModuleScope, holder: Limited): string {
  const type = runtimeType(scope, holder.type);
  return hasLimits(holder) ? callText('$.limited', [type, objectText(limitRules(scope, holder))]) : type;
}

/** The properties that describe a slot to the runtime, apart from its default. Slots know no patterns, so that a bundle without one has no code for them. */
export function slotRules(scope: ModuleScope, slot: Slot): string[] {
  const rules =
    slot.pattern === undefined
      ? [`type: ${runtimeType(scope, slot.type)}`, ...limitRules(scope, slot)]
      : [`type: ${limitedType(scope, slot)}`];
  if (slot.sizeOf) rules.push(`sizeOf: ${stringLiteral(slot.sizeOf.key)}`);
  return rules;
}

/** A function that gives the runtime's description of `slots`. Empty if there are none. */
export function slotSpecs(scope: ModuleScope, slots: readonly Slot[]): string {
  const specs = slots.map((slot) => {
    const rules = [...slotRules(scope, slot), ...(slot.default ? [`default: ${valueText(scope, slot.default)}`] : [])];
    return `${slot.key}: ${rules.length > 1 ? objectText(rules) : limitedType(scope, slot)}`;
  });
  return specs.length > 0 ? `() => (${objectText(specs)})` : '';
}
