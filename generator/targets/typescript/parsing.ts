// A user's schema gives an output in place of its input. So a value with one inside is not tested but parsed: generated
// code makes what the handler gets, or nothing if the general path has to give the verdict.
import type { Alias, Limits, Slot, Struct, Type } from '../../model/model.js';
import { isAcceptable } from '../../model/queries.js';
import { hasLimits, hasSchema, hasSchemaInUnion, nonNullable } from '../../model/types.js';
import { callText, objectText } from '../layout.js';
import { appendDepth, isShallow, listLimitedTests, type Place, predicateText } from './checks.js';
import { fillFieldText } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { numberText, valueText } from './typescript.js';

/** Lists the tests of the output that parsing gave for a slot or a named type. */
export function listOutputTests({ type, min, max }: Limits & Pick<Slot, 'type'>, output: string): string[] {
  if (min === undefined && max === undefined) return [`${output} !== undefined`];
  const isWithin = `$.isWithin(${output}, ${numberText(min ?? 0)}, ${numberText(max ?? Infinity)})`;
  return [`${output} !== undefined`, type === nonNullable(type) ? isWithin : `(${output} === null || ${isWithin})`];
}

const conditionalText = (test: string, yes: string, no: string): string => `${test} ? ${yes} : ${no}`;

/** Returns an expression for the output of `value`, whose type has a schema in it. */
export function parseValueText(place: Place, type: Type, value: string): string {
  switch (type.kind) {
    case 'nullable':
      return conditionalText(`$.isPresent(${value})`, parseValueText(place, type.of, value), 'null');
    case 'list':
    case 'record':
      return callText(type.kind === 'list' ? '$.parseList' : '$.parseRecord', [
        value,
        `(item) => ${parseValueText(place, type.of, 'item')}`,
      ]);
    case 'external':
      return `${place.scope.value(type)}.$parse(${value})`;
    case 'struct':
    case 'alias':
      return `${place.scope.value(type)}.$parse(${appendDepth(place, value)})`;
    case 'union':
    case 'builtin':
    case 'const':
    case 'enum':
    case 'flags':
    case 'class':
    case 'callback':
      throw new Error(`a ${type.kind} is never parsed inline`);
  }
}

function parseFieldText(place: Place, field: Slot): string {
  if (!hasSchema(field.type)) return fillFieldText(place.scope, field);
  const given = `value.${field.key}`;
  const value = field.default
    ? `(${given} === undefined ? ${valueText(place.scope, field.default)} : ${given})`
    : given;
  return parseValueText(place, field.type, value);
}

const isPlainField = ({ key, sizeOf, default: start }: Slot): boolean =>
  !sizeOf && !(key in Object.prototype) && (!start || isAcceptable(start));

function parseStructText(place: Place, { fields }: Struct): string {
  const copies = fields.map((field) => `${field.key}: ${parseFieldText(place, field)}`);
  const tests = fields.flatMap((field) =>
    hasSchema(field.type)
      ? listOutputTests(field, `value.${field.key}`)
      : listLimitedTests(place, field, `value.${field.key}`),
  );
  const copy = objectText(copies);
  const test = predicateText('value', tests);
  // A function that has to see `depth` would be made anew for each value.
  return place.isDeep
    ? conditionalText('$.mayBeStruct(value)', callText('$.keepIf', [copy, test]), 'undefined')
    : callText('$.parseStruct', ['value', `(value) => (${copy})`, test]);
}

function parseAliasText(place: Place, alias: Alias): string {
  const output = parseValueText(place, alias.type, 'value');
  return hasLimits(alias)
    ? callText('$.keepIf', [output, predicateText('value', listOutputTests(alias, 'value'))])
    : output;
}

/**
 * Returns the function behind the `$parse` of a struct or a named type. Empty if the type has no schema inside, or is
 * left to the runtime.
 */
export function parseFunctionText(scope: ModuleScope, type: Struct | Alias): string {
  if (!hasSchema(type) || hasSchemaInUnion(type) || (type.kind === 'struct' && !type.fields.every(isPlainField)))
    return '';
  const place = { scope, isDeep: !isShallow(type) };
  const output = type.kind === 'struct' ? parseStructText(place, type) : parseAliasText(place, type);
  return place.isDeep
    ? `(value, depth = 0) => ${conditionalText('$.mayDescend(depth)', output, 'undefined')}`
    : `(value) => ${output}`;
}
