// Finds the `const` field that tells the structs of a union apart.
import type { Literal, Struct, Type } from './model.js';
import { hasLimits, leavesOf } from './types.js';

export interface Tagging {
  /** The field's TypeScript name. */
  readonly key: string;
  readonly structs: readonly Struct[];
  /** The union's options in order, with `structs` as one, in the place of the first. */
  readonly options: readonly (Type | Struct[])[];
  /** Two structs that have the same tag. */
  readonly clash: readonly [Struct, Struct] | undefined;
}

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

const hasTag = ({ fields }: Struct): boolean => fields.some(({ type }) => type.kind === 'const');

const plainLeavesOf = (union: Type): Type[] => leavesOf(union, (alias) => !hasLimits(alias));

/** The structs that have a `const` field, by its key. */
function structsByTag(leaves: readonly Type[]): Map<string, Struct[]> {
  const sharing = new Map<string, Struct[]>();
  for (const leaf of leaves) {
    for (const { key, type } of leaf.kind === 'struct' ? leaf.fields : [])
      if (type.kind === 'const') (sharing.get(key) ?? sharing.set(key, []).get(key)!).push(leaf as Struct);
  }
  return sharing;
}

export const tagKeysOf = (union: Type): string[] => [...structsByTag(plainLeavesOf(union)).keys()];

/** Of a union's `tagKeys`, those that an object must lack to be taken as `option`. */
export const barredKeysOf = (option: Type, tagKeys: readonly string[]): string[] =>
  option.kind === 'struct' && !hasTag(option)
    ? tagKeys.filter((key) => !option.fields.some((field) => field.key === key))
    : [];

/** It is the field that the most structs share; among equals, the first whose values all differ. */
export function taggingOf(union: Type): Tagging | undefined {
  const leaves = plainLeavesOf(union);
  const [best] = [...structsByTag(leaves)]
    .map(([key, structs]) => ({ key, structs, clash: findClash(key, structs) }))
    .sort((a, b) => b.structs.length - a.structs.length || Number(!!a.clash) - Number(!!b.clash));
  if (!best || best.structs.length < 2) return undefined;
  const grouped = new Set<Type>(best.structs);
  const options = leaves.flatMap<Type | Struct[]>((leaf) =>
    leaf === best.structs[0] ? [best.structs] : grouped.has(leaf) ? [] : leaf,
  );
  return { ...best, options };
}

/** What a value is tried as. If there is a tag, named types are opened, as it bears on the structs inside them. */
export const choicesOf = (union: Type & { kind: 'union' }, tagKeys: readonly string[]): Tagging['options'] =>
  tagKeys.length === 0 ? union.options : (taggingOf(union)?.options ?? plainLeavesOf(union));
