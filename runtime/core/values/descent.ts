// Quick tests keep no record of what they have seen. Those of a recursive type give up where a value may be cyclic, or may
// share its parts so much that they would never end, and the general path takes over.
const MOST_LEVELS = 48;
const MOST_STEPS = 1_000_000;

let steps = 0;

export function mayDescend(depth: number): boolean {
  steps = depth === 0 ? 0 : depth > MOST_LEVELS ? MOST_STEPS : steps + 1;
  return steps < MOST_STEPS;
}

/**
 * Runs the tests of a union's recursive options until one passes. It gives up if one fails below its own level, as the
 * next would walk the same parts again, and so double the work at each level.
 */
export function passesAny(...tests: (() => boolean)[]): boolean {
  for (const test of tests) {
    const before = steps;
    if (test()) return true;
    if (steps > before + 1) steps = MOST_STEPS;
  }
  return false;
}
