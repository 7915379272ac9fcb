// A user's schema gives an output in place of its input. So a value with one inside is not tested but parsed: generated code
// makes what the handler gets, or nothing if the general path has to give the verdict.
import type { Library, Slot, Struct, Type } from '../../model/model.js';
import { findType, hasLimits, isSchema, nonNullable, partsOf } from '../../model/types.js';
import { callText, objectText } from '../layout.js';
import { predicate, slotTests } from './checks.js';
import { filledField } from './filling.js';
import type { ModuleScope } from './module-scope.js';
import { numberText } from './typescript.js';

/** Parsing spells out each struct and named type. Past this many parts, as in a recursive type, it is left to the runtime. */
const MOST_PARTS = 64;

const hasSchema = (type: Type): boolean => !!findType(type, isSchema);

const isPlainField = ({ key, sizeOf, type, default: given }: Slot): boolean =>
  !sizeOf && !(key in Object.prototype) && !(given && hasSchema(type));

/** A package's types are not spelled out, as they may change without a new build. */
function canParse(library: Library, type: Type, budget: { parts: number }): boolean {
  if (--budget.parts < 0) return false;
  if (isSchema(type) || !hasSchema(type)) return true;
  if (type.kind === 'union' || ('file' in type && type.file.library !== library)) return false;
  if (type.kind === 'alias' ? hasLimits(type) : type.kind === 'struct' && !type.fields.every(isPlainField))
    return false;
  return partsOf(type).every((part) => canParse(library, part, budget));
}

export const isParsed = ({ library }: ModuleScope, { type }: Slot): boolean =>
  hasSchema(type) && canParse(library, type, { parts: MOST_PARTS });

/** The tests of what `parsed` gave for a slot. */
export function outputTests({ type, min, max }: Slot, output: string): string[] {
  if (min === undefined && max === undefined) return [`${output} !== undefined`];
  const isWithin = `$.isWithin(${output}, ${numberText(min ?? 0)}, ${numberText(max ?? Infinity)})`;
  return [`${output} !== undefined`, type === nonNullable(type) ? isWithin : `(${output} === null || ${isWithin})`];
}

function parsedStruct(scope: ModuleScope, { fields }: Struct, value: string): string {
  const of = ({ key }: Slot): string => `value.${key}`;
  const copies = fields.map(
    (field) =>
      `${field.key}: ${hasSchema(field.type) ? parsed(scope, field.type, of(field)) : filledField(scope, field)}`,
  );
  const tests = fields.flatMap((field) =>
    hasSchema(field.type) ? outputTests(field, of(field)) : slotTests(scope, field, of),
  );
  return callText('$.parseStruct', [value, `(value) => (${objectText(copies)})`, predicate('value', tests)]);
}

/** An expression for the output of `value`, whose type has a schema in it. */
export function parsed(scope: ModuleScope, type: Type, value: string): string {
  switch (type.kind) {
    case 'nullable':
      return `$.isPresent(${value}) ? ${parsed(scope, type.of, value)} : null`;
    case 'list':
    case 'record':
      return callText(type.kind === 'list' ? '$.parseList' : '$.parseRecord', [
        value,
        `(item) => ${parsed(scope, type.of, 'item')}`,
      ]);
    case 'alias':
      return parsed(scope, type.type, value);
    case 'struct':
      return parsedStruct(scope, type, value);
    default:
      return `${scope.value(type as Type & { kind: 'external' })}.$parse(${value})`;
  }
}
