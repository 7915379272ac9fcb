// What a class needs only if its IDL says that it extends another.
import { createGeneralMethod } from '../calls/dispatch.js';
import { createLastHandler } from '../calls/super.js';
import type { Call } from '../definitions/descriptor.js';
import { defineMember, type Definition, definitions, findLevel, lineageOf, nameClass } from '../definitions/levels.js';
import type { ActionObject, Constructor } from './action-object.js';
import { findHiddenActions } from './clashes.js';
import { addLevel, type ClassSpec, refuseBase } from './mixin.js';

/** Finds the IDL class `name` in `base`, or throws. */
function requireDeclaredBase(base: Constructor, spec: ClassSpec, name: string): Definition {
  const level = findLevel(base);
  const found = level?.find(name, spec.basePackage);
  if (found) return found;
  const namesake = level?.find(name);
  if (!namesake) refuseBase(base, spec, `${name} or a sub-class of it`);
  refuseBase(
    base,
    spec,
    `${nameClass(name, spec.basePackage)} or a sub-class of it`,
    `built as ${nameClass(name, namesake.package)}. If that is meant, build both packages again`,
  );
}

/** Makes a base's action give NoAction by every route, as if the base did not have it. */
function hideAction(boundary: object, action: Call, member: string): void {
  defineMember(boundary, action.key, undefined);
  defineMember(boundary, action.handlerName, createLastHandler(action));
  for (const name of [member, action.stub]) defineMember(boundary, name, createGeneralMethod(action));
}

/** A stand-in for a base, with which `actiongen/remote` applies a mixin before it knows what that extends. */
export interface BaseFinder {
  $findBase?(spec: ClassSpec): Constructor;
}

/** Does what `addLevel` does, and also checks `base` against the class that the IDL names, if it names one. */
export function extend<Handlers>(given: Constructor, spec: ClassSpec): abstract new () => ActionObject & Handlers {
  const base = (spec.extends && (given as BaseFinder | undefined)?.$findBase?.(spec)) || given;
  const declaredBase = spec.extends ? requireDeclaredBase(base, spec, spec.extends) : undefined;
  const Boundary = addLevel<Handlers>(base, spec, declaredBase);
  const definition = definitions.get(Boundary)!;
  definition.hidden = findHiddenActions(definition);
  for (const [member, call] of lineageOf(declaredBase).flatMap((each) => Object.entries(each.members)))
    if (definition.hidden.includes(call)) hideAction(definition.boundary, call, member);
  return Boundary;
}
