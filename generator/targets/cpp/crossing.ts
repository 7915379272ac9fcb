// What can cross to C++.
import { createSearch, Graph } from '../../model/graph.js';
import type { Call, Slot, Type } from '../../model/model.js';
import { sizeOf } from '../../model/queries.js';
import { formatType, partsOf } from '../../model/types.js';
import { findBuiltinObstacle } from './builtins.js';

/** Returns the types directly inside `type`. Unlike `partsOf`, it includes a callback's parameters and result. */
export const nativePartsOf = (type: Type): readonly Type[] =>
  type.kind === 'callback'
    ? [...type.params.map((each) => each.type), ...(type.returns ? [type.returns] : [])]
    : partsOf(type);

const containment = new Graph(partsOf);

/** What a type needs to be spelled. A struct needs nothing, as it alone can be named before it is complete. */
const spelling = new Graph((type: Type) => (type.kind === 'struct' ? [] : nativePartsOf(type)));

/** Whether a field leads back to its own struct. */
export const isRecursive = (field: Slot, struct: Type): boolean => containment.shareCircle(field.type, struct);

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
  const isCircular = nativePartsOf(type).some((part) => spelling.shareCircle(part, type));
  return isCircular ? `the type ${name()}, which contains itself other than through a struct` : undefined;
}

const hasObstacle = createSearch(nativePartsOf, (type) => !!findOwnObstacle(type));

/** Describes the nearest thing that keeps a type from crossing to C++, if anything does. */
export function findObstacle(type: Type): string | undefined {
  const reached = new Set([type]);
  for (const each of reached) {
    if (!hasObstacle(each)) continue;
    const obstacle = findOwnObstacle(each);
    if (obstacle) return obstacle;
    for (const part of nativePartsOf(each)) reached.add(part);
  }
  return undefined;
}

export const canCross = (type: Type): boolean => !hasObstacle(type);

export const callCanCross = ({ async, params, results }: Call): boolean =>
  !async && [...params, ...results].every(({ type }) => canCross(type));
