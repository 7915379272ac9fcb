// Which slots describe the values of a notice. Both sides have to agree on this.
import { findField } from '../../core/calls/fields.js';
import { BUILTIN, findAction } from '../../core/definitions/actions.js';
import type { Call } from '../../core/definitions/descriptor.js';
import type { Field } from '../../core/definitions/fields.js';
import { findCall, type Level } from '../../core/definitions/levels.js';
import type { Core } from '../../core/objects/core.js';
import type { Signature } from '../../core/values/reader.js';
import { type Slot, toSlots } from '../../core/values/slots.js';

/** Whether a client keeps a copy of the field. */
export const isMirrored = ({ access, virtual }: Field): boolean => access !== 'write' && !virtual;

/** A sub-class's method takes the place of its base's of the same name. */
const findMethod = ({ info }: Level, name: string): unknown => info.methods.findLast((each) => each.name === name);

/** Finds a method of an object, or an action, which it need not support. A method may have the name of an action. */
export function findNamedCall({ level }: Core, name: string, isMethod: boolean): Call | undefined {
  return (isMethod ? findMethod(level, name) : findCall(findAction(name) ?? 0, level)) as Call | undefined;
}

/** Finds the field that a call sets, if it is SetField. */
export const findSetField = (core: Core, call: Call, [name]: readonly unknown[]): Field | undefined =>
  call === BUILTIN.SetField && typeof name === 'string' ? findField(core, name) : undefined;

/** Lists the slots of a call's arguments. The value of SetField has the type of the field that it names. */
export function listParams(core: Core, call: Call, values: readonly unknown[]): readonly Slot[] {
  const field = findSetField(core, call, values);
  return field && field.access !== 'read' ? [call.params[0]!, ...field.slots] : call.params;
}

/** A callback's parameters, and its result if it has one. */
export interface CallbackSlots {
  readonly params: readonly Slot[];
  readonly results: readonly Slot[];
}

export const listCallbackSlots = ({ params, returns }: Signature): CallbackSlots => ({
  params: toSlots(params?.()),
  results: toSlots(returns && { result: returns() }),
});
