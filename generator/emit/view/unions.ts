// The quick test of a union's tagged structs, which is a `switch`, and the same for parsing them.
import type { Struct } from '../../model/model.js';
import { type Tagging, tagOf } from '../../model/tags.js';
import { arrayText } from '../layout.js';
import { allOf, fieldTests, isShallow } from './checks.js';
import { filled } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { hasSchema } from './parsing.js';
import { groupTags, type TagGroups } from './tag-groups.js';
import { literalText } from './typescript.js';

interface CaseView {
  readonly tag: string;
  readonly result: string;
}

/** A function that tests some of a wide union's structs: those whose tag has one of the characters in `codes`. */
interface GroupView {
  readonly name: string;
  readonly codes: readonly number[];
  /** Whether it has a depth to pass on. */
  readonly isDeep: boolean;
  readonly cases: readonly CaseView[];
}

export interface UnionView {
  readonly name: string;
  readonly key: string;
  readonly structs: string;
  readonly isDeep: boolean;
  readonly cases: readonly CaseView[];
  /** The same cases in groups, if there are many. */
  readonly split: (Omit<TagGroups, 'groups'> & { readonly groups: readonly GroupView[] }) | undefined;
  /** The cases of its `$parse`, if there is a user's schema inside. */
  readonly parser: { readonly cases: readonly CaseView[] } | undefined;
}

const argumentsFor = (struct: Struct): string => (isShallow(struct) ? 'value' : 'value, depth');

/** The tests of a struct's other fields. They are spelled out, as V8 would not inline the calls of a wide union. */
function testsOf(scope: ModuleScope, struct: Struct, key: string): string[] {
  const others = struct.fields.filter((field) => field.key !== key);
  const isInline = struct.file.library === scope.library && isShallow(struct);
  const tests = isInline ? fieldTests({ scope, isInner: true }, others, 'value') : [];
  if (tests.length > 0 || (isInline && others.length === 0)) return tests;
  return [`${scope.value(struct)}.$accepts(${argumentsFor(struct)})`];
}

/** A struct with no schema inside is only tested, and filled in if need be. */
function outputOf(scope: ModuleScope, struct: Struct): string {
  const name = scope.value(struct);
  if (hasSchema(struct)) return `${name}.$parse(${argumentsFor(struct)})`;
  const copy = filled(scope, struct, 'value');
  const otherwise = copy === 'value' ? 'undefined' : `$.keepIf(${copy}, ${name}.$accepts)`;
  return `${name}.$accepts(${argumentsFor(struct)}) ? value : ${otherwise}`;
}

export function unionView(scope: ModuleScope, name: string, { key, structs }: Tagging): UnionView {
  const casesOf = (resultOf: (struct: Struct) => string): CaseView[] =>
    structs.map((struct) => ({ tag: literalText(tagOf(struct, key)!), result: resultOf(struct) }));
  const cases = casesOf((struct) => {
    const tests = testsOf(scope, struct, key);
    return tests.length > 0 ? allOf(tests) : 'true';
  });
  const split = groupTags(structs.map((struct) => tagOf(struct, key)!));
  return {
    name,
    key,
    structs: arrayText(structs.map((struct) => scope.value(struct))),
    isDeep: !structs.every(isShallow),
    cases,
    split: split && {
      ...split,
      groups: split.groups.map(({ codes, indexes }, position) => ({
        name: `${name}$${position + 1}`,
        codes,
        isDeep: !indexes.every((index) => isShallow(structs[index]!)),
        cases: indexes.map((index) => cases[index]!),
      })),
    },
    parser: structs.some(hasSchema) ? { cases: casesOf((struct) => outputOf(scope, struct)) } : undefined,
  };
}
