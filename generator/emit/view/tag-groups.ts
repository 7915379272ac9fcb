// V8 runs a `switch` on strings as one comparison after another, and does not inline a long one. So the tags of a wide union
// are split into groups by one of their characters, and each group has a short function of its own.
import type { Literal } from '../../model/model.js';

/** Up to this many comparisons cost less than reading a character. */
const MOST_UNSPLIT = 12;

export interface TagGroups {
  /** The length of the shortest tag. */
  readonly shortest: number;
  /** Where the character is, as an expression over `tag`. */
  readonly position: string;
  /** The codes of each group's characters, and the indexes of its tags. */
  readonly groups: readonly { readonly codes: readonly number[]; readonly indexes: readonly number[] }[];
}

/** `codes` has a character of each tag. Those that few tags have share a group. */
function groupByCode(codes: readonly number[]): TagGroups['groups'] {
  const groups: { codes: number[]; indexes: number[] }[] = [];
  for (const code of [...new Set(codes)].sort((a, b) => a - b)) {
    const indexes = codes.flatMap((each, index) => (each === code ? index : []));
    if ((groups.at(-1)?.indexes.length ?? Infinity) + indexes.length > Math.sqrt(codes.length))
      groups.push({ codes: [], indexes: [] });
    groups.at(-1)!.codes.push(code);
    groups.at(-1)!.indexes.push(...indexes);
  }
  return groups;
}

const largestGroup = ({ groups }: TagGroups): number => Math.max(...groups.map(({ indexes }) => indexes.length));

/** The split that leaves the smallest groups, if one is worth it. */
export function groupTags(tags: readonly Literal[]): TagGroups | undefined {
  if (tags.length <= MOST_UNSPLIT || !tags.every((tag) => typeof tag === 'string')) return undefined;
  const shortest = Math.min(...tags.map(({ length }) => length));
  const splitAt = (position: string, codeOf: (tag: string) => number): TagGroups => ({
    shortest,
    position,
    groups: groupByCode(tags.map(codeOf)),
  });
  const splits = Array.from({ length: shortest }, (_, index) => [
    splitAt(`${index}`, (tag) => tag.charCodeAt(index)),
    splitAt(`tag.length - ${index + 1}`, (tag) => tag.charCodeAt(tag.length - index - 1)),
  ]).flat();
  return splits.filter(({ groups }) => groups.length > 1).sort((a, b) => largestGroup(a) - largestGroup(b))[0];
}
