const LONGEST_WORD = 64;
const MOST_EDITS = 3;
const LETTERS_PER_EDIT = 3;

/** Counts the edits between two words. Swapping two neighbouring letters, the commonest slip, counts as one. */
function countEdits(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const substitution = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, substitution, swapped ? twoAbove[j - 2]! + 1 : Infinity));
    }
    twoAbove = above;
    above = row;
  }
  return above[b.length]!;
}

/** Returns the candidate that `word` most likely misspells, or undefined if none is near enough. */
export function findClosest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let limit = Math.min(MOST_EDITS, Math.floor((word.length + 1) / LETTERS_PER_EDIT)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= limit) continue;
    const edits = countEdits(word.toLowerCase(), candidate.toLowerCase());
    if (edits < limit) {
      best = candidate;
      limit = edits;
    }
  }
  return best;
}
