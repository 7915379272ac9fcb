// The variants of a type are the form that callers give and the readonly form. TypeScript can derive them from most
// types. Where it cannot, they are generated.
import type { Declaration, Type } from './model.js';
import { createTypeSearch, holds, isBigInt, isSchema, partsOf } from './types.js';

export const VARIANTS = { given: '$Given', readonly: '$Readonly' } as const;

/** Whether callers may give more than `type` itself, or may be kept from changing it. */
export const canVary = createTypeSearch(
  (each) =>
    ['list', 'record', 'class', 'struct'].includes(each.kind) ||
    isSchema(each) ||
    isBigInt(each) ||
    holds(each, 'object'),
);

const mentionsAlias = (type: Type): boolean =>
  type.kind === 'alias' || (type.kind !== 'struct' && partsOf(type).some(mentionsAlias));

/**
 * Whether a named type can be spelled out where it is used. One that names another may be recursive, or grow without
 * bound.
 */
export const canExpand = (type: Type): boolean => !partsOf(type).some(mentionsAlias);

// A mapped type would take a class apart, and never end on a recursive list.
const hasOpaquePart = createTypeSearch(
  (each) => each.kind === 'external' || (each.kind === 'alias' && hasVariants(each)),
);

function needsVariants(declaration: Declaration): boolean {
  if (declaration.kind === 'alias') return !canExpand(declaration) && canVary(declaration);
  return declaration.kind === 'struct' && hasOpaquePart(declaration);
}

const known = new WeakMap<Declaration, boolean>();

export function hasVariants(declaration: Declaration): boolean {
  if (!known.has(declaration)) known.set(declaration, needsVariants(declaration));
  return known.get(declaration)!;
}

/** Lists the suffixes of the types that are generated beside a declaration's own. */
export function variantsOf(declaration: Declaration): string[] {
  if (declaration.kind === 'external') return isSchema(declaration) ? [VARIANTS.given] : [];
  return hasVariants(declaration) ? Object.values(VARIANTS) : [];
}
