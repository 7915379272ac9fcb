import type { Alias, Struct } from '../../model/model.js';
import { ownTest } from './checks.js';
import { fillFunction } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { parseFunction } from './parsing.js';

/** The last arguments in the definition of a struct or a named type: its `$accepts`, `$fill` and `$parse`, as far as it has them. */
export function ownFunctions(scope: ModuleScope, type: Struct | Alias): string[] {
  const test = ownTest(scope, type);
  const functions = test ? [test, fillFunction(scope, type), parseFunction(scope, type)] : [];
  return functions.slice(0, functions.findLastIndex(Boolean) + 1).map((each) => each || 'undefined');
}
