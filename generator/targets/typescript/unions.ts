// The quick test of a union's tagged structs.
import type { Struct } from '../../model/model.js';
import { type Tagging, tagOf } from '../../model/tags.js';
import { arrayText } from '../layout.js';
import { isShallow } from './checks.js';
import type { ModuleScope } from './module-scope.js';
import { literalText } from './typescript.js';

/** A function that chooses a struct by its tag, and runs that struct's test. */
export interface SwitchView {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly type: string;
  readonly subject: string;
  readonly cases: readonly { readonly labels: readonly string[]; readonly result: string }[];
  /** The result for an unknown tag. */
  readonly otherwise: string;
}

export interface UnionView {
  readonly name: string;
  readonly key: string;
  readonly structs: string;
  /**
   * The union's quick test, whose name is in `entries`. Both are lists because users' copies of the template take them
   * as such.
   */
  readonly switches: readonly [SwitchView];
  readonly entries: readonly [string];
}

export function unionView(scope: ModuleScope, name: string, { key, structs }: Tagging): UnionView {
  const testOf = (struct: Struct): string =>
    `${scope.value(struct)}.$accepts(value${isShallow(struct) ? '' : ', depth'})`;
  const test: SwitchView = {
    name: `${name}Test`,
    parameters: ['value: $.Untested', ...(structs.every(isShallow) ? [] : ['depth?: number'])],
    type: 'boolean',
    subject: `value?.${key}`,
    cases: structs.map((struct) => ({ labels: [literalText(tagOf(struct, key)!)], result: testOf(struct) })),
    otherwise: 'false',
  };
  const values = structs.map((struct) => scope.value(struct));
  return { name, key, structs: arrayText(values), switches: [test], entries: [test.name] };
}
