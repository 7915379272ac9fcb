// Finds the `const` fields that tell the structs of a union apart.
import type { Literal, Struct, Type } from './model.js';
import { hasLimits, leavesOf } from './types.js';

/** Structs of a union that share a `const` field. */
export interface Tagging {
  readonly kind: 'tagging';
  /** The field's TypeScript name. */
  readonly key: string;
  readonly structs: readonly Struct[];
  /** Two structs that have the same tag. */
  readonly clash: readonly [Struct, Struct] | undefined;
}

/** What a union tries a value as. */
export type Choice = Type | Tagging;

export const isTagging = (choice: Choice): choice is Tagging => choice.kind === 'tagging';

export const typesOf = (choice: Choice): readonly Type[] => (isTagging(choice) ? choice.structs : [choice]);

export function tagOf({ fields }: Struct, key: string): Literal | undefined {
  const type = fields.find((field) => field.key === key)?.type;
  return type?.kind === 'const' ? type.value : undefined;
}

function findClash(key: string, structs: readonly Struct[]): Tagging['clash'] {
  const byTag = new Map<unknown, Struct>();
  for (const struct of structs) {
    const earlier = byTag.get(tagOf(struct, key));
    if (earlier) return [earlier, struct];
    byTag.set(tagOf(struct, key), struct);
  }
  return undefined;
}

const plainLeavesOf = (union: Type): Type[] => leavesOf(union, (alias) => !hasLimits(alias));

/** The structs that have a `const` field, by its key. */
function structsByTag(choices: readonly Choice[]): Map<string, Struct[]> {
  const sharing = new Map<string, Struct[]>();
  for (const struct of choices.filter((choice) => choice.kind === 'struct')) {
    for (const { key, type } of struct.fields)
      if (type.kind === 'const') (sharing.get(key) ?? sharing.set(key, []).get(key)!).push(struct);
  }
  return sharing;
}

/** Groups first by the field that the most structs share; among equals, by the first whose values all differ. */
function groupedByTag(choices: readonly Choice[]): readonly Choice[] {
  const [best] = [...structsByTag(choices)]
    .map(([key, structs]): Tagging => ({ kind: 'tagging', key, structs, clash: findClash(key, structs) }))
    .sort((a, b) => b.structs.length - a.structs.length || Number(!!a.clash) - Number(!!b.clash));
  if (!best || best.structs.length < 2) return choices;
  const members = new Set<Choice>(best.structs);
  return groupedByTag(
    choices.flatMap<Choice>((each) => (each === best.structs[0] ? best : members.has(each) ? [] : each)),
  );
}

/** A union's options with named types opened, and structs that share a tag as one, in the place of the first. */
export const flatChoicesOf = (union: Type): readonly Choice[] => groupedByTag(plainLeavesOf(union));

export const taggingsOf = (union: Type): Tagging[] => flatChoicesOf(union).filter(isTagging);

export const tagKeysOf = (union: Type): string[] => [...structsByTag(plainLeavesOf(union)).keys()];

/** Named types are opened only if there is a tag, which bears on the structs inside them. */
export const choicesOf = (union: Type & { kind: 'union' }): readonly Choice[] =>
  tagKeysOf(union).length > 0 ? flatChoicesOf(union) : union.options;

/** Of a union's `tagKeys`, those that an object must lack to be taken as `choice`. */
export function barredKeysOf(choice: Choice, tagKeys: readonly string[]): string[] {
  const structs = typesOf(choice).filter((type) => type.kind === 'struct');
  const isDeclared = (key: string): boolean => structs.some(({ fields }) => fields.some((field) => field.key === key));
  return structs.length > 0 ? tagKeys.filter((key) => !isDeclared(key)) : [];
}
