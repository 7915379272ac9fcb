// Which of an object's fields go to its twin, and come back.
import { ERR } from '../../generated/errors.js';
import { type Field, propertiesOf } from '../core/definitions/fields.js';
import { ActionError } from '../core/errors.js';
import type { Core } from '../core/objects/core.js';
import { listTypesIn } from '../core/values/reader.js';
import type { Slot } from '../core/values/slots.js';
import { canBeCloned, keepsClasses } from './cloning.js';

/** Whether a slot's type has an `any` in it. Every other type says all that there is to know of its values. */
const holdsAny = ({ rules }: Slot): boolean => listTypesIn(rules.type).some(({ kind }) => kind === 'any');

/** Whether a value of this slot would lose a class on its way to another thread. */
export const losesClass = (slot: Slot, value: unknown): boolean => holdsAny(slot) && !keepsClasses(value);

export function refuseInstance(what: string, content = 'an instance of a class'): never {
  throw new ActionError(
    ERR.Args,
    `actionThread: ${what} holds ${content}, which cannot go to another thread. Use plain data`,
  );
}

/** Refuses values that would not arrive as they are. `describe` names the one with this name, for the message. */
export function demandPlainData(
  slots: readonly Slot[],
  values: readonly unknown[],
  describe: (name: string) => string,
): void {
  for (const [index, slot] of slots.entries()) {
    if (losesClass(slot, values[index])) refuseInstance(describe(slot.name));
    if (holdsAny(slot) && !canBeCloned(values[index])) refuseInstance(describe(slot.name), 'a function or the like');
  }
}

/** The stored fields that may cross a thread. */
export interface FieldValues {
  /** The fields' values, by the name of their storage. */
  readonly values: Record<string, unknown>;
  /** The properties of the fields that hold an instance of a class, and so have to stay. */
  readonly withheld: readonly string[];
}

/** The getters that stand in a twin for the fields that were withheld. */
const guards = new WeakSet<object>();

/** Returns a list of the field's one value, or an empty list if the field was withheld. */
function readField({ object }: Core, { storage }: Field): [value: unknown] | [] {
  const descriptor = Object.getOwnPropertyDescriptor(object, storage);
  return descriptor?.get && guards.has(descriptor.get) ? [] : [propertiesOf(object)[storage]];
}

export function readFields(core: Core): FieldValues {
  const values: Record<string, unknown> = {};
  const withheld: string[] = [];
  for (const field of core.level.fields.filter(({ virtual, local }) => !virtual && !local)) {
    for (const value of readField(core, field)) {
      const slot = field.slots[0]!;
      // Only trying can tell whether an `any` holds data or something like a function.
      if (holdsAny(slot) && !canBeCloned(value)) continue;
      if (losesClass(slot, value)) withheld.push(field.property);
      else values[field.storage] = value;
    }
  }
  return { values, withheld };
}

/**
 * Gives a twin its fields. One that was withheld throws when it is read, so a handler that has no use for it can run.
 */
export function writeFields({ object, level }: Core, { values, withheld }: FieldValues): void {
  Object.assign(object, values);
  for (const property of withheld) {
    const { storage } = level.fieldsByKey.get(property)!;
    const get = (): never => refuseInstance(`${level.name}.${property}`);
    const set = (value: unknown): unknown => Object.defineProperty(object, storage, { value, writable: true });
    guards.add(get);
    Object.defineProperty(object, storage, { get, set });
  }
}
