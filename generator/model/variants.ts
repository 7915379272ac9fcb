// The variants of a type are the other forms that it has in TypeScript, such as the one that callers give. Most can be
// derived or spelled out where they are used. The rest are generated.
import { memoise } from './memo.js';
import type { Declaration, Type } from './model.js';
import { createTypeSearch, holds, isBigInt, isOptional, isSchema, partsOf } from './types.js';

export const VARIANTS = { given: '$Given', readonly: '$Readonly', input: '$Input', received: '$Filled' } as const;
export type Variant = keyof typeof VARIANTS;

/** Whether a validator converts a value of another TypeScript type into one of this type. */
const takesOtherType = (type: Type): boolean =>
  type.kind === 'class' || isSchema(type) || isBigInt(type) || holds(type, 'object');
const isContainer = ({ kind }: Type): boolean => kind === 'list' || kind === 'record';

/** Whether callers may give more than a type itself, or may be kept from changing it. */
const canVary = createTypeSearch((type) => isContainer(type) || type.kind === 'struct' || takesOtherType(type));

/** For each variant, a function that says whether it may differ from the type itself. */
export const MAY_DIFFER: Readonly<Record<Variant, (type: Type) => boolean>> = {
  given: createTypeSearch((type) => isContainer(type) || type.kind === 'external' || takesOtherType(type)),
  readonly: canVary,
  // 64-bit flags are not in `takesOtherType`, which also decides the variants that packages import from each other.
  input: createTypeSearch((type) => takesOtherType(type) || (type.kind === 'flags' && type.wide)),
  received: createTypeSearch((type) => type.kind === 'struct' && type.fields.some(isOptional)),
};

const mentionsAlias = (type: Type): boolean =>
  type.kind === 'alias' || (type.kind !== 'struct' && partsOf(type).some(mentionsAlias));

/**
 * Whether a named type can be spelled out where it is used. One that names another may be recursive, or grow without
 * bound.
 */
export const canExpand = memoise((type: Type) => !partsOf(type).some(mentionsAlias));

/** A named type that is made of more types than this is too long to spell out at each use. */
const MOST_EXPANDED = 16;

const countLeaves = (type: Type): number =>
  'name' in type ? 1 : partsOf(type).reduce((total, part) => total + countLeaves(part), 0);
const isWide = memoise((type: Type) => countLeaves(type) > MOST_EXPANDED);

// A mapped type would take a class apart, and never end on a recursive list.
const hasOpaquePart = createTypeSearch(
  (type) => type.kind === 'external' || (type.kind === 'alias' && !canExpand(type) && canVary(type)),
);

/** Whether every release generates this variant of a declaration, so that another package may import it. */
export function hasSharedVariant(declaration: Declaration, variant: Variant): boolean {
  if (declaration.kind === 'external') return variant === 'given' && isSchema(declaration);
  if (variant !== 'given' && variant !== 'readonly') return false;
  if (declaration.kind === 'alias') return !canExpand(declaration) && canVary(declaration);
  return declaration.kind === 'struct' && hasOpaquePart(declaration);
}

/** Whether this release generates this variant of a declaration. */
export function hasVariant(declaration: Declaration, variant: Variant): boolean {
  if (hasSharedVariant(declaration, variant)) return true;
  if (declaration.kind === 'alias')
    return (!canExpand(declaration) || isWide(declaration.type)) && MAY_DIFFER[variant](declaration);
  const isDerived = variant === 'given' || variant === 'readonly';
  return declaration.kind === 'struct' && !isDerived && partsOf(declaration).some(MAY_DIFFER[variant]);
}

/** Lists the variants of a declaration that pass `has`. */
export const variantsOf = (declaration: Declaration, has = hasVariant): Variant[] =>
  (Object.keys(VARIANTS) as Variant[]).filter((variant) => has(declaration, variant));
