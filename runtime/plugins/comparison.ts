// Compares what a package was built with to what is installed.
import { ERR } from '../../generated/errors.js';
import { ActionError } from '../core/errors.js';
import type { Type } from '../core/values/reader.js';
import { describeAll, type Description, OPTIONAL, type Traits } from './traits.js';

/** A definition of another package, as it was at the build. */
export type Recorded = readonly [from: string, name: string, traits: Traits];

const traitOf = (traits: Traits, member: string): string | undefined =>
  Object.hasOwn(traits, member) ? traits[member] : undefined;

/** Says how a definition has changed, if code that was built for the old one would go wrong. */
export function findBreak(before: Traits, { name, traits, record }: Description): string | undefined {
  for (const [member, was] of Object.entries(before)) {
    const is = traitOf(traits, member);
    if (is === undefined) return `${name} has lost ${member}`;
    if (is !== was && is !== OPTIONAL + was) return `${member} of ${name} was "${was}" and is now "${is}"`;
  }
  const isDemand = (member: string): boolean => !Object.hasOwn(before, member) && !traits[member]!.startsWith(OPTIONAL);
  const demand = record && Object.keys(traits).find(isDemand);
  return demand && `${name} has gained ${demand} ("${traits[demand]}")`;
}

export function refuseChange(user: string, from: string, change: string): never {
  const plugin = user || 'the project';
  throw new ActionError(
    ERR.WrongVersion,
    `${plugin} was built with another release of ${from}: ${change}. Build ${plugin} again, or install the release of ${from} that it was built with`,
  );
}

/**
 * Throws if a definition has changed in a way that would break `user`. Returns the recorded traits of each struct and
 * call that has gained members.
 */
export function compareDefinitions(
  user: string,
  record: readonly Recorded[],
  loaded: readonly Description[],
): Map<Type, Traits> {
  const byName = new Map<string, Description[]>();
  for (const each of loaded) byName.set(each.name, [...(byName.get(each.name) ?? []), each]);
  const grown = new Map<Type, Traits>();
  for (const [from, name, before] of record) {
    // Packages may share a name. One that is not found is reported for whatever had it.
    const namesakes = byName.get(name) ?? [];
    const match = namesakes.find((each) => !findBreak(before, each));
    if (!match && namesakes[0]) refuseChange(user, from, findBreak(before, namesakes[0])!);
    if (match?.record && Object.keys(match.traits).length > Object.keys(before).length) grown.set(match.record, before);
  }
  return grown;
}

/** A type or action of another package, or the members of an enum. A constant is an enum with one member. */
type Used = object | readonly [name: string, members: object];

/** Throws if what a generated module uses of another package has changed in a way that would break the module. */
export function requireUnchanged(user: string, used: readonly Used[], record: readonly Recorded[]): void {
  const toType = (each: Used): unknown =>
    Array.isArray(each) ? { name: each[0] as string, members: each[1] as object } : each;
  const missing = used.indexOf(undefined as never);
  // The record starts with the same definitions, in the same order.
  if (missing >= 0) refuseChange(user, record[missing]![0], `${record[missing]![1]} is gone`);
  compareDefinitions(user, record, describeAll(used.map(toType) as Type[]));
}
