// How a method or a setter tests what it is given.
import type { Slot } from '../../model/model.js';
import { hasSchema } from '../../model/types.js';
import { conjunction, group } from '../layout.js';
import { slotTests } from './checks.js';
import { filled } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { outputTests, parsed } from './parsing.js';

export interface TestView {
  /** Statements that come first, and on a second try replace each variable with a copy that is filled in. */
  readonly prelude: readonly string[];
  /** The condition, which is empty if there is nothing to test. */
  readonly test: string;
}

/** The variable that holds what a handler gets. For a schema that is not the caller's value, which is still needed if the call is refused. */
export const outputOf = (slot: Slot, variable: string): string =>
  hasSchema(slot.type) ? `${variable}$$output` : variable;

export function testView(scope: ModuleScope, variables: ReadonlyMap<Slot, string>): TestView {
  const [outputs, tests, fills]: [string[], string[], string[]] = [[], [], []];
  for (const [slot, variable] of variables) {
    const output = outputOf(slot, variable);
    if (output !== variable) {
      outputs.push(`const ${output} = ${parsed({ scope }, slot.type, variable)};`);
      tests.push(...outputTests(slot, output));
      continue;
    }
    tests.push(...slotTests(scope, slot, (each) => variables.get(each)!));
    const copy = filled(scope, slot.type, variable);
    if (copy !== variable) fills.push(`  ${variable} = ${copy};`);
  }
  const test = conjunction(tests);
  if (fills.length === 0) return { prelude: outputs, test };
  const assignment = `isValid = ${group('hanging', test)};`;
  return {
    prelude: [...outputs, `let ${assignment}`, 'if (!isValid) {', ...fills, `  ${assignment}`, '}'],
    test: 'isValid',
  };
}
