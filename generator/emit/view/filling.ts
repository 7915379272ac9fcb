// Callers often leave out a struct's optional fields, or give a float32 that has to be rounded. Generated code fills those
// in itself, and then tests the copy.
import type { Alias, Slot, Struct, Type } from '../../model/model.js';
import { isAcceptable } from '../../model/queries.js';
import { taggingOf } from '../../model/tags.js';
import { findType, isOptional, isSchema, nonNullable } from '../../model/types.js';
import { conjunction, group, objectText } from '../layout.js';
import { isShallow, slotTests } from './checks.js';
import { taggedName } from './descriptions.js';
import type { ModuleScope } from './module-scope.js';
import { valueText } from './typescript.js';

const isFilledIn = (type: Type): boolean =>
  type.kind === 'struct' ? type.fields.some(isOptional) : type.kind === 'builtin' && type.name === 'float32';

/** A recursive value may be cyclic, so it is left to the runtime. */
const canFill = (type: Struct | Alias): boolean => !!findType(type, isFilledIn) && isShallow(type);

/** An expression for `value` with all that is in it filled in. It is `value` itself where there is nothing to fill, or a union to choose from. */
function filled(scope: ModuleScope, type: Type, value: string): string {
  if (type.kind === 'nullable') return filled(scope, type.of, value);
  if (type.kind === 'builtin') return isFilledIn(type) ? `$.toFloat32(${value})` : value;
  if (type.kind === 'struct' || type.kind === 'alias')
    return canFill(type) ? `${scope.value(type)}.$fill(${value})` : value;
  if (type.kind === 'union') {
    const tagging = taggingOf(type);
    return tagging?.options.length === 1 && tagging.structs.some(canFill)
      ? `${taggedName(scope, tagging)}.$fill(${value})`
      : value;
  }
  const item = 'of' in type ? filled(scope, type.of, 'item') : 'item';
  return item === 'item' ? value : `$.${type.kind === 'list' ? 'fillList' : 'fillRecord'}(${value}, (item) => ${item})`;
}

function filledField(scope: ModuleScope, field: Slot): string {
  const given = `value.${field.key}`;
  const value = filled(scope, field.type, given);
  if (field.default)
    return isAcceptable(field.default)
      ? `${given} === undefined ? ${valueText(scope, field.default)} : ${value}`
      : value;
  return field.type.kind === 'nullable' && !field.sizeOf ? `${value} ?? null` : value;
}

/** The function behind the `$fill` of a struct or a named type. Empty if there is nothing to fill in. */
export function fillFunction(scope: ModuleScope, type: Struct | Alias): string {
  if (!canFill(type)) return '';
  if (type.kind === 'struct')
    return `(value) => (${objectText(type.fields.map((field) => `${field.key}: ${filledField(scope, field)}`))})`;
  const copy = filled(scope, type.type, 'value');
  return copy === 'value' ? '' : `(value) => ${copy}`;
}

/** How a method or setter tests its variables. */
export interface TestView {
  /** Statements that come first, and on a second try replace each variable with a copy that is filled in. */
  readonly prelude: readonly string[];
  /** The condition, which is empty if there is nothing to test. */
  readonly test: string;
}

/** The variable that holds what a handler gets. For a schema that is not the caller's value, which is still needed if the call is refused. */
export const outputOf = ({ type }: Slot, variable: string): string =>
  isSchema(nonNullable(type)) ? `${variable}$$output` : variable;

function parsing(scope: ModuleScope, slot: Slot, variable: string): string[] {
  const type = nonNullable(slot.type);
  if (type.kind !== 'external' || !isSchema(type)) return [];
  const orNull = type === slot.type ? '' : `${variable} === null ? null : `;
  return [`const ${outputOf(slot, variable)} = ${orNull}${scope.value(type)}.$parse(${variable});`];
}

/** Without `parses`, a schema is left to the runtime. */
export function testView(scope: ModuleScope, variables: ReadonlyMap<Slot, string>, parses = true): TestView {
  const parsed = parses ? [...variables].flatMap(([slot, variable]) => parsing(scope, slot, variable)) : [];
  const test = conjunction(
    [...variables].flatMap(([slot, variable]) =>
      parses && outputOf(slot, variable) !== variable
        ? `${outputOf(slot, variable)} !== undefined`
        : slotTests(scope, slot, (each) => variables.get(each)!),
    ),
  );
  const fills = [...variables].flatMap(([{ type }, variable]) => {
    const copy = filled(scope, type, variable);
    return copy === variable ? [] : `  ${variable} = ${copy};`;
  });
  if (fills.length === 0) return { prelude: parsed, test };
  const assignment = `isValid = ${group('hanging', test)};`;
  return {
    prelude: [...parsed, `let ${assignment}`, 'if (!isValid) {', ...fills, `  ${assignment}`, '}'],
    test: 'isValid',
  };
}
