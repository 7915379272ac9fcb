import { ERR } from '../../../generated/errors.js';
import type { ActionObject, Constructor } from '../authoring/action-object.js';
import { assign } from '../calls/fields.js';
import { runOwnHandler } from '../calls/handlers.js';
import { BUILTIN } from '../definitions/actions.js';
import { propertiesOf } from '../definitions/fields.js';
import { type Level, requireLevel } from '../definitions/levels.js';
import { ActionError, attempt, rethrow } from '../errors.js';
import type { Core, ObjectRef } from '../objects/core.js';
import { show } from '../values/reader.js';
import { isRecord } from '../values/schema.js';
import { construct } from './construct.js';
import { free } from './free.js';
import { setOwner } from './ownership.js';

export interface CreateOptions {
  /** The owner, which takes the object before its Init runs, and frees it along with itself. */
  readonly owner?: ObjectRef | null | undefined;
}

export interface ConstructorOptions<Args extends unknown[]> {
  /** The arguments for the class's constructor. */
  readonly args: Readonly<Args>;
}

const NO_ARGS: readonly unknown[] = [];

/** Frees a new object that has failed, whatever its FreeWarning says. */
export function discardObject(core: Core, thrown: unknown[]): void {
  core.mustFree = true;
  if (!core.freed) attempt(thrown, () => free(core));
  rethrow(thrown);
}

export function constructWith(level: Level, options: { readonly args?: unknown } | undefined): Core {
  const args = options?.args ?? NO_ARGS;
  if (Array.isArray(args)) return construct(level, args);
  throw new ActionError(ERR.Args, `${level.name}: expected a list of the constructor's arguments, got ${show(args)}`);
}

export function runNewObject(core: Core): ERR {
  const { NewObject } = BUILTIN;
  let error: ERR = ERR.Okay;
  for (const level of core.level.chain) error ||= core.run(() => runOwnHandler(level, NewObject, core));
  return error;
}

function demandOkay(error: ERR, level: Level, core: Core, step: string): void {
  if (error !== ERR.Okay) throw new ActionError(error, core.explain(`${level.name}.create: ${step} failed`));
}

function setFields({ object, level }: Core, fields: Record<string, unknown>): void {
  for (const name in fields) {
    const value = Object.prototype.hasOwnProperty.call(fields, name) ? fields[name] : undefined;
    if (value === undefined) continue;
    const setter = level.setters!.get(name);
    if (setter) setter.call(object, value);
    else assign(object, name, value);
  }
}

export function create(
  implementation: Constructor,
  fields: unknown,
  options?: CreateOptions & { readonly args?: unknown },
): ActionObject {
  const level = requireLevel(implementation);
  if (fields !== undefined && fields !== null && !isRecord(fields))
    throw new ActionError(ERR.Args, `${level.name}.create: expected an object of fields, got ${show(fields)}`);

  const core = constructWith(level, options);
  try {
    if (level.supports(BUILTIN.NewObject)) demandOkay(runNewObject(core), level, core, 'NewObject');
    if (fields) setFields(core, propertiesOf(fields));
    if (options?.owner !== undefined)
      demandOkay(setOwner(core.object, options.owner), level, core, 'setting the owner');
    demandOkay(core.object.init(), level, core, 'Init');
  } catch (error) {
    discardObject(core, [error]);
  }
  return core.object;
}
