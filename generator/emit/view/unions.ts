// The quick test of a union's tagged structs, which is a `switch`.
import type { Struct } from '../../model/model.js';
import { type Tagging, tagOf } from '../../model/tags.js';
import { arrayText } from '../layout.js';
import { allOf, anyOf, fieldTests, isShallow } from './checks.js';
import type { ModuleScope } from './module-scope.js';
import { literalText } from './typescript.js';

export interface UnionView {
  readonly name: string;
  readonly key: string;
  readonly structs: string;
  /** Whether its test has a depth to pass on. */
  readonly isDeep: boolean;
  /** What the `switch` is on. */
  readonly subject: string;
  readonly cases: readonly { readonly label: string; readonly test: string }[];
}

/** The tests of a struct's other fields. They are spelled out, as V8 would not inline the calls of a wide union. */
function testsOf(scope: ModuleScope, struct: Struct, key: string): string[] {
  const others = struct.fields.filter((field) => field.key !== key);
  const isInline = struct.file.library === scope.library && isShallow(struct);
  const tests = isInline ? fieldTests({ scope, isInner: true }, others, 'value') : [];
  if (tests.length > 0 || (isInline && others.length === 0)) return tests;
  return [`${scope.value(struct)}.$accepts(value${isShallow(struct) ? '' : ', depth'})`];
}

/** V8 tries the strings of a `switch` one by one, but jumps to a number. So past this many tags, one character chooses first. */
const MOST_TAGS_IN_TURN = 8;
/** How far from either end of the tags that character is looked for. */
const REACH = 32;

/** The structs by the character that splits them best. */
function splitByCharacter({ key, structs }: Tagging): { position: number; groups: Map<number, Struct[]> } {
  const splits = Array.from({ length: 2 * REACH }, (_, index) => {
    const position = index % 2 ? -(index + 1) / 2 : index / 2;
    const groups = new Map<number, Struct[]>();
    for (const struct of structs) {
      const tag = tagOf(struct, key);
      const code = (typeof tag === 'string' && tag.at(position)?.charCodeAt(0)) || 0;
      (groups.get(code) ?? groups.set(code, []).get(code)!).push(struct);
    }
    return { position, groups, cost: [...groups.values()].reduce((sum, { length }) => sum + length ** 2, 0) };
  });
  return splits.sort((a, b) => a.cost - b.cost)[0]!;
}

export function unionView(scope: ModuleScope, name: string, tagging: Tagging): UnionView {
  const { key, structs } = tagging;
  const view = {
    name,
    key,
    structs: arrayText(structs.map((struct) => scope.value(struct))),
    isDeep: !structs.every(isShallow),
  };
  const tagText = (struct: Struct): string => literalText(tagOf(struct, key)!);
  if (structs.filter((struct) => typeof tagOf(struct, key) === 'string').length <= MOST_TAGS_IN_TURN) {
    const cases = structs.map((struct) => {
      const tests = testsOf(scope, struct, key);
      return { label: tagText(struct), test: tests.length > 0 ? allOf(tests) : 'true' };
    });
    return { ...view, subject: `value.${key}`, cases };
  }
  const { position, groups } = splitByCharacter(tagging);
  const cases = [...groups].map(([code, group]) => ({
    label: String(code),
    test: anyOf(group.map((struct) => allOf([`value.${key} === ${tagText(struct)}`, ...testsOf(scope, struct, key)]))),
  }));
  return { ...view, subject: `$.codeAt(value.${key}, ${position})`, cases };
}
