// Whether a client's classes mean on the server what they mean to the client. The rule is that of plugins: the server
// may have added things, but not changed or removed any.
import { type Definition, lineageOf } from '../core/definitions/levels.js';
import { listTypesIn } from '../core/values/reader.js';
import { isDictionary } from '../core/values/records.js';
import { findBreak } from '../plugins/comparison.js';
import { describeClass, type Description, type Traits } from '../plugins/traits.js';
import { isMirrored } from './wire/slots.js';

/** A class as a client knows it. `fields` are the properties of which it keeps a copy. */
export interface ListedClass {
  readonly name: string;
  readonly from: string;
  readonly fields: readonly string[];
  readonly descriptions: readonly (readonly [name: string, traits: Traits])[];
}

const keepTraits = (traits: Traits, isKept: (member: string) => boolean): Traits =>
  Object.fromEntries(Object.entries(traits).filter(([member]) => isKept(member)));

/** A member with a `$` has no method, and every remote call gives a promise, so neither matters to a client. */
const matters = (member: string): boolean => !member.startsWith('$') && member !== 'a promise';

export const listClass = (definition: Definition): ListedClass => ({
  name: definition.name,
  from: definition.package ?? '',
  fields: lineageOf(definition).flatMap(({ fields }) => fields.filter(isMirrored).map(({ property }) => property)),
  descriptions: describeClass(definition).map(({ name, traits }) => [name, keepTraits(traits, matters)]),
});

const isText = (value: unknown): boolean => typeof value === 'string';
const isDescription = (value: unknown): boolean =>
  Array.isArray(value) && isText(value[0]) && isDictionary(value[1]) && Object.values(value[1]).every(isText);

export function isListedClass(data: unknown): data is ListedClass {
  if (!isDictionary(data)) return false;
  const { name, from, fields, descriptions } = data;
  if (!Array.isArray(fields) || !Array.isArray(descriptions)) return false;
  return isText(name) && isText(from) && fields.every(isText) && descriptions.every(isDescription);
}

/** Returns the first namesake's fault if each has one. Packages may share a name, so one that agrees is enough. */
export const findCommonFault = (faults: readonly (string | undefined)[]): string | undefined =>
  faults.every(Boolean) ? faults[0] : undefined;

/** Says how the server's class differs from the client's, if the client would go wrong. */
export function findDisagreement(listed: ListedClass, definition: Definition): string | undefined {
  const lineage = lineageOf(definition);
  const fields = lineage.flatMap((each) => each.fields);
  const writable = fields.filter(({ access }) => access !== 'read').map(({ slots }) => slots[0]!.rules.type);
  const inputs = new Set([...lineage.flatMap(({ calls }) => calls), ...writable].flatMap(listTypesIn));
  const own = describeClass(definition);

  /** The client can ignore more results, and more fields of a struct that it never sends. */
  function compare(before: Traits, { name, traits, record }: Description): string | undefined {
    const kept = keepTraits(traits, (member) => matters(member) && (!member.startsWith('result ') || member in before));
    return findBreak(before, { name, traits: kept, ...(record && inputs.has(record) && { record }) });
  }

  for (const [name, before] of listed.descriptions) {
    // A definition that is gone is reported for whatever used it.
    const fault = findCommonFault(own.filter((each) => each.name === name).map((each) => compare(before, each)));
    if (fault) return `on the server, ${fault}`;
  }
  const lost = listed.fields.find((name) => !fields.some((field) => field.property === name && isMirrored(field)));
  return lost === undefined ? undefined : `on the server, ${lost} of ${listed.name} is not a stored, readable field`;
}
