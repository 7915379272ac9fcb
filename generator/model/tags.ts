// Finds the `const` fields that tell the structs of a union apart.
import { memoise, memoiseByList } from './memo.js';
import type { Literal, Struct, Type } from './model.js';
import { hasLimits, leavesOf, optionsOf } from './types.js';

/** Structs of a union that share a `const` field. */
export interface Tagging {
  readonly kind: 'tagging';
  /** The field's TypeScript name. */
  readonly key: string;
  readonly structs: readonly Struct[];
  /** What each value of the field names: a struct, or several that a further tag tells apart. */
  readonly branches: ReadonlyMap<Literal, Struct | Tagging>;
  /** Structs that no tag tells apart, here or in a branch. */
  readonly clash: Clash | undefined;
}

/** Structs that have the same value in each of the `const` fields that they all have. */
export interface Clash {
  readonly structs: readonly Struct[];
  /** The last tag that led to the structs. */
  readonly key: string;
}

/** One thing that a union tries to take a value as: a type, or a group of structs that a tag tells apart. */
export type Choice = Type | Tagging;

export const isTagging = (choice: Choice): choice is Tagging => choice.kind === 'tagging';

export const typesOf = (choice: Choice): readonly Type[] => (isTagging(choice) ? choice.structs : [choice]);

export function tagOf({ fields }: Struct, key: string): Literal | undefined {
  const type = fields.find((field) => field.key === key)?.type;
  return type?.kind === 'const' ? type.value : undefined;
}

const plainLeavesOf = (union: Type): Type[] => leavesOf(union, (alias) => !hasLimits(alias));

/** Lists the structs that have a `const` field, under the key of each such field. */
export function listStructsByTag(choices: readonly Choice[]): Map<string, Struct[]> {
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

/** Structs that share the `const` field `key`, sorted into groups by its value. */
interface Split {
  readonly key: string;
  readonly structs: readonly Struct[];
  readonly groups: ReadonlyMap<Literal, readonly Struct[]>;
}

function splitByValue(key: string, structs: readonly Struct[]): Split {
  const groups = new Map<Literal, Struct[]>();
  for (const struct of structs) {
    const tag = tagOf(struct, key)!;
    if (!groups.has(tag)) groups.set(tag, []);
    groups.get(tag)!.push(struct);
  }
  return { key, structs, groups };
}

/**
 * Chooses a tag: the `const` field that the most structs share. Among equals it is the first whose values all differ, or
 * else the first that has more than one value.
 */
function chooseTag(choices: readonly Choice[]): Split | undefined {
  const rank = ({ structs, groups }: Split): number => Number(groups.size === structs.length) + Number(groups.size > 1);
  return [...listStructsByTag(choices)]
    .map(([key, structs]) => splitByValue(key, structs))
    .sort((a, b) => b.structs.length - a.structs.length || rank(b) - rank(a))[0];
}

/** Makes the tagging of a split. Structs with one value are told apart by a further tag, which they must all have. */
function toTagging({ key, structs, groups }: Split): Tagging {
  const branches = new Map<Literal, Struct | Tagging>();
  let clash: Clash | undefined;
  for (const [tag, group] of groups) {
    // The group shares `key`, so it shares whichever tag is chosen.
    const further = group.length > 1 ? chooseTag(group) : undefined;
    const branch = further && further.groups.size > 1 ? toTagging(further) : group[0]!;
    if (isTagging(branch)) clash ??= branch.clash;
    else if (further) clash ??= { structs: group, key };
    branches.set(tag, branch);
  }
  return { kind: 'tagging', key, structs, branches, clash };
}

/** Finds the tagging of each struct that shares a `const` field with another. */
function findTaggings(leaves: readonly Type[]): Map<Type, Tagging> {
  const taggings = new Map<Type, Tagging>();
  for (let split = chooseTag(leaves); split && split.structs.length > 1;) {
    const tagging = toTagging(split);
    for (const struct of split.structs) taggings.set(struct, tagging);
    split = chooseTag(leaves.filter((leaf) => !taggings.has(leaf)));
  }
  return taggings;
}

const hasTags = memoise((option: Type) => listStructsByTag(plainLeavesOf(option)).size > 0);

/** Works out the tags of a union from those options that have any, so that `Node | A` and `Node | B` share the work. */
const groupTaggedOptions = memoiseByList((options) => {
  const leaves = [...new Set(options.flatMap(plainLeavesOf))];
  const taggings = findTaggings(leaves);
  const listChoices = (option: Type): Choice[] => [
    ...new Set(plainLeavesOf(option).map((leaf) => taggings.get(leaf) ?? leaf)),
  ];
  return {
    keys: [...listStructsByTag(leaves).keys()],
    choices: new Map(options.map((option) => [option, listChoices(option)])),
  };
});

const findTags = memoise((union: Type) => groupTaggedOptions(optionsOf(union).filter(hasTags)));

/**
 * Lists a union's options, with each named type that has no limits replaced by its own options. Structs that share a
 * tag become one choice, in the place of the first of them.
 */
export const flatChoicesOf = memoise((union: Type): readonly Choice[] => [
  ...new Set(optionsOf(union).flatMap((option) => findTags(union).choices.get(option) ?? plainLeavesOf(option))),
]);

export const taggingsOf = (union: Type): Tagging[] => flatChoicesOf(union).filter(isTagging);

export const tagKeysOf = (union: Type): readonly string[] => findTags(union).keys;

/**
 * Lists what a union tries a value as. Named types are replaced by their options only if the union has a tag, as that
 * bears on the structs inside them.
 */
export const choicesOf = (union: Type & { kind: 'union' }): readonly Choice[] =>
  tagKeysOf(union).length > 0 ? flatChoicesOf(union) : union.options;

/** Lists the keys that the structs of a choice declare. */
const declaredKeysOf = memoise(
  (choice: Choice) =>
    new Set(typesOf(choice).flatMap((type) => (type.kind === 'struct' ? type.fields.map(({ key }) => key) : []))),
);

/** Lists those of a union's `tagKeys` that an object must lack to be taken as `choice`. */
export const barredKeysOf = (choice: Choice, tagKeys: readonly string[]): string[] =>
  isTagging(choice) || choice.kind === 'struct' ? tagKeys.filter((key) => !declaredKeysOf(choice).has(key)) : [];
