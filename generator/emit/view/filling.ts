// Callers often leave out a struct's optional fields. Generated code fills those in itself, and then tests the copy.
import type { Slot, Struct, Type } from '../../model/model.js';
import { isAcceptable } from '../../model/queries.js';
import { findType, isOptional } from '../../model/types.js';
import { isShallow, slotTest } from './checks.js';
import type { ModuleScope } from './module-scope.js';
import { objectText, valueText } from './typescript.js';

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

/** The quick test of a variable, which on a second try replaces it with a copy that is filled in. */
export function fillingTest(scope: ModuleScope, slot: Slot, variableOf: (slot: Slot) => string): string {
  const test = slotTest(scope, slot, variableOf);
  const variable = variableOf(slot);
  const copy = filled(scope, slot.type, variable);
  return copy === variable ? test : `(${test} || (!!(${variable} = ${copy}) && ${test}))`;
}
