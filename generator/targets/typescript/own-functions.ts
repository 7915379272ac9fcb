import type { Alias, Struct } from '../../model/model.js';
import { ownTestText } from './checks.js';
import { fillFunctionText } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { parseFunctionText } from './parsing.js';

/**
 * Lists the last arguments in the definition of a struct or a named type: its `$accepts`, `$fill` and `$parse`, as far
 * as it has them.
 */
export function listOwnFunctions(scope: ModuleScope, type: Struct | Alias): string[] {
  const test = ownTestText(scope, type);
  const functions = test ? [test, fillFunctionText(scope, type), parseFunctionText(scope, type)] : [];
  return functions.slice(0, functions.findLastIndex(Boolean) + 1).map((each) => each || 'undefined');
}
