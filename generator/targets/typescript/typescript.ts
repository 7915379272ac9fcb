// IDL types and values as TypeScript.
import type {
  Alias,
  Call,
  Callback,
  Declared,
  Library,
  Literal,
  Slot,
  Struct,
  Type,
  Value,
} from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { isThirdParty } from '../../model/packages.js';
import { errorEnumOf, maskOf, startOf } from '../../model/queries.js';
import { createTypeSearch, formatLiteral, isOptional, isSchema } from '../../model/types.js';
import { canExpand, hasSharedVariant, hasVariant, MAY_DIFFER, type Variant, VARIANTS } from '../../model/variants.js';
import { toParameterName, toPropertyKey, toStringLiteral } from '../escape.js';
import { arrayText, callText, joinParts, markGroup, objectText, removeMarks } from '../layout.js';
import { TYPESCRIPT_BUILTINS } from './builtins.js';

/** How code refers to what it needs. Generated modules, scaffolded classes and manuals each have their own way. */
export interface Naming {
  readonly library: Library;
  /** Names a type that the generator exports for a declaration. */
  type(declaration: Declared, suffix?: string): string;
  /** Names a type of the runtime. */
  runtime(name: 'ActionObject' | 'Callback' | 'DeepReadonly' | 'InputOf' | 'OutputOf'): string;
  parameterNames(slots: readonly Slot[]): Map<Slot, string>;
}

/** Names the variable for each of `slots`: its key, unless that is reserved or would hide a name in scope. */
export function nameParameters(
  slots: readonly Slot[],
  isInScope: (name: string) => boolean = () => false,
): Map<Slot, string> {
  const keys = new Set(slots.map(({ key }) => key));
  const names = new Map<Slot, string>();
  for (const slot of slots) {
    const name = toParameterName(slot.key, (each) => isInScope(each) || (each !== slot.key && keys.has(each)));
    keys.add(name);
    names.set(slot, name);
  }
  return names;
}

/**
 * Which form of a type is wanted.
 *
 * - `given`: what a caller may pass.
 * - `input`: what a validator takes.
 * - `received`: what a handler gets and a validator gives, with every default filled in.
 * - `forwarded`: what a sub-class may pass to a native handler, where only the outermost structs need be filled in.
 * - `stored`: a field or result.
 * - `readonly`: a field that callers may read but not change.
 */
export type Side = Variant | 'forwarded' | 'stored';

/** Whether a type is written `…[]` on a side where that starts with `readonly`. */
function isList(type: Type): boolean {
  if (type.kind === 'alias') return canExpand(type) && isList(type.type);
  return type.kind === 'list' || (type.kind === 'union' && type.options.every(isList));
}

/**
 * Names the variant that is generated for a type on a side, if any. A package may have been built by a release that had
 * fewer variants, so its validators are asked for the rest.
 */
function findVariantText(naming: Naming, type: Alias | Struct, side: Side): string | undefined {
  if (side === 'stored' || side === 'forwarded' || !hasVariant(type, side)) return undefined;
  if (type.file.library === naming.library || hasSharedVariant(type, side)) return naming.type(type, VARIANTS[side]);
  if (type.kind === 'alias' && canExpand(type)) return undefined;
  return `${naming.runtime(side === 'input' ? 'InputOf' : 'OutputOf')}<typeof ${naming.type(type)}>`;
}

/**
 * Lists the alternatives of a named type. It goes by its name or its variant's, unless it can be expanded and has another
 * form on this side.
 */
function listAliasAlternatives(naming: Naming, alias: Alias, side: Side): string[] {
  const variant = findVariantText(naming, alias, side);
  if (variant) return [variant];
  const mayDiffer =
    side !== 'stored' && canExpand(alias) && MAY_DIFFER[side === 'forwarded' ? 'received' : side](alias);
  // The texts are only compared, so they are made with a naming that notes no import.
  const plain: Naming = { ...PLAIN, library: naming.library };
  const differs = mayDiffer && typeText(plain, alias.type, side) !== typeText(plain, alias.type, 'stored');
  return differs ? listAlternatives(naming, alias.type, side) : [naming.type(alias)];
}

const hasList = createTypeSearch(({ kind }) => kind === 'list');

function structText(naming: Naming, struct: Struct, side: Side): string {
  const variant = findVariantText(naming, struct, side);
  if (variant) return variant;
  if (side === 'readonly' || (side === 'given' && hasList(struct)))
    return `${naming.runtime('DeepReadonly')}<${naming.type(struct)}>`;
  const isFilled = (side === 'received' || side === 'forwarded') && struct.fields.some(isOptional);
  return isFilled ? `Required<${naming.type(struct)}>` : naming.type(struct);
}

export const PLAIN: Omit<Naming, 'library'> = {
  type: ({ name }, suffix = '') => name + suffix,
  runtime: (name) => name,
  parameterNames: (slots) => nameParameters(slots),
};

function listAlternatives(naming: Naming, type: Type, side: Side): string[] {
  const isUnconverted = side === 'given' || side === 'input';
  const orNumber = isUnconverted ? ['number'] : [];
  switch (type.kind) {
    case 'nullable':
      return [...listAlternatives(naming, type.of, side), 'null'];
    case 'union':
      return type.options.flatMap((option) => listAlternatives(naming, option, side));
    case 'list': {
      const isReadonly = side === 'given' || side === 'readonly';
      const elements = listDistinctAlternatives(naming, type.of, side);
      const isLoose = elements.length > 1 || (isReadonly && isList(type.of));
      return [`${isReadonly ? 'readonly ' : ''}${isLoose ? `(${unionText('bare', elements)})` : elements[0]}[]`];
    }
    case 'record':
      // An index signature, unlike `Record`, may be recursive, and no type of the project's can hide it.
      return [
        `{ ${side === 'given' || side === 'readonly' ? 'readonly ' : ''}[key: string]: ${typeText(naming, type.of, side)} }`,
      ];
    case 'const':
      return [literalText(type.value)];
    case 'alias':
      return listAliasAlternatives(naming, type, side);
    case 'external':
      return [naming.type(type, isUnconverted && isSchema(type) ? VARIANTS.given : '')];
    case 'class':
      return [naming.type(type, 'Object'), ...orNumber];
    case 'struct':
      return [structText(naming, type, side)];
    case 'builtin': {
      const { type: text, takesNumber } = TYPESCRIPT_BUILTINS[type.name];
      const name = text.startsWith('$.') ? naming.runtime(text.slice(2) as 'ActionObject' | 'Callback') : text;
      return takesNumber ? [name, ...orNumber] : [name];
    }
    case 'flags':
      return [naming.type(type), ...(type.wide && side === 'input' ? orNumber : [])];
    case 'enum':
    case 'callback':
      return [naming.type(type)];
  }
}

/** Lists the alternatives of a type, each once. `unknown | null` becomes `unknown`. */
function listDistinctAlternatives(naming: Naming, type: Type, side: Side): string[] {
  const parts = [...new Set(listAlternatives(naming, type, side))];
  return parts[0] === 'unknown' && parts.length === 2 && parts[1] === 'null' ? ['unknown'] : parts;
}

/** A union of up to this many options stays on its line. */
const WIDEST_UNBROKEN = 8;

const unionText = (kind: 'bare' | 'hanging', options: readonly string[]): string =>
  options.length > WIDEST_UNBROKEN ? markGroup(kind, joinParts(options, ' |')) : options.join(' | ');

export const typeText = (naming: Naming, type: Type, side: Side): string =>
  unionText('hanging', listDistinctAlternatives(naming, type, side));

const errorTypeText = (naming: Naming): string => naming.type(errorEnumOf(naming.library));

function resultTupleText(naming: Naming, { results }: Call): string {
  const labels = [...naming.parameterNames(results)].map(
    ([slot, name]) => `${name}: ${typeText(naming, slot.type, 'stored')}`,
  );
  return arrayText([`error: ${errorTypeText(naming)}`, ...labels]);
}

/** Returns the type of what a caller gets. */
export function resultTypeText(naming: Naming, call: Call): string {
  const result = call.results.length > 0 ? resultTupleText(naming, call) : errorTypeText(naming);
  return call.async ? `Promise<${result}>` : result;
}

/** Returns the type of what a handler gives, which may be a bare code even where there are results. */
export function handlerResultTypeText(naming: Naming, call: Call): string {
  const result =
    call.results.length > 0 ? `${errorTypeText(naming)} | ${resultTupleText(naming, call)}` : errorTypeText(naming);
  return call.async ? `Promise<${result}>` : result;
}

/** Declares parameters as a caller sees them. An optional one before a required one takes `undefined`. */
export function listCallerParameters(naming: Naming, params: readonly Slot[], side: Side = 'given'): string[] {
  const lastRequired = params.findLastIndex((slot) => !isOptional(slot));
  return [...naming.parameterNames(params)].map(([slot, name], index) => {
    const type = typeText(naming, slot.type, side);
    return index > lastRequired ? `${name}?: ${type}` : `${name}: ${type}${isOptional(slot) ? ' | undefined' : ''}`;
  });
}

export function listHandlerParameters(naming: Naming, { params }: Call, side: Side = 'received'): string[] {
  return [...naming.parameterNames(params)].map(([slot, name]) => `${name}: ${typeText(naming, slot.type, side)}`);
}

/** Returns a handler's signature, as manuals and the editor show it. */
export const handlerSignatureText = (naming: Naming, call: Call): string =>
  removeMarks(
    `protected ${handlerName(call)}(${listHandlerParameters(naming, call).join(', ')}): ${handlerResultTypeText(naming, call)}`,
  );

/**
 * Returns the type of a callback. Its arguments have been through no check, so they have the form in which a class
 * holds them.
 */
export function callbackText(naming: Naming, { params, returns, async }: Callback): string {
  const parameters = [...naming.parameterNames(params)].map(
    ([slot, name]) => `${name}: ${typeText(naming, slot.type, 'stored')}`,
  );
  const result = returns ? typeText(naming, returns, 'stored') : 'void';
  return `${callText('', parameters)} => ${async ? `Promise<${result}>` : result}`;
}

export function numberText(number: number | bigint): string {
  if (typeof number === 'bigint') return `${number}n`;
  return Object.is(number, -0) ? '-0' : String(number);
}

export function literalText(value: Literal): string {
  if (typeof value === 'string') return toStringLiteral(value);
  return typeof value === 'bigint' ? numberText(value) : formatLiteral(value);
}

/** How code refers to the value that the generator exports for an enum or a struct. */
export interface ValueNaming {
  value(declaration: Declared): string;
}

/** With this bit set, `|` gives a negative number. */
const SIGN_BIT = 1n << 31n;

export function valueText(naming: ValueNaming, value: Value): string {
  switch (value.kind) {
    case 'literal':
      return literalText(value.value);
    case 'members': {
      const { type, members } = value;
      const text = members.map(({ name }) => `${naming.value(type)}.${name}`).join(' | ') || (type.wide ? '0n' : '0');
      return members.length > 1 && !type.wide && maskOf(members) >= SIGN_BIT ? `(${text}) >>> 0` : text;
    }
    case 'bytes':
      return callText('Uint8Array.of', value.bytes.map(String));
    case 'list':
      return arrayText(value.items.map((item) => valueText(naming, item)));
    case 'record': {
      const { type, entries } = value;
      // Another package's struct may gain fields without a new build.
      const isPartial = type && (entries.length < type.fields.length || isThirdParty(type.file.library));
      const rest = isPartial ? [`...${naming.value(type)}.zero()`] : [];
      return objectText([
        ...rest,
        ...entries.map(([key, each]) => `${toPropertyKey(key)}: ${valueText(naming, each)}`),
      ]);
    }
  }
}

const hasFilledVariant = createTypeSearch((type) => 'file' in type && hasVariant(type, 'received'));

/**
 * Returns an expression for a default or a fixed argument that goes to a handler. The compiler cannot tell that `zero()`
 * fills in the structs inside a struct.
 */
export function argumentText(naming: ValueNaming, { type }: Slot, value: Value): string {
  const text = valueText(naming, value);
  return value.kind !== 'literal' && hasFilledVariant(type) ? `${text} as $.Untested` : text;
}

/** Returns an expression for the value that a field or result starts with. */
export function startText(naming: ValueNaming, slot: Slot): string {
  const value = startOf(slot);
  if (!slot.default && value.kind === 'record' && value.type) return `${naming.value(value.type)}.zero()`;
  return !slot.default && value.kind === 'bytes' ? 'new Uint8Array()' : valueText(naming, value);
}
