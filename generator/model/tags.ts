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

/** One thing that a union tries to take a value as: a type, or a group of structs that a tag tells apart. */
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

/** Lists the structs that have a `const` field, under the key of each such field. */
function listStructsByTag(choices: readonly Choice[]): Map<string, Struct[]> {
  const sharing = new Map<string, Struct[]>();
  for (const struct of choices.filter((choice) => choice.kind === 'struct')) {
    for (const { key, type } of struct.fields) {
      if (type.kind !== 'const') continue;
      if (!sharing.has(key)) sharing.set(key, []);
      sharing.get(key)!.push(struct);
    }
  }
  return sharing;
}

/**
 * Replaces the structs that share a `const` field with one tagging. The field that the most structs share is taken
 * first; among equals, the first field whose values all differ.
 */
function groupByTag(choices: readonly Choice[]): readonly Choice[] {
  const [best] = [...listStructsByTag(choices)]
    .map(([key, structs]): Tagging => ({ kind: 'tagging', key, structs, clash: findClash(key, structs) }))
    .sort((a, b) => b.structs.length - a.structs.length || Number(!!a.clash) - Number(!!b.clash));
  if (!best || best.structs.length < 2) return choices;
  const members = new Set<Choice>(best.structs);
  const grouped = choices.flatMap<Choice>((each) => {
    if (each === best.structs[0]) return best;
    return members.has(each) ? [] : each;
  });
  return groupByTag(grouped);
}

/**
 * Lists a union's options, with each named type that has no limits replaced by its own options. Structs that share a
 * tag become one choice, in the place of the first of them.
 */
export const flatChoicesOf = (union: Type): readonly Choice[] => groupByTag(plainLeavesOf(union));

export const taggingsOf = (union: Type): Tagging[] => flatChoicesOf(union).filter(isTagging);

export const tagKeysOf = (union: Type): string[] => [...listStructsByTag(plainLeavesOf(union)).keys()];

/**
 * Lists what a union tries a value as. Named types are replaced by their options only if the union has a tag, as that
 * bears on the structs inside them.
 */
export const choicesOf = (union: Type & { kind: 'union' }): readonly Choice[] =>
  tagKeysOf(union).length > 0 ? flatChoicesOf(union) : union.options;

/** Lists those of a union's `tagKeys` that an object must lack to be taken as `choice`. */
export function barredKeysOf(choice: Choice, tagKeys: readonly string[]): string[] {
  const structs = typesOf(choice).filter((type) => type.kind === 'struct');
  const isDeclared = (key: string): boolean => structs.some(({ fields }) => fields.some((field) => field.key === key));
  return structs.length > 0 ? tagKeys.filter((key) => !isDeclared(key)) : [];
}
