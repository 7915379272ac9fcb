// Setting and reading fields by name. A generated setter stores a valid value itself, and comes here with anything
// else.
import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { BUILTIN, toLookupKey } from '../definitions/actions.js';
import { type Field, propertiesOf } from '../definitions/fields.js';
import { ActionError, type Violation } from '../errors.js';
import {
  announce,
  type Core,
  coreOf,
  failMissing,
  findLiveCore,
  resolveObject,
  type ObjectRef,
  type Invocation,
} from '../objects/core.js';
import { show } from '../values/reader.js';
import { checkState, checkValues, refuse, refuseTarget } from './admission.js';
import { runHandlers } from './handlers.js';

const inSetter = new Set<Core>();

export function findField({ level: { fieldsByKey } }: Core, name: string): Field | undefined {
  return fieldsByKey.get(name) ?? fieldsByKey.get(toLookupKey(name));
}

/**
 * Stores a checked value. A SetField handler has the first say, and a virtual field's setter may refuse by throwing an
 * ActionError.
 */
function storeValue(core: Core, object: ActionObject, field: Field, value: unknown): Violation | undefined {
  const call = BUILTIN.SetField;
  const values = [field.name, value];
  const answer = runHandlers(core.level, { call, core, object, values }) as ERR;
  let refusal: Violation | undefined;
  if (answer === ERR.NoAction) {
    try {
      propertiesOf(object)[field.storage] = value;
    } catch (error) {
      refusal = core.noteRefusal(error);
    }
  } else if (answer !== ERR.Okay) {
    refusal = { code: answer, message: core.explain(`${core.level.name}.onSetField refused ${field.name}`) };
  }
  announce(call, core, refusal?.code ?? ERR.Okay, values);
  return refusal;
}

/** Checks and stores a value. Returns nothing on success. */
function setField(core: Core, object: ActionObject, name: string, value: unknown): Violation | undefined {
  const field = findField(core, name);
  if (!field) return refuse(ERR.UnsupportedField, core, 'SetField', `there is no field ${show(name)}`);
  if (field.access === 'read' || (field.access === 'init' && core.initialised)) {
    return refuse(
      ERR.NoFieldAccess,
      core,
      'SetField',
      `${field.property} ${field.access === 'read' ? 'is read-only' : 'cannot be set after Init'}`,
    );
  }
  const values = [value];
  return (
    checkValues(core, 'SetField', field.slots, values) ?? core.run(() => storeValue(core, object, field, values[0]))
  );
}

/**
 * Carries out the SetField action. Like an assignment, it goes through an override of the field's setter, unless that
 * override is its caller.
 */
export function performSetField({ core, object, values }: Invocation): ERR {
  const [name, value] = values as [string, unknown];
  const field = findField(core, name);
  const setter = field && core.level.setters!.get(field.property);
  if (!setter || setter === field.setter || inSetter.has(core))
    return setField(core, object, name, value)?.code ?? ERR.Okay;
  inSetter.add(core);
  try {
    setter.call(object, value);
    return ERR.Okay;
  } catch (error) {
    return core.noteRefusal(error).code;
  } finally {
    inSetter.delete(core);
  }
}

/** Stores what a class declares as a field's starting value, whatever the field's access. */
export function giveStartingValue(core: Core, field: Field, value: unknown): void {
  // The fields that an object had before it was taken over have been set by now.
  if (value === undefined || (core.phase === 'init' && core.level.base?.fields.includes(field))) return;
  const values = [value];
  const violation = checkValues(core, 'constructor', field.slots, values);
  if (violation) throw new ActionError(violation.code, violation.message);
  propertiesOf(core.object)[field.storage] = values[0];
}

/** Sets a field as SetField does, but throws an `ActionError` on failure, as an assignment cannot return a code. */
export function assign(object: ActionObject, name: string, value: unknown): void {
  const core = findLiveCore(object);
  // Some compilers turn the class field `words = 5` into an assignment.
  const field = core?.constructing ? findField(core, name) : undefined;
  if (field?.access === 'read') return giveStartingValue(core!, field, value);
  const refusal = core
    ? (checkState(BUILTIN.SetField, core) ?? setField(core, object, name, value))
    : refuseTarget(name, object);
  if (refusal) throw refusal instanceof ActionError ? refusal : new ActionError(refusal.code, refusal.message);
}

function notifyOfStore(object: ActionObject, name: string, value: unknown): void {
  const core = coreOf(object)!;
  const outer = core.start();
  try {
    core.subscribers!.notify(BUILTIN.SetField, ERR.Okay, { name, value });
  } finally {
    core.frame = outer;
  }
}

/** Tells SetField's subscribers of a value that a generated setter has stored. */
export function notifyFieldSet(object: ActionObject, name: string, value: unknown): void {
  if (((object['$core'] as Core).subscribed >> /* SetField */ 44) & 1) notifyOfStore(object, name, value);
}

/** Tells an object's observers that a field has changed. */
export function announceChange(core: Core, name: string): void {
  const field = findField(core, name);
  if (!field) throw new ActionError(ERR.UnsupportedField, `${core.level.name} has no field ${show(name)}`);
  core.watcher?.noteChanged(field);
}

/** Reads a field by its name, in upper or lower case. */
export function getField(object: ObjectRef, name: string): [error: ERR, value: unknown] {
  const core = findLiveCore(object);
  if (!core) return [failMissing(object), null];
  const field = findField(core, name);
  if (!field) return [core.fail(ERR.UnsupportedField, `there is no field ${show(name)}`), null];
  if (field.access === 'write') return [core.fail(ERR.NoFieldAccess, `${field.property} is write-only`), null];
  return [ERR.Okay, propertiesOf(resolveObject(object, core))[field.property]];
}
