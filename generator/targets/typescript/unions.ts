// The quick test of a union's tagged structs.
import type { Struct } from '../../model/model.js';
import { isTagging, type Tagging } from '../../model/tags.js';
import { arrayText } from '../layout.js';
import { isShallow } from './checks.js';
import { hoistTaggedUnion } from './descriptions.js';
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
  /** What the tag's values name: structs, and the unions of those that have a further tag. */
  readonly structs: string;
  /**
   * The union's quick test, whose name is in `entries`. Both are lists because users' copies of the template take them
   * as such.
   */
  readonly switches: readonly [SwitchView];
  readonly entries: readonly [string];
}

export function unionView(scope: ModuleScope, name: string, tagging: Tagging): UnionView {
  const { key, branches } = tagging;
  const valueOf = (branch: Struct | Tagging): string =>
    isTagging(branch) ? hoistTaggedUnion(scope, branch) : scope.value(branch);
  const testOf = (branch: Struct | Tagging): string =>
    `${valueOf(branch)}.$accepts(value${isShallow(branch) ? '' : ', depth'})`;
  const test: SwitchView = {
    name: `${name}Test`,
    parameters: ['value: $.Untested', ...(isShallow(tagging) ? [] : ['depth?: number'])],
    type: 'boolean',
    subject: `value?.${key}`,
    cases: [...branches].map(([tag, branch]) => ({ labels: [literalText(tag)], result: testOf(branch) })),
    otherwise: 'false',
  };
  return { name, key, structs: arrayText([...branches.values()].map(valueOf)), switches: [test], entries: [test.name] };
}
