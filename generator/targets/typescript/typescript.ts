// IDL types and values as TypeScript.
import type { Alias, Call, Callback, Declared, Library, Literal, Slot, Type, Value } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { isThirdParty } from '../../model/packages.js';
import { errorEnum, maskOf, startOf } from '../../model/queries.js';
import { findType, formatLiteral, isOptional, isSchema } from '../../model/types.js';
import { canExpand, hasVariants, VARIANTS } from '../../model/variants.js';
import { parameterName, propertyKey, stringLiteral } from '../escape.js';
import { arrayText, callText, flat, group, objectText, series } from '../layout.js';
import { TYPESCRIPT_BUILTINS } from './builtins.js';

/** How code refers to what it needs. Generated modules, scaffolded classes and manuals each have their own way. */
export interface Naming {
  readonly library: Library;
  /** A type that the generator exports for a declaration. */
  type(declaration: Declared, suffix?: string): string;
  /** A type of the runtime. */
  runtime(name: 'ActionObject' | 'Callback' | 'DeepReadonly'): string;
  parameterNames(slots: readonly Slot[]): Map<Slot, string>;
}

/** The variable for each of `slots`: its key, unless that is reserved or would hide a name in scope. */
export function nameParameters(
  slots: readonly Slot[],
  isInScope: (name: string) => boolean = () => false,
): Map<Slot, string> {
  const keys = new Set(slots.map(({ key }) => key));
  const names = new Map<Slot, string>();
  for (const slot of slots) {
    const name = parameterName(slot.key, (each) => isInScope(each) || (each !== slot.key && keys.has(each)));
    keys.add(name);
    names.set(slot, name);
  }
  return names;
}

/**
 * `given`: what a caller may pass. `received`: what a handler gets, with every default filled in. `stored`: a field or
 * result. `readonly`: a field that callers may read but not change.
 */
export type Side = 'given' | 'received' | 'stored' | 'readonly';

/** Whether a type is written `…[]` on a side where that starts with `readonly`. */
function isList(type: Type): boolean {
  if (type.kind === 'alias') return canExpand(type) && isList(type.type);
  return type.kind === 'list' || (type.kind === 'union' && type.options.every(isList));
}

/** A named type goes by its name wherever that says the same. */
function aliasAlternatives(naming: Naming, alias: Alias, side: Side): string[] {
  if (hasVariants(alias) && (side === 'given' || side === 'readonly')) return [naming.type(alias, VARIANTS[side])];
  // This naming notes no import.
  const plain: Naming = { ...PLAIN, library: naming.library };
  const differs = canExpand(alias) && typeText(plain, alias.type, side) !== typeText(plain, alias.type, 'stored');
  return differs ? alternatives(naming, alias.type, side) : [naming.type(alias)];
}

export const PLAIN: Omit<Naming, 'library'> = {
  type: ({ name }, suffix = '') => name + suffix,
  runtime: (name) => name,
  parameterNames: (slots) => nameParameters(slots),
};

function alternatives(naming: Naming, type: Type, side: Side): string[] {
  const orNumber = side === 'given' ? ['number'] : [];
  switch (type.kind) {
    case 'nullable':
      return [...alternatives(naming, type.of, side), 'null'];
    case 'union':
      return type.options.flatMap((option) => alternatives(naming, option, side));
    case 'list': {
      const isReadonly = side === 'given' || side === 'readonly';
      const elements = distinct(naming, type.of, side);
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
      return aliasAlternatives(naming, type, side);
    case 'external':
      return [naming.type(type, side === 'given' && isSchema(type) ? VARIANTS.given : '')];
    case 'class':
      return [naming.type(type, 'Object'), ...orNumber];
    case 'struct':
      if ((side === 'given' || side === 'readonly') && hasVariants(type)) return [naming.type(type, VARIANTS[side])];
      if (side === 'readonly' || (side === 'given' && findType(type, ({ kind }) => kind === 'list')))
        return [`${naming.runtime('DeepReadonly')}<${naming.type(type)}>`];
      return [
        side === 'received' && type.fields.some(isOptional) ? `Required<${naming.type(type)}>` : naming.type(type),
      ];
    case 'builtin': {
      const { type: text, takesNumber } = TYPESCRIPT_BUILTINS[type.name];
      const name = text.startsWith('$.') ? naming.runtime(text.slice(2) as 'ActionObject' | 'Callback') : text;
      return takesNumber ? [name, ...orNumber] : [name];
    }
    case 'enum':
    case 'flags':
    case 'callback':
      return [naming.type(type)];
  }
}

function distinct(naming: Naming, type: Type, side: Side): string[] {
  const parts = [...new Set(alternatives(naming, type, side))];
  return parts[0] === 'unknown' && parts.length === 2 && parts[1] === 'null' ? ['unknown'] : parts;
}

/** A union of up to this many options stays on its line. */
const WIDEST_UNBROKEN = 8;

const unionText = (kind: 'bare' | 'hanging', options: readonly string[]): string =>
  options.length > WIDEST_UNBROKEN ? group(kind, series(options, ' |')) : options.join(' | ');

export const typeText = (naming: Naming, type: Type, side: Side): string =>
  unionText('hanging', distinct(naming, type, side));

const errorType = (naming: Naming): string => naming.type(errorEnum(naming.library));

function resultTuple(naming: Naming, { results }: Call): string {
  const labels = [...naming.parameterNames(results)].map(
    ([slot, name]) => `${name}: ${typeText(naming, slot.type, 'stored')}`,
  );
  return arrayText([`error: ${errorType(naming)}`, ...labels]);
}

/** What a caller gets. */
export function resultType(naming: Naming, call: Call): string {
  const result = call.results.length > 0 ? resultTuple(naming, call) : errorType(naming);
  return call.async ? `Promise<${result}>` : result;
}

/** What a handler gives, which may be a bare code even where there are results. */
export function handlerResultType(naming: Naming, call: Call): string {
  const result = call.results.length > 0 ? `${errorType(naming)} | ${resultTuple(naming, call)}` : errorType(naming);
  return call.async ? `Promise<${result}>` : result;
}

/** Parameters as a caller sees them. An optional one before a required one takes `undefined`. */
export function callerParameters(naming: Naming, params: readonly Slot[], side: Side = 'given'): string[] {
  const lastRequired = params.findLastIndex((slot) => !isOptional(slot));
  return [...naming.parameterNames(params)].map(([slot, name], index) => {
    const type = typeText(naming, slot.type, side);
    return index > lastRequired ? `${name}?: ${type}` : `${name}: ${type}${isOptional(slot) ? ' | undefined' : ''}`;
  });
}

export function handlerParameters(naming: Naming, { params }: Call): string[] {
  return [...naming.parameterNames(params)].map(
    ([slot, name]) => `${name}: ${typeText(naming, slot.type, 'received')}`,
  );
}

/** A handler's head, as manuals and the editor show it. */
export const handlerSignature = (naming: Naming, call: Call): string =>
  flat(
    `protected ${handlerName(call)}(${handlerParameters(naming, call).join(', ')}): ${handlerResultType(naming, call)}`,
  );

/** The type of a callback. What goes to it has been through no check, so it has the form in which a class holds it. */
export function callbackText(naming: Naming, { params, returns, async }: Callback): string {
  const parameters = [...naming.parameterNames(params)].map(
    ([slot, name]) => `${name}: ${typeText(naming, slot.type, 'stored')}`,
  );
  const result = returns ? typeText(naming, returns, 'stored') : 'void';
  return `${callText('', parameters)} => ${async ? `Promise<${result}>` : result}`;
}

export const numberText = (number: number | bigint): string =>
  typeof number === 'bigint' ? `${number}n` : Object.is(number, -0) ? '-0' : String(number);

export const literalText = (value: Literal): string =>
  typeof value === 'string'
    ? stringLiteral(value)
    : typeof value === 'bigint'
      ? numberText(value)
      : formatLiteral(value);

/** How code refers to the value that the generator exports for an enum or a struct. */
export interface ValueNaming {
  value(declaration: Declared): string;
}

export function valueText(naming: ValueNaming, value: Value): string {
  switch (value.kind) {
    case 'literal':
      return literalText(value.value);
    case 'members': {
      const { type, members } = value;
      const text = members.map(({ name }) => `${naming.value(type)}.${name}`).join(' | ') || (type.wide ? '0n' : '0');
      return members.length > 1 && !type.wide && maskOf(members) >= 1n << 31n ? `(${text}) >>> 0` : text;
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
      return objectText([...rest, ...entries.map(([key, each]) => `${propertyKey(key)}: ${valueText(naming, each)}`)]);
    }
  }
}

/** The value that a field or result starts with. */
export function startText(naming: ValueNaming, slot: Slot): string {
  const value = startOf(slot);
  if (!slot.default && value.kind === 'record' && value.type) return `${naming.value(value.type)}.zero()`;
  return !slot.default && value.kind === 'bytes' ? 'new Uint8Array()' : valueText(naming, value);
}
