// V8 runs a `switch` on strings or on scattered numbers as one comparison after another. So the tags of a wide union are
// split into groups by a small number that each of them gives, on which V8 can jump.
import type { Literal } from '../../model/model.js';

/** Up to this many comparisons cost about as much as reading a character. */
const MOST_UNSPLIT = 10;

export interface TagGroups {
  readonly type: 'string' | 'number';
  /** The length that a string needs for `code` to read it. V8 gives up inlining a read that has once been out of bounds. */
  readonly shortest: number;
  /** The small number, as an expression over `tag`. */
  readonly code: string;
  /** The codes of each group, and the indexes of its tags. */
  readonly groups: readonly { readonly codes: readonly number[]; readonly indexes: readonly number[] }[];
}

/** `codes` has one for each tag. Those that few tags have share a group. */
function groupByCode(codes: readonly number[]): TagGroups['groups'] {
  const groups: { codes: number[]; indexes: number[] }[] = [];
  const most = Math.min(Math.sqrt(codes.length), MOST_UNSPLIT);
  for (const code of [...new Set(codes)].sort((a, b) => a - b)) {
    const indexes = codes.flatMap((each, index) => (each === code ? index : []));
    if ((groups.at(-1)?.indexes.length ?? Infinity) + indexes.length > most) groups.push({ codes: [], indexes: [] });
    groups.at(-1)!.codes.push(code);
    groups.at(-1)!.indexes.push(...indexes);
  }
  return groups;
}

const largestGroup = ({ groups }: TagGroups): number => Math.max(...groups.map(({ indexes }) => indexes.length));

const bestOf = (splits: readonly TagGroups[]): TagGroups | undefined =>
  splits.filter(({ groups }) => groups.length > 1).sort((a, b) => largestGroup(a) - largestGroup(b))[0];

function splitStrings(tags: readonly string[]): TagGroups | undefined {
  const splitBy = (shortest: number, code: string, codeOf: (tag: string) => number): TagGroups => ({
    type: 'string',
    shortest,
    code,
    groups: groupByCode(tags.map(codeOf)),
  });
  const byCharacter = Array.from({ length: Math.min(...tags.map(({ length }) => length)) }, (_, at) => [
    splitBy(at + 1, `tag.charCodeAt(${at})`, (tag) => tag.charCodeAt(at)),
    splitBy(at + 1, `tag.charCodeAt(tag.length - ${at + 1})`, (tag) => tag.charCodeAt(tag.length - at - 1)),
  ]);
  // The length comes last, as strings of one length are the slowest to tell apart.
  return bestOf(byCharacter.flat()) ?? bestOf([splitBy(0, 'tag.length', ({ length }) => length)]);
}

/** It takes four of their 32 bits. */
const splitNumbers = (tags: readonly number[]): TagGroups | undefined =>
  bestOf(
    Array.from({ length: 29 }, (_, shift) => ({
      type: 'number',
      shortest: 0,
      code: shift > 0 ? `(tag >> ${shift}) & 15` : 'tag & 15',
      groups: groupByCode(tags.map((tag) => (tag >> shift) & 15)),
    })),
  );

/** The split that leaves the smallest groups, if one is worth it. */
export function groupTags(tags: readonly Literal[]): TagGroups | undefined {
  if (tags.length <= MOST_UNSPLIT) return undefined;
  if (tags.every((tag) => typeof tag === 'string')) return splitStrings(tags);
  return tags.every((tag) => typeof tag === 'number') ? splitNumbers(tags) : undefined;
}
