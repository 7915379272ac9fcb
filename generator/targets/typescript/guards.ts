// How a method or a setter tests what it is given.
import type { Slot } from '../../model/model.js';
import { hasSchema } from '../../model/types.js';
import { markGroup } from '../layout.js';
import { joinAll } from './chains.js';
import { listSlotTests } from './checks.js';
import { fillValueText } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { listOutputTests, parseValueText } from './parsing.js';

export interface TestView {
  /** Statements that come first, and on a second try replace each variable with a copy that is filled in. */
  readonly prelude: readonly string[];
  /** The condition, which is empty if there is nothing to test. */
  readonly test: string;
}

/**
 * Names the variable that holds what a handler gets. A schema's output has a variable of its own, as the caller's value
 * is still needed if the call is refused.
 */
export const outputOf = (slot: Slot, variable: string): string =>
  hasSchema(slot.type) ? `${variable}$$output` : variable;

export function testView(scope: ModuleScope, variables: ReadonlyMap<Slot, string>): TestView {
  const outputs: string[] = [];
  const tests: string[] = [];
  const fills: string[] = [];
  for (const [slot, variable] of variables) {
    const output = outputOf(slot, variable);
    if (output !== variable) {
      outputs.push(`const ${output} = ${parseValueText({ scope }, slot.type, variable)};`);
      tests.push(...listOutputTests(slot, output));
      continue;
    }
    tests.push(...listSlotTests(scope, slot, (each) => variables.get(each)!));
    const copy = fillValueText(scope, slot.type, variable);
    if (copy !== variable) fills.push(`  ${variable} = ${copy};`);
  }
  const test = joinAll(tests);
  if (fills.length === 0) return { prelude: outputs, test };
  const assignment = `isValid = ${markGroup('hanging', test)};`;
  return {
    prelude: [...outputs, `let ${assignment}`, 'if (!isValid) {', ...fills, `  ${assignment}`, '}'],
    test: 'isValid',
  };
}
