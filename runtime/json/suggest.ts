/** No name in the IDL is longer, and comparing costs by the length. */
const LONGEST = 200;
/** A message lists up to this many names. */
const MOST_LISTED = 8;

/** Counts the insertions, removals and replacements that turn one word into another. */
function countEdits(from: string, to: string): number {
  const costs = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    let diagonal = costs[0]!++;
    for (let column = 1; column <= to.length; column++) {
      const replaced = diagonal + (from[row] === to[column - 1] ? 0 : 1);
      diagonal = costs[column]!;
      costs[column] = Math.min(replaced, diagonal + 1, costs[column - 1]! + 1);
    }
  }
  return costs[to.length]!;
}

/** Words the end of a message about an unknown name: the nearest of `names` if one is near, or else what they are. */
export function suggest(word: string, names: readonly string[]): string {
  let nearest: string | undefined;
  let fewest = Math.max(2, word.length / 2) + 0.5;
  for (const name of word.length > LONGEST ? [] : names) {
    if (Math.abs(name.length - word.length) >= fewest) continue;
    const edits = countEdits(word.toLowerCase(), name.toLowerCase());
    if (edits >= fewest || edits >= name.length) continue;
    nearest = name;
    fewest = edits;
  }
  if (nearest !== undefined) return `. Did you mean ${JSON.stringify(nearest)}?`;
  const listed = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), '…'] : names;
  return names.length > 0 ? `. It takes ${listed.join(', ')}` : '';
}
