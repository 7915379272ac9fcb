// Chains of `&&` and `||`. The compiler recurses once for each condition that comes before a name in its function, so a
// long chain is cut into functions.
import { arrayText, joinParts, markGroup } from '../layout.js';

/** The most conditions in one function. The compiler's stack overflows at about a thousand. */
const MOST_CONDITIONS = 200;

const countConditions = (test: string): number => test.split(/&&|\|\|/).length;

function cutIntoRuns(tests: readonly string[]): string[][] {
  const runs: string[][] = [];
  let conditions = Infinity;
  for (const test of tests) {
    const count = countConditions(test);
    conditions += count;
    if (conditions > MOST_CONDITIONS) {
      runs.push([]);
      conditions = count;
    }
    runs.at(-1)!.push(test);
  }
  return runs;
}

function joinTests(tests: readonly string[], operator: '&&' | '||'): string {
  const runs = cutIntoRuns(tests).map((run) => joinParts(run, ` ${operator}`));
  if (runs.length < 2) return runs[0] ?? '';
  const functions = runs.map((run) => `(): boolean => ${markGroup('hanging', run)}`);
  return `${arrayText(functions)}.${operator === '&&' ? 'every' : 'some'}((test) => test())`;
}

/** Joins tests into a condition that holds if they all pass. */
export const joinAll = (tests: readonly string[]): string => joinTests(tests, '&&');

/** Joins tests into a condition that holds if any passes. */
export const joinAny = (tests: readonly string[]): string => joinTests(tests, '||');
