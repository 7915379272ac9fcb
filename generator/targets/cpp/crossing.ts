// What can cross to C++.
import type { Call, Slot, Type } from '../../model/model.js';
import { sizeOf } from '../../model/queries.js';
import { findType, formatType, partsOf } from '../../model/types.js';
import { findBuiltinObstacle } from './builtins.js';

/** Returns the types directly inside `type`. Unlike `partsOf`, it includes a callback's parameters and result. */
export const nativePartsOf = (type: Type): readonly Type[] =>
  type.kind === 'callback'
    ? [...type.params.map((each) => each.type), ...(type.returns ? [type.returns] : [])]
    : partsOf(type);

/** Collects `type` and every type that C++ needs to spell it. It does not look inside one that `enters` refuses. */
function collectTypesWithin(type: Type, enters: (type: Type) => boolean = () => true): Set<Type> {
  const reached = new Set([type]);
  for (const each of reached) if (enters(each)) for (const part of nativePartsOf(each)) reached.add(part);
  return reached;
}

/** Whether a field leads back to its own struct. */
export const isRecursive = (field: Slot, struct: Type): boolean => !!findType(field.type, (each) => each === struct);

function isEmptyDefault({ default: value }: Slot): boolean {
  if (!value || (value.kind === 'literal' && value.value === null)) return true;
  return value.kind === 'record'
    ? !value.type && value.entries.length === 0
    : value.kind === 'list' && sizeOf(value) === 0;
}

function findOwnObstacle(type: Type): string | undefined {
  const name = (): string => formatType(type);
  if (type.kind === 'builtin') return findBuiltinObstacle(type.name);
  if (type.kind === 'external') return `the ${type.form} ${name()}`;
  if (type.kind === 'callback' && type.async) return `the async callback ${name()}`;
  if (type.kind === 'struct') {
    const field = type.fields.find((each) => !isEmptyDefault(each) && isRecursive(each, type));
    return field && `the struct ${name()}, whose field ${field.name} leads back to it and has a default`;
  }
  if (type.kind !== 'alias' && type.kind !== 'callback') return undefined;
  // Only a struct can be named before it is complete.
  const isCircular = nativePartsOf(type).some((part) =>
    collectTypesWithin(part, ({ kind }) => kind !== 'struct').has(type),
  );
  return isCircular ? `the type ${name()}, which contains itself other than through a struct` : undefined;
}

const known = new WeakMap<Type, string | undefined>();

/** Describes what keeps a type from crossing to C++, if anything does. */
export function findObstacle(type: Type): string | undefined {
  for (const each of collectTypesWithin(type)) {
    if (!known.has(each)) known.set(each, findOwnObstacle(each));
    if (known.get(each)) return known.get(each);
  }
  return undefined;
}

export const canCross = (type: Type): boolean => !findObstacle(type);

export const callCanCross = ({ async, params, results }: Call): boolean =>
  !async && [...params, ...results].every(({ type }) => canCross(type));
