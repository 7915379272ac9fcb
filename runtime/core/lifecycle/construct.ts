// Runs a class's constructors, and takes note of the handlers and fields that they put on the object itself.
import { ERR } from '../../../generated/errors.js';
import type { ActionObject, Constructor } from '../authoring/action-object.js';
import { giveStartingValue } from '../calls/fields.js';
import { linkToBase } from '../calls/super.js';
import { toLookupKey } from '../definitions/actions.js';
import type { Call, Handler } from '../definitions/descriptor.js';
import { propertiesOf } from '../definitions/fields.js';
import { classesOf, type Definition, type Level } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { attachCore, findCoreBehindProxy } from '../objects/attach.js';
import { type Core, coreOf } from '../objects/core.js';
import { shared } from '../shared.js';
import { isBinding, isWrapper, watchBindings, watchWrapping } from './bindings.js';
import { abandonObject } from './free.js';
import { keepOnFree, prepareFreeHandlers, keepOrRemoveInterceptors } from './free-handlers.js';

interface Construction {
  readonly level: Level;
  readonly args: readonly unknown[];
  core: Core | undefined;
  /** Ends the watch on the level that is being constructed. See bindings.ts. */
  endWatch?: (() => void) | undefined;
}

/** `building` is the object that is being constructed. Its presence is what tells `create` from a plain `new`. */
const state = shared<{ building: Construction | undefined }>('construction', { building: undefined });

/** Starts to watch the constructors of a level, if there is another above it and no earlier object has been watched. */
function watchLevel(building: Construction, index: number): void {
  const { chain, wrapped } = building.level;
  const isNew = index < chain.length - 1 && !wrapped.has(chain[index]!);
  building.endWatch = isNew ? watchWrapping(building.core!, chain[index]!) : undefined;
}

function refuseNew({ name, prototype }: Constructor): never {
  const { building } = state;
  const className = name || 'Class';
  const isWrapped =
    building && !building.core && Object.prototype.isPrototypeOf.call(prototype, building.level.prototype);
  throw new ActionError(
    ERR.NewObject,
    isWrapped
      ? `A sub-class cannot extend a wrapper that calls new ${className}(). The wrapper has to pass new.target to Reflect.construct`
      : `Use ${className}.create() or newObject(${className}), not new ${className}()`,
  );
}

/**
 * Gives a new object its core, and throws if it is being made by a plain `new`. The root class's constructor calls
 * this.
 */
export function startObject(object: ActionObject, implementation: Constructor): void {
  const { building } = state;
  // A decorator's wrapper has the prototype of the class that it wraps.
  if (!building || building.core || building.level.prototype !== implementation.prototype) refuseNew(implementation);
  building.core = attachCore(object, building.level, building.args);
  building.core.constructing = true;
  watchLevel(building, 0);
}

/**
 * Finds an object's core for the root class's `$core`, which is reached only where a generated class has not yet kept
 * the core, or cannot read it.
 */
export const findCore = (object: ActionObject): Core | undefined =>
  state.building?.core?.object === object ? state.building.core : findCoreBehindProxy(object);

/**
 * Returns the living object that a boundary's constructor is to return in place of a new one, if its level is taking
 * one over.
 */
export function findObjectToTakeOver(definition: Definition): ActionObject | undefined {
  return state.building?.level.definition === definition ? state.building.core?.object : undefined;
}

/** Lists the calls of `level` for which the object has a handler as a property, such as an arrow function. */
function listCallsHandledByProperty(level: Level, object: object): Call[] | undefined {
  let calls: Call[] | undefined;
  for (const key of Object.keys(object)) {
    const call = key.startsWith('on') ? level.callsByKey.get(toLookupKey(key.slice(2))) : undefined;
    if (call?.handlerName === key) (calls ??= []).push(call);
  }
  return calls;
}

function keepLevelHandlers(core: Core, { base, boundary }: Definition, calls: readonly Call[]): void {
  const { object, level: top } = core;
  const handlers: Record<string, Handler> = {};
  const next = top.chain[base!.chain.length]!;
  for (const call of calls) {
    if (isBinding(call, core, top.prototype) || isBinding(call, core, base!.prototype)) {
      // If the object is being taken over, it was bound to the method of the class that it had until now.
      propertiesOf(object)[call.handlerName] = call.handlerOf(top.prototype)!.bind(object);
      continue;
    }
    if (isWrapper(call, core, base!)) continue;
    handlers[call.handlerName] = call.handlerOf(object)!;
    for (const level of top.chain) linkToBase(level, call);
    // A property would hide the next level's method.
    if (call.handlerOf(next.prototype) !== call.handlerOf(boundary)) Reflect.deleteProperty(object, call.handlerName);
  }
  (core.levelHandlers ??= new Map()).set(base!, handlers);
}

/**
 * Notes the handlers that the classes below a boundary have put on the object, as the level above may replace those
 * properties. A boundary's constructor calls this once those classes are constructed.
 */
export function crossBoundary(definition: Definition, below: object): void {
  const building = state.building!;
  const core = building.core!;
  keepOnFree(core, below);
  if (!definition.base) return;
  building.endWatch?.();
  const calls = listCallsHandledByProperty(definition.base, core.object);
  if (calls) keepLevelHandlers(core, definition, calls);
  watchLevel(building, definition.base.chain.length);
}

function setterOf(implementation: Constructor, property: string): PropertyDescriptor['set'] {
  const descriptors = classesOf(implementation).map((each) =>
    Object.getOwnPropertyDescriptor(each.prototype, property),
  );
  return descriptors.find(Boolean)?.set;
}

/**
 * Links a class's levels, and finds its setters and `onFree` handlers. This waits for the first object, as until then a
 * program may still be adding to the prototypes.
 */
function prepareLevels(top: Level): void {
  for (const level of top.chain) {
    for (const call of level.base?.callsByKey.values() ?? [])
      if (call.handlerOf(level.prototype) !== call.handlerOf(level.definition.boundary)) linkToBase(level, call);
  }
  prepareFreeHandlers(top);
  top.setters = new Map(top.fields.map(({ property }) => [property, setterOf(top.implementation, property)]));
}

/** Learns from the first object of a class which fields and handlers its constructors put on the object itself. */
function surveyProperties(core: Core): void {
  const { level, object } = core;
  const calls = listCallsHandledByProperty(level, object);
  level.redeclared = level.fields.filter(({ property }) => Object.hasOwn(object, property));
  level.mayBind = !!calls || !!core.levelHandlers;
  for (const call of calls ?? [])
    if (!isBinding(call, core, level.prototype)) for (const each of level.chain) linkToBase(each, call);
  keepOrRemoveInterceptors(core);
}

/**
 * Turns a class field such as `width = 5` into the IDL field's starting value, as it would otherwise hide the accessors
 * behind a plain property.
 */
function reclaimFields(core: Core): void {
  const { level, object } = core;
  for (const field of level.redeclared!) {
    const { property } = field;
    const value = propertiesOf(object)[property];
    if (Object.hasOwn(object, property) && Reflect.deleteProperty(object, property))
      giveStartingValue(core, field, value);
  }
}

/** Runs the constructors, and no handler. With `existing`, only those of the top level run, on that object. */
export function construct(level: Level, args: readonly unknown[], existing?: Core): Core {
  if (!level.setters) prepareLevels(level);
  // A spy may have taken a handler's place since the last object.
  if (level.mayBind) watchBindings(level);
  if (existing) existing.constructing = true;
  const outer = state.building;
  const current: Construction = { level, args, core: existing };
  state.building = current;
  try {
    const Class = level.implementation as new (...args: unknown[]) => ActionObject;
    const made = args.length > 0 ? new Class(...args) : new Class();
    const core = current.core!;
    // A constructor may return a proxy of its object.
    if (made !== core.object && coreOf(made) === core) core.object = made;
    if (core.nativeInstances) for (const each of core.nativeInstances) each.constructed(made);
    if (!level.redeclared) surveyProperties(core);
    if (level.redeclared!.length > 0) reclaimFields(core);
    if (level.base) for (const { definition } of level.chain) definition.constructed?.(made);
    return core;
  } catch (error) {
    current.endWatch?.();
    level.wrapped.clear();
    if (!existing && current.core) abandonObject(current.core, [error]);
    throw error;
  } finally {
    if (current.core) current.core.constructing = false;
    state.building = outer;
  }
}
