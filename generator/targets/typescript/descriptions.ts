// Types and slots as generated code describes them to the runtime, which gives the verdict on a value.
import { memoise } from '../../model/memo.js';
import type { Callback, Class, Enum, Limits, Slot, Type } from '../../model/model.js';
import { canImport } from '../../model/packages.js';
import { listDirectReferences } from '../../model/queries.js';
import { listOldKeys, type Saved, savedKeyOf } from '../../model/saving.js';
import { choicesOf, isTagging, type Tagging, tagKeysOf } from '../../model/tags.js';
import { findType, hasLimits, hasSchema, hasStruct, leavesOf } from '../../model/types.js';
import { toStringLiteral } from '../escape.js';
import { arrayText, callText, objectText } from '../layout.js';
import { TYPESCRIPT_BUILTINS } from './builtins.js';
import { slotAboutText } from './metadata.js';
import type { ModuleScope } from './module-scope.js';
import { literalText, numberText, valueText } from './typescript.js';

/** A slot or a named type. */
export type Limited = Limits & Pick<Slot, 'type' | 'sizeOf'> & { readonly name?: string };

const isStruct = ({ kind }: Type): boolean => kind === 'struct';

/** Whether a union has a struct, and another struct or a schema whose copy of a value could lose that struct's keys. */
function hasRivalStructs(union: Type): boolean {
  const first = findType(union, isStruct);
  if (!first) return false;
  if (findType(union, (each) => isStruct(each) && each !== first)) return true;
  const options = leavesOf(union);
  return options.some((option) => hasSchema(option) && options.some((other) => other !== option && hasStruct(other)));
}

const hoistedUnionsOf = memoise((scope: ModuleScope) =>
  memoise((tagging: Tagging) => {
    const { key, structs } = tagging;
    const [first, second, third] = structs.map(({ name }) => name);
    const identity = `${key} ${structs.map((struct) => scope.value(struct)).join()}`;
    return scope.unions.nameOf(identity, tagging, `${first}Or${third ? 'Another' : second}Union`);
  }),
);

/** Names the constant that holds the tagged structs of a union, which the module then declares. */
export const hoistTaggedUnion = (scope: ModuleScope, tagging: Tagging): string => hoistedUnionsOf(scope)(tagging);

/** Names the constant that holds a pattern, after the first slot or named type that has it. */
export const hoistPattern = (scope: ModuleScope, { name, pattern }: Limited): string =>
  scope.patterns.nameOf(pattern!, pattern!, `${name ?? ''}Pattern`);

/** Returns the name of a class and that of its package, as arguments. */
export function classArgumentsText({ name, file }: Class): string {
  const from = file.library.package;
  return [name, ...(from === undefined ? [] : [from])].map(toStringLiteral).join(', ');
}

function unionTypeText(scope: ModuleScope, union: Type & { kind: 'union' }): string {
  const options = choicesOf(union).map((choice) =>
    isTagging(choice) ? hoistTaggedUnion(scope, choice) : runtimeTypeText(scope, choice),
  );
  if (options.length === 1) return options[0]!;
  if (tagKeysOf(union).length > 0) return callText('$.partlyTagged', options);
  return callText(hasRivalStructs(union) ? '$.union' : '$.oneOf', options);
}

function enumTypeText(scope: ModuleScope, type: Enum): string {
  const plain = `$.${type.kind}${type.wide ? '64' : ''}Of(${toStringLiteral(type.name)}, ${scope.value(type)})`;
  const pairs = type.members.flatMap((member) =>
    listOldKeys(member).map((was) => arrayText([was, savedKeyOf(member)].map(toStringLiteral))),
  );
  return pairs.length > 0 ? callText('$.withOldNames', [plain, arrayText(pairs)]) : plain;
}

/** Returns the type of a callback, with its signature if `actiongen/remote` can send it. */
function callbackTypeText(scope: ModuleScope, callback: Callback): string {
  const { name, params, returns, async } = callback;
  const canBeSent =
    (async || !returns) &&
    listDirectReferences(callback).every((each) => each.kind !== 'callback' && canImport(scope.library, each));
  if (!canBeSent) return `$.callbackOf(${toStringLiteral(name)})`;
  const signature = [
    ...(params.length > 0 ? [`params: ${slotSpecsText(scope, params)}`] : []),
    ...(returns ? [`returns: () => ${runtimeTypeText(scope, returns)}`] : []),
    ...(async ? ['async: true'] : []),
  ];
  return callText('$.callbackOf', [toStringLiteral(name), objectText(signature)]);
}

/** Returns the `was` of a class or a field. It is empty if there is none. */
export const wasText = (saved: Saved): string => (saved.was ? arrayText(listOldKeys(saved).map(toStringLiteral)) : '');

function runtimeTypeText(scope: ModuleScope, type: Type): string {
  switch (type.kind) {
    case 'builtin':
      return `$.${TYPESCRIPT_BUILTINS[type.name].runtime}`;
    case 'list':
    case 'record':
    case 'nullable':
      return `$.${type.kind}(${runtimeTypeText(scope, type.of)})`;
    case 'union':
      return unionTypeText(scope, type);
    case 'const': {
      const names = type.member ? [type.member.name, ...listOldKeys(type.member)] : [];
      return callText('$.constant', [literalText(type.value), ...names.map(toStringLiteral)]);
    }
    case 'class':
      return `$.objectOf(${classArgumentsText(type)})`;
    case 'callback':
      return callbackTypeText(scope, type);
    case 'enum':
    case 'flags':
      return enumTypeText(scope, type);
    case 'struct':
    case 'alias':
    case 'external':
      return scope.value(type);
  }
}

function listLimitRules(scope: ModuleScope, holder: Limited): string[] {
  const { min, max, pattern } = holder;
  const rules = [];
  if (min !== undefined) rules.push(`min: ${numberText(min)}`);
  if (max !== undefined) rules.push(`max: ${numberText(max)}`);
  if (pattern !== undefined) rules.push(`pattern: ${hoistPattern(scope, holder)}`);
  return rules;
}

/** Returns the runtime's description of a type, with the holder's limits in it. */
export function limitedTypeText(scope: ModuleScope, holder: Limited): string {
  const type = runtimeTypeText(scope, holder.type);
  return hasLimits(holder) ? callText('$.limited', [type, objectText(listLimitRules(scope, holder))]) : type;
}

/**
 * Lists the properties that describe a slot to the runtime, apart from its default. A pattern goes into the type: the
 * runtime's slots know no patterns, so that a bundle without one has no code for them.
 */
export function listSlotRules(scope: ModuleScope, slot: Slot): string[] {
  const rules =
    slot.pattern === undefined
      ? [`type: ${runtimeTypeText(scope, slot.type)}`, ...listLimitRules(scope, slot)]
      : [`type: ${limitedTypeText(scope, slot)}`];
  if (slot.sizeOf) rules.push(`sizeOf: ${toStringLiteral(slot.sizeOf.key)}`);
  if (slot.was) rules.push(`was: ${wasText(slot)}`);
  const about = slotAboutText(scope, slot);
  if (about) rules.push(`about: ${about}`);
  return rules;
}

/** Returns a function that gives the runtime's description of `slots`. Empty if there are none. */
export function slotSpecsText(scope: ModuleScope, slots: readonly Slot[]): string {
  const specs = slots.map((slot) => {
    const rules = [
      ...listSlotRules(scope, slot),
      ...(slot.default ? [`default: ${valueText(scope, slot.default)}`] : []),
    ];
    return `${slot.key}: ${rules.length > 1 ? objectText(rules) : limitedTypeText(scope, slot)}`;
  });
  return specs.length > 0 ? `() => (${objectText(specs)})` : '';
}
