// The quick test of a union's tagged structs, which is a `switch`.
import type { Struct } from '../../model/model.js';
import { type Tagging, tagOf } from '../../model/tags.js';
import { arrayText } from '../layout.js';
import { allOf, fieldTests, isShallow } from './checks.js';
import type { ModuleScope } from './module-scope.js';
import { literalText } from './typescript.js';

export interface UnionView {
  readonly name: string;
  readonly key: string;
  readonly structs: string;
  /** Whether its test has a depth to pass on. */
  readonly isDeep: boolean;
  readonly cases: readonly { readonly tag: string; readonly test: string }[];
}

/** The tests of a struct's other fields. They are spelled out, as V8 would not inline the calls of a wide union. */
function testsOf(scope: ModuleScope, struct: Struct, key: string): string[] {
  const others = struct.fields.filter((field) => field.key !== key);
  const isInline = struct.file.library === scope.library && isShallow(struct);
  const tests = isInline ? fieldTests({ scope, isInner: true }, others, 'value') : [];
  if (tests.length > 0 || (isInline && others.length === 0)) return tests;
  return [`${scope.value(struct)}.$accepts(value${isShallow(struct) ? '' : ', depth'})`];
}

export const unionView = (scope: ModuleScope, name: string, { key, structs }: Tagging): UnionView => ({
  name,
  key,
  structs: arrayText(structs.map((struct) => scope.value(struct))),
  isDeep: !structs.every(isShallow),
  cases: structs.map((struct) => {
    const tests = testsOf(scope, struct, key);
    return { tag: literalText(tagOf(struct, key)!), test: tests.length > 0 ? allOf(tests) : 'true' };
  }),
});
