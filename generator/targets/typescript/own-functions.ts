import type { Alias, Struct } from '../../model/model.js';
import { ownTestText } from './checks.js';
import { fillFunctionText } from './filling.js';
import { aboutText } from './metadata.js';
import type { ModuleScope } from './module-scope.js';
import { parseFunctionText } from './parsing.js';

/**
 * Lists the arguments that follow the name in the definition of a struct or a named type: `content`, its `$accepts`,
 * `$fill` and `$parse`, and its `about`, as far as it has them.
 */
export function listDefiningArguments(scope: ModuleScope, type: Struct | Alias, content: string): string[] {
  const test = ownTestText(scope, type);
  const functions = test ? [test, fillFunctionText(scope, type), parseFunctionText(scope, type)] : ['', '', ''];
  const args = [content, ...functions, aboutText(scope, type)];
  return args.slice(0, args.findLastIndex(Boolean) + 1).map((each) => each || 'undefined');
}
