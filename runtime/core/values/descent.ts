// Quick tests keep no record of what they have seen. Those of a recursive type give up where a value may be cyclic, or
// may share its parts so much that they would never end, and the general path takes over.
const MOST_DEPTH = 48;
const MOST_STEPS = 1_000_000;

let steps = 0;

/** Counts a step of a recursive type's quick test, and returns whether the test may go on. */
export function mayDescend(depth: number): boolean {
  if (depth === 0) steps = 0;
  else if (depth > MOST_DEPTH) steps = MOST_STEPS;
  else steps++;
  return steps < MOST_STEPS;
}

/**
 * Runs the tests of a union's recursive options until one passes. It gives up if one fails deeper in the value, as the
 * next would walk the same parts again, and so double the work at each depth.
 */
export function passesAny(...tests: (() => boolean)[]): boolean {
  for (const test of tests) {
    const before = steps;
    if (test()) return true;
    if (steps > before + 1) steps = MOST_STEPS;
  }
  return false;
}
