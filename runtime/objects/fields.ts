import { ERR } from '../../generated/errors.js';
import { checkState, checkValues, refuse, refuseTarget } from '../calls/admission.js';
import { codeOf, runHandlers } from '../calls/handlers.js';
import { lookupKey, standard } from '../calls/registry.js';
import { announce } from '../calls/subscriptions.js';
import { ActionError, type Violation } from '../errors.js';
import { show } from '../values/reader.js';
import { type Slot, type SlotOptions, toSlots } from '../values/slots.js';
import type { ActionObject } from './action-object.js';
import { type Core, liveCore, type ObjectRef, UNINITIALISED, whyMissing } from './core.js';

/** A field, as reflection shows it. */
export interface FieldInfo {
  /** Its name in the IDL. */
  readonly name: string;
  /** Its TypeScript name. */
  readonly property: string;
  readonly type: string;
  readonly access: 'readwrite' | 'read' | 'write' | 'init';
  readonly virtual: boolean;
}

export interface FieldSpec extends SlotOptions {
  readonly name: string;
  readonly access?: FieldInfo['access'];
  readonly virtual?: boolean;
  /** Its value may hold an object or a function, and so stays on its thread. */
  readonly local?: boolean;
}

export interface Field extends FieldInfo {
  /** The protected property behind it. */
  readonly storage: string;
  readonly local: boolean;
  readonly slots: readonly Slot[];
}

export function toField(property: string, spec: FieldSpec): Field {
  const { name, type, access = 'readwrite', virtual = false, local = false } = spec;
  return {
    name,
    property,
    type: type.name,
    access,
    virtual,
    local,
    storage: `_${property}`,
    slots: toSlots({ [property]: spec }),
  };
}

export const storageOf = (core: Core): Record<string, unknown> => core.object as unknown as Record<string, unknown>;

function findField({ class: { fieldsByKey } }: Core, name: string): Field | undefined {
  return fieldsByKey.get(name) ?? fieldsByKey.get(lookupKey(name));
}

/** Stores a checked value. A SetField handler has the first say, and a virtual field's setter may refuse by throwing an ActionError. */
function store(core: Core, field: Field, value: unknown): Violation | undefined {
  const SetField = standard('SetField');
  const values = [field.name, value];
  const answer = codeOf(runHandlers(core.class, SetField, core, values));
  let refusal: Violation | undefined;
  if (answer === ERR.NoAction) {
    try {
      storageOf(core)[field.storage] = value;
    } catch (error) {
      if (!(error instanceof ActionError)) throw error;
      refusal = error;
    }
  } else if (answer !== ERR.Okay) {
    refusal = { code: answer, message: `${core.class.name}.onSetField refused ${field.name}` };
  }
  announce(SetField, core, refusal?.code ?? ERR.Okay, values);
  return refusal;
}

/** The SetField action. Returns nothing on success. */
export function setField(core: Core, name: string, value: unknown): Violation | undefined {
  const field = findField(core, name);
  if (!field) return refuse(ERR.UnsupportedField, core, 'SetField', `there is no field ${show(name)}`);
  if (field.access === 'read' || (field.access === 'init' && !(core.state & UNINITIALISED))) {
    return refuse(
      ERR.NoFieldAccess,
      core,
      'SetField',
      `${field.property} ${field.access === 'read' ? 'is read-only' : 'cannot be set after Init'}`,
    );
  }
  const values = [value];
  return checkValues(core, 'SetField', field.slots, values) ?? core.run(() => store(core, field, values[0]));
}

/** SetField for where no code can be returned. */
export function assign(object: ActionObject, name: string, value: unknown): void {
  const core = liveCore(object);
  const refusal = core
    ? (checkState(standard('SetField'), core) ?? setField(core, name, value))
    : refuseTarget(name, object);
  if (refusal) throw refusal instanceof ActionError ? refusal : new ActionError(refusal.code, refusal.message);
}

/** Completes a field's property. Generated code supplies the getter, which has to be quick. */
export function defineProperty(prototype: object, { property, access }: Field): void {
  function set(this: ActionObject, value: unknown): void {
    assign(this, property, value);
  }
  function get(): never {
    throw new ActionError(ERR.NoFieldAccess, `${property} is write-only`);
  }
  Object.defineProperty(prototype, property, access === 'write' ? { get, set, configurable: true } : { set });
}

/** Reads a field by name, in any case. */
export function getField(object: ObjectRef, name: string): [error: ERR, value: unknown] {
  const core = liveCore(object);
  if (!core) return [whyMissing(object), null];
  const field = findField(core, name);
  if (!field) return [ERR.UnsupportedField, null];
  return field.access === 'write' ? [ERR.NoFieldAccess, null] : [ERR.Okay, storageOf(core)[field.storage]];
}
