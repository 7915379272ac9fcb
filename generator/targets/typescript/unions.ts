// The quick test of a union's tagged structs, and the same for parsing them.
import type { Struct } from '../../model/model.js';
import { type Tagging, tagOf } from '../../model/tags.js';
import { arrayText, conjunction, group } from '../layout.js';
import { allOf, fieldTests, isShallow } from './checks.js';
import { filled } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { hasSchema } from './parsing.js';
import { type Case, type Outcome, type Parameter, type SwitchView, switchViews } from './switches.js';

/** A function that tests a struct's fields, apart from the tag. */
interface TestView {
  readonly name: string;
  readonly result: string;
}

export interface UnionView {
  readonly name: string;
  readonly key: string;
  readonly structs: string;
  readonly tests: readonly TestView[];
  readonly switches: readonly SwitchView[];
  /** The names of its `$accepts`, and of its `$parse` if there is a user's schema inside. */
  readonly entries: readonly string[];
}

/** With more structs than this, their tests would make the `switch` too long to inline. */
const MOST_SPELLED_OUT = 4;

const IS_NO_RECORD = "typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)";

const usesOf = (struct: Struct): Parameter[] => (isShallow(struct) ? ['value'] : ['value', 'depth']);

const callOf = (scope: ModuleScope, struct: Struct, method: string): string =>
  `${scope.value(struct)}.${method}(${usesOf(struct).join(', ')})`;

/** The tests of a struct's other fields, which cost less than its own test. Nothing, if it takes that. */
function otherFieldTests(scope: ModuleScope, struct: Struct, key: string): string[] | undefined {
  if (struct.file.library !== scope.library || !isShallow(struct)) return undefined;
  const others = struct.fields.filter((field) => field.key !== key);
  const tests = fieldTests({ scope, isInner: true }, others, 'value');
  return tests.length > 0 || others.length === 0 ? tests : undefined;
}

/** A struct with no schema inside is only tested, and filled in if need be. */
function outputOf(scope: ModuleScope, struct: Struct): Outcome {
  const uses = usesOf(struct);
  if (hasSchema(struct)) return { result: callOf(scope, struct, '$parse'), uses };
  const copy = filled(scope, struct, 'value');
  const otherwise = copy === 'value' ? 'undefined' : `$.keepIf(${copy}, ${scope.value(struct)}.$accepts)`;
  return { result: `${callOf(scope, struct, '$accepts')} ? value : ${otherwise}`, uses };
}

export function unionView(scope: ModuleScope, name: string, { key, structs }: Tagging): UnionView {
  const casesOf = (outcomeOf: (struct: Struct) => Outcome): Case[] =>
    structs.map((struct) => ({ tag: tagOf(struct, key)!, ...outcomeOf(struct) }));

  const tests: TestView[] = [];
  function verdictOf(struct: Struct): Outcome {
    const own = otherFieldTests(scope, struct, key);
    if (!own) return { result: callOf(scope, struct, '$accepts'), uses: usesOf(struct) };
    if (own.length === 0) return { result: 'true', uses: [] };
    if (structs.length <= MOST_SPELLED_OUT) return { result: allOf(own), uses: ['value'] };
    const test = `${name}$is${struct.name}`;
    tests.push({ name: test, result: group('hanging', conjunction(own)) });
    return { result: `${test}(value)`, uses: ['value'] };
  }

  const accepts = {
    name: `${name}$accepts`,
    type: 'boolean',
    prelude: [`if (${IS_NO_RECORD}) return false;`, `const tag: unknown = value.${key};`],
    otherwise: 'false',
  };
  const parse = {
    name: `${name}$parse`,
    type: 'unknown',
    prelude: [`const tag: unknown = value?.${key};`],
    otherwise: 'undefined',
  };
  const parses = structs.some(hasSchema);
  const switches = [
    ...switchViews(accepts, casesOf(verdictOf)),
    ...(parses
      ? switchViews(
          parse,
          casesOf((struct) => outputOf(scope, struct)),
        )
      : []),
  ];
  return {
    name,
    key,
    structs: arrayText(structs.map((struct) => scope.value(struct))),
    tests,
    switches,
    entries: parses ? [accepts.name, parse.name] : [accepts.name],
  };
}
