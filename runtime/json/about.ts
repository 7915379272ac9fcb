// What a schema says of a definition beyond its values: `description`, `deprecated` and `x-` keys. Generated code has these with
// `metadata: true`. Those of the standard definitions are a table apart, which only this entry loads.
import { DESCRIPTIONS } from '../../generated/descriptions.js';
import { findAction } from '../core/definitions/actions.js';
import type { Call } from '../core/definitions/descriptor.js';
import { type Type, listTypesIn } from '../core/values/reader.js';
import type { Slot } from '../core/values/slots.js';
import type { JsonSchema } from './form.js';

/** Whether it is a standard action, or a struct that one takes. A project may have a struct of the same name. */
function isStandard(type: Type): boolean {
  const entry = Object.hasOwn(DESCRIPTIONS, type.name) && DESCRIPTIONS[type.name]!;
  if (!entry) return false;
  const actions = Object.keys(DESCRIPTIONS).flatMap((name) => (findAction(name) as Call | null) ?? []);
  return actions.some((action) => listTypesIn(action).includes(type));
}

const toKeywords = (description: string | undefined): JsonSchema => (description ? { description } : {});

/** Gives the keywords of a struct, a named type or a call. */
export function describeType(type: Type): JsonSchema {
  return copyOf(type.about) ?? (isStandard(type) ? toKeywords(DESCRIPTIONS[type.name]!.doc) : {});
}

/** Gives the keywords of a slot of `owner`, which is missing for a field of a class. */
export function describeSlot(owner: Type | undefined, { name, rules }: Slot): JsonSchema {
  return copyOf(rules.about) ?? (owner && isStandard(owner) ? toKeywords(DESCRIPTIONS[owner.name]!.slots[name]) : {});
}

/** Copies keywords, so that a caller who changes a schema does not change the next. */
export const copyOf = (about: object | undefined): JsonSchema | undefined =>
  about && (JSON.parse(JSON.stringify(about)) as JsonSchema);
