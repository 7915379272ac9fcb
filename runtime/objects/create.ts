import { ERR } from '../../generated/errors.js';
import { runLevel } from '../calls/handlers.js';
import { standard } from '../calls/registry.js';
import { ActionError, attempt, rethrow } from '../errors.js';
import { show } from '../values/reader.js';
import { isRecord } from '../values/schema.js';
import type { ActionObject, Constructor } from './action-object.js';
import { type ClassInfo, type ClassRecord, findRecord, findRegistered, requireRecord } from './classes.js';
import { Core, type ObjectRef } from './core.js';
import { assign } from './fields.js';
import { free } from './free.js';
import { init } from './init.js';
import { setOwner } from './ownership.js';

export interface CreateOptions {
  /** Takes the object before its Init runs, and frees it along with itself. */
  readonly owner?: ObjectRef | null | undefined;
}

/** The object being constructed. Its presence is what tells `create` from a plain `new`. */
let building: { readonly record: ClassRecord; core?: Core } | undefined;

export function createCore(object: ActionObject, implementation: Constructor): Core {
  if (building?.record.implementation !== implementation || building.core) {
    const name = implementation.name || 'Class';
    throw new ActionError(ERR.NewObject, `Use ${name}.create() or newObject(${name}), not new ${name}()`);
  }
  return (building.core = new Core(object, building.record));
}

/** Runs the constructors, and no handler. */
export function construct(record: ClassRecord): Core {
  const outer = building;
  const current: typeof building = (building = { record });
  try {
    Reflect.construct(record.implementation, []);
    return current.core!;
  } catch (error) {
    current.core?.retire();
    throw error;
  } finally {
    building = outer;
  }
}

/** Runs `work` on a new object, and frees the object, whatever its FreeWarning says, if that fails or throws. */
function orDiscard(core: Core, work: () => ERR): ERR {
  const thrown: unknown[] = [];
  const error = attempt(thrown, work);
  if (error === ERR.Okay) return error;
  core.doomed = true;
  if (!core.freed) attempt(thrown, () => free(core));
  rethrow(thrown);
  return error!;
}

function runNewObject(core: Core): ERR {
  const NewObject = standard('NewObject');
  let error: ERR = ERR.Okay;
  if (core.class.calls.has(NewObject))
    for (const level of core.class.levels) error ||= core.run(() => runLevel(level, NewObject, core));
  return error;
}

export function create(implementation: Constructor, fields: unknown, options?: CreateOptions): ActionObject {
  const record = requireRecord(implementation);
  const demand = (error: ERR, step: string): void => {
    if (error !== ERR.Okay) throw new ActionError(error, `${record.name}.create: ${step} failed`);
  };
  const given = fields ?? {};
  if (!isRecord(given))
    throw new ActionError(ERR.Args, `${record.name}.create: expected an object of fields, got ${show(given)}`);

  const core = construct(record);
  orDiscard(core, () => {
    demand(runNewObject(core), 'NewObject');
    for (const [name, value] of Object.entries(given)) if (value !== undefined) assign(core.object, name, value);
    if (options?.owner !== undefined) demand(setOwner(core.object, options.owner), 'setting the owner');
    demand(init(core), 'Init');
    return ERR.Okay;
  });
  return core.object;
}

/** Makes an object without initialising it, so that fields can be set first. */
export function newObject<T extends ActionObject>(implementation: Constructor<T>): [error: ERR, object: T | null];
/** Makes an object of a registered class, by name or id, without initialising it. */
export function newObject(key: string | number | ClassInfo): [error: ERR, object: ActionObject | null];
export function newObject(key: Constructor | string | number | ClassInfo): [ERR, ActionObject | null] {
  const record = typeof key === 'function' ? findRecord(key) : findRegistered(isRecord(key) ? key.id : key);
  if (!record) return [ERR.MissingClass, null];
  const core = construct(record);
  const error = orDiscard(core, () => runNewObject(core));
  return [error, error === ERR.Okay ? core.object : null];
}
