// Callers often leave out a struct's optional fields, or give a float32 that has to be rounded. Generated code fills
// those in itself, and then tests the copy.
import { memoise } from '../../model/memo.js';
import type { Alias, Slot, Struct, Type } from '../../model/model.js';
import { isAcceptable } from '../../model/queries.js';
import { flatChoicesOf, isTagging, type Tagging } from '../../model/tags.js';
import { createTypeSearch, isOptional } from '../../model/types.js';
import { objectText } from '../layout.js';
import { TYPESCRIPT_BUILTINS } from './builtins.js';
import { isShallow } from './checks.js';
import { hoistTaggedUnion } from './descriptions.js';
import type { ModuleScope } from './module-scope.js';
import { valueText } from './typescript.js';

const hasFilledIn = createTypeSearch((type) =>
  type.kind === 'struct'
    ? type.fields.some(isOptional)
    : type.kind === 'builtin' && !!TYPESCRIPT_BUILTINS[type.name].convert,
);

/** Whether generated code fills in a type's values. A recursive value may be cyclic, so it is left to the runtime. */
const canFill = (type: Struct | Alias): boolean => hasFilledIn(type) && isShallow(type);
const canFillAny = memoise(({ structs }: Tagging) => structs.some(canFill));

/**
 * Returns an expression for `value` with all that is in it filled in. That is `value` itself where there is nothing to
 * fill in, or a union to choose from.
 */
export function fillValueText(scope: ModuleScope, type: Type, value: string): string {
  if (type.kind === 'nullable') return fillValueText(scope, type.of, value);
  if (type.kind === 'builtin') return TYPESCRIPT_BUILTINS[type.name].convert?.(value) ?? value;
  if (type.kind === 'struct' || type.kind === 'alias')
    return canFill(type) ? `${scope.value(type)}.$fill(${value})` : value;
  if (type.kind === 'union') {
    const [choice, other] = flatChoicesOf(type);
    return choice && !other && isTagging(choice) && canFillAny(choice)
      ? `${hoistTaggedUnion(scope, choice)}.$fill(${value})`
      : value;
  }
  const item = 'of' in type ? fillValueText(scope, type.of, 'item') : 'item';
  return item === 'item' ? value : `$.${type.kind === 'list' ? 'fillList' : 'fillRecord'}(${value}, (item) => ${item})`;
}

export function fillFieldText(scope: ModuleScope, field: Slot): string {
  const given = `value.${field.key}`;
  const value = fillValueText(scope, field.type, given);
  if (field.default)
    return isAcceptable(field.default)
      ? `${given} === undefined ? ${valueText(scope, field.default)} : ${value}`
      : value;
  return field.type.kind === 'nullable' && !field.sizeOf ? `${value} ?? null` : value;
}

/** Returns the function behind the `$fill` of a struct or a named type. Empty if there is nothing to fill in. */
export function fillFunctionText(scope: ModuleScope, type: Struct | Alias): string {
  if (!canFill(type)) return '';
  if (type.kind === 'struct')
    return `(value) => (${objectText(type.fields.map((field) => `${field.key}: ${fillFieldText(scope, field)}`))})`;
  const copy = fillValueText(scope, type.type, 'value');
  return copy === 'value' ? '' : `(value) => ${copy}`;
}
