// Callers often leave out a struct's optional fields. Generated code fills those in itself, and then tests the copy.
import type { Slot, Struct, Type } from '../../model/model.js';
import { isAcceptable } from '../../model/queries.js';
import { findType, isOptional } from '../../model/types.js';
import { conjunction, group, objectText } from '../layout.js';
import { isShallow } from './checks.js';
import type { ModuleScope } from './module-scope.js';
import { valueText } from './typescript.js';

const hasOptionalField = (type: Type): boolean => type.kind === 'struct' && type.fields.some(isOptional);

/** An expression for `value` with the structs in it filled in. It is `value` itself where there is nothing to fill, or a union to choose from. */
function filled(scope: ModuleScope, type: Type, value: string): string {
  if (type.kind === 'nullable') return filled(scope, type.of, value);
  if (type.kind === 'struct')
    return findType(type, hasOptionalField) && isShallow(type) ? `${scope.value(type)}.$fill(${value})` : value;
  const item = type.kind === 'list' ? filled(scope, type.of, 'item') : 'item';
  return item === 'item' ? value : `$.fillList(${value}, (item) => ${item})`;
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

/** The function behind a struct's `$fill`. Empty if there is nothing to fill in. */
export function fillFunction(scope: ModuleScope, struct: Struct): string {
  if (!findType(struct, hasOptionalField)) return '';
  return `(value) => (${objectText(struct.fields.map((field) => `${field.key}: ${filledField(scope, field)}`))})`;
}

/** How a method or setter tests its variables. */
export interface TestView {
  /** Statements that come first, and on a second try replace each variable with a copy that is filled in. */
  readonly prelude: readonly string[];
  /** The condition, which is empty if there is nothing to test. */
  readonly test: string;
}

export function testView(scope: ModuleScope, variables: ReadonlyMap<Slot, string>, tests: readonly string[]): TestView {
  const test = conjunction(tests);
  const fills = [...variables].flatMap(([{ type }, variable]) => {
    const copy = filled(scope, type, variable);
    return copy === variable ? [] : `  ${variable} = ${copy};`;
  });
  if (fills.length === 0) return { prelude: [], test };
  const assignment = `isValid = ${group('hanging', test)};`;
  return {
    prelude: [`let ${assignment}`, 'if (!isValid) {', ...fills, `  ${assignment}`, '}'],
    test: 'isValid',
  };
}
