// A user's schema gives an output in place of its input. So a value with one inside is not tested but parsed: generated code
// makes what the handler gets, or nothing if the general path has to give the verdict.
import type { Alias, Limits, Slot, Struct, Type } from '../../model/model.js';
import { isAcceptable } from '../../model/queries.js';
import { flatChoicesOf, isTagging, tagKeysOf, typesOf } from '../../model/tags.js';
import { findType, hasLimits, isSchema, nonNullable } from '../../model/types.js';
import { callText, objectText } from '../layout.js';
import { anyOf, isShallow, limitedTests, type Place, predicate, typeTest, withDepth } from './checks.js';
import { hasRivalStructs, taggedName } from './descriptions.js';
import { filledField } from './filling.js';
import { type Kind, kindsOf, kindTest } from './kinds.js';
import type { ModuleScope } from './module-scope.js';
import { numberText, valueText } from './typescript.js';

export const hasSchema = (type: Type): boolean => !!findType(type, isSchema);

/** The tests of what `parsed` gave for a slot or a named type. */
export function outputTests({ type, min, max }: Limits & Pick<Slot, 'type'>, output: string): string[] {
  if (min === undefined && max === undefined) return [`${output} !== undefined`];
  const isWithin = `$.isWithin(${output}, ${numberText(min ?? 0)}, ${numberText(max ?? Infinity)})`;
  return [`${output} !== undefined`, type === nonNullable(type) ? isWithin : `(${output} === null || ${isWithin})`];
}

const conditional = (test: string, yes: string, no: string): string => `${test} ? ${yes} : ${no}`;

/**
 * A union takes the first option that needs no conversion, so an option's output stands only if no other could have taken the
 * value. That is told by the kind of value.
 */
function parsedUnion(place: Place, union: Type, value: string): string {
  const choices = flatChoicesOf(union);
  // Only the runtime keeps the keys that a struct or a schema lacks and a rival declares.
  const leftToRuntime: Kind[] = choices.length > 1 && hasRivalStructs(union) ? ['list', 'object'] : [];
  const outputs = choices.flatMap((choice) => {
    if (!typesOf(choice).some(hasSchema)) return [];
    const kinds = kindsOf(typesOf(choice));
    const taken = [...leftToRuntime, ...kindsOf(choices.filter((each) => each !== choice).flatMap(typesOf))];
    const rivals = kinds.filter((kind) => taken.includes(kind));
    if (rivals.length === kinds.length) return [];
    const output = isTagging(choice)
      ? `${taggedName(place.scope, choice)}.$parse(${withDepth(place, value)})`
      : parsed(place, choice, value);
    const isRival = rivals.map((kind) => kindTest(kind, value));
    return rivals.length > 0 ? `(${conditional(anyOf(isRival), 'undefined', output)})` : output;
  });
  if (outputs.length === 0) return conditional(typeTest(place, union, value), value, 'undefined');

  const output = outputs.join(' ?? ');
  const [first, ...rest] = choices
    .map(typesOf)
    .filter((types) => !types.some(hasSchema))
    .flat();
  if (!first) return output;
  // The other structs must refuse a tag even if the struct that has it holds a schema, so then the whole union is tested.
  const plain: Type = tagKeysOf(union).length > 0 ? union : { kind: 'union', options: [first, ...rest] };
  return conditional(typeTest(place, plain, value), value, output);
}

/** An expression for the output of `value`, whose type has a schema in it. */
export function parsed(place: Place, type: Type, value: string): string {
  switch (type.kind) {
    case 'nullable':
      return conditional(`$.isPresent(${value})`, parsed(place, type.of, value), 'null');
    case 'list':
    case 'record':
      return callText(type.kind === 'list' ? '$.parseList' : '$.parseRecord', [
        value,
        `(item) => ${parsed(place, type.of, 'item')}`,
      ]);
    case 'union':
      return parsedUnion(place, type, value);
    case 'external':
      return `${place.scope.value(type)}.$parse(${value})`;
    default:
      return `${place.scope.value(type as Struct | Alias)}.$parse(${withDepth(place, value)})`;
  }
}

function parsedField(place: Place, field: Slot): string {
  if (!hasSchema(field.type)) return filledField(place.scope, field);
  const given = `value.${field.key}`;
  const value = field.default
    ? `(${given} === undefined ? ${valueText(place.scope, field.default)} : ${given})`
    : given;
  return parsed(place, field.type, value);
}

const isPlainField = ({ key, sizeOf, default: start }: Slot): boolean =>
  !sizeOf && !(key in Object.prototype) && (!start || isAcceptable(start));

function parsedStruct(place: Place, { fields }: Struct): string {
  const copies = fields.map((field) => `${field.key}: ${parsedField(place, field)}`);
  const tests = fields.flatMap((field) =>
    hasSchema(field.type) ? outputTests(field, `value.${field.key}`) : limitedTests(place, field, `value.${field.key}`),
  );
  const [copy, test] = [objectText(copies), predicate('value', tests)];
  // A function that has to see `depth` would be made anew for each value.
  return place.isDeep
    ? conditional('$.mayBeStruct(value)', callText('$.keepIf', [copy, test]), 'undefined')
    : callText('$.parseStruct', ['value', `(value) => (${copy})`, test]);
}

function parsedAlias(place: Place, alias: Alias): string {
  const output = parsed(place, alias.type, 'value');
  return hasLimits(alias) ? callText('$.keepIf', [output, predicate('value', outputTests(alias, 'value'))]) : output;
}

/** The function behind the `$parse` of a struct or a named type. Empty if it has no schema inside, or is left to the runtime. */
export function parseFunction(scope: ModuleScope, type: Struct | Alias): string {
  if (!hasSchema(type) || (type.kind === 'struct' && !type.fields.every(isPlainField))) return '';
  const place = { scope, isDeep: !isShallow(type) };
  const output = type.kind === 'struct' ? parsedStruct(place, type) : parsedAlias(place, type);
  return place.isDeep
    ? `(value, depth = 0) => ${conditional('$.mayDescend(depth)', output, 'undefined')}`
    : `(value) => ${output}`;
}
