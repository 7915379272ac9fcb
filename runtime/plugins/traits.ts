// Describes the definitions that are loaded, in the words in which generated code records those that it was built with.
// The generator's side of this is targets/typescript/traits.ts. Released code holds these words, so they never change.
import type { Call } from '../core/definitions/descriptor.js';
import { type Definition, lineageOf } from '../core/definitions/levels.js';
import { type Type, listTypesIn } from '../core/values/reader.js';
import type { RecordSchema } from '../core/values/schema.js';
import type { Slot } from '../core/values/slots.js';

/** What each member of a definition is. One that a caller may leave out starts with `OPTIONAL`. */
export type Traits = Readonly<Record<string, string>>;
export const OPTIONAL = 'optional ';

/** A definition as it is loaded. */
export interface Description {
  readonly name: string;
  readonly traits: Traits;
  /** The struct or call itself. Any other definition may gain members without a word to its users. */
  readonly record?: Type;
}

const isStruct = (type: Type): type is RecordSchema<unknown> => type.kind === 'struct';

const REPRESENTATIONS: readonly (readonly [RegExp, string])[] = [
  [/^(?:u?int(?:8|16|32)|uid|classid)$/, 'integer'],
  [/^u?int64$/, 'bigint'],
  [/^(?:double|float32)$/, 'number'],
];

/** Lists and records are described to this depth, as a type may contain itself. */
const MOST_DEPTH = 4;

function describeLeaf(type: Type): string {
  if (type.kind === 'const') return `${typeof type.zero()} ${String(type.zero())}`;
  return REPRESENTATIONS.find(([names]) => names.test(type.name))?.[1] ?? type.name;
}

/** Describes each option of a type. `depth` counts the lists and records around the type. */
function listOptions(type: Type, depth: number): string[] {
  const { kind, parts, nullable } = type;
  if (!parts || isStruct(type)) return [describeLeaf(type)];
  if (kind === 'list' || kind === 'record') {
    const inner = depth < MOST_DEPTH ? describeType(parts[0]!, depth + 1) : '';
    return [`${kind}<${inner}>`];
  }
  const options = parts.flatMap((part) => listOptions(part, depth));
  return nullable ? [...options, 'null'] : options;
}

/** Says what values a type has in TypeScript, so that its spelling and its limits do not count. */
function describeType(type: Type, depth = 0): string {
  return [...new Set(listOptions(type, depth))].sort().join(' | ');
}

const describeSlot = ({ optional, rules }: Slot, place = ''): string =>
  `${optional ? OPTIONAL : ''}${place}${describeType(rules.type)}`;

function describeCall(call: Call): Description {
  const traits = [
    ...call.params.map((slot, index) => [slot.name, describeSlot(slot, `parameter ${index + 1}: `)]),
    ...call.results.map(({ name, rules }, index) => [`result ${index + 1}`, `${name}: ${describeType(rules.type)}`]),
    ...(call.async ? [['a promise', 'async']] : []),
  ];
  return { name: `${call.name}()`, traits: Object.fromEntries(traits) as Traits, record: call };
}

function describeNamed(type: Type): Description[] {
  const { name, members } = type;
  if ('results' in type) return [describeCall(type as Call)];
  if (members)
    return [{ name, traits: Object.fromEntries(Object.entries(members).map(([key, value]) => [key, String(value)])) }];
  if (isStruct(type))
    return [
      { name, traits: Object.fromEntries(type.slots.map((slot) => [slot.name, describeSlot(slot)])), record: type },
    ];
  return type.slots ? [{ name, traits: { 'its type': describeType(type) } }] : [];
}

/** Lists the types and calls that are in `root`, itself and its results too. */
export function listTypesAndCalls(root: Type): Type[] {
  const results = 'results' in root ? (root as Call).results.map(({ rules }) => rules.type) : [];
  return [root, ...results].flatMap(listTypesIn);
}

/** Describes these types and calls, and all that is in them. */
export const describeAll = (roots: readonly Type[]): Description[] =>
  [...new Set(roots.flatMap(listTypesAndCalls))].flatMap(describeNamed);

/** Describes an IDL class with all that it inherits, and the types and calls in it. */
export function describeClass(definition: Definition): Description[] {
  const lineage = lineageOf(definition);
  const fields = lineage.flatMap((each) => each.fields.map(({ slots }) => slots[0]!));
  const members = lineage.flatMap((each) => Object.entries(each.members));
  const traits = Object.fromEntries([
    ...fields.map(({ name, rules }) => [name, describeType(rules.type)]),
    ...members.map(([member, { name }]) => [member, `${name}()`]),
  ]) as Traits;
  const roots = [...fields.map(({ rules }) => rules.type), ...members.map(([, call]) => call)];
  return [{ name: definition.name, traits }, ...describeAll(roots)];
}
