import { type Slot, type SlotOptions, toSlots } from '../values/slots.js';

/** A field, as reflection shows it. */
export interface FieldInfo {
  /** The field's name in the IDL. */
  readonly name: string;
  /** The field's name in TypeScript. */
  readonly property: string;
  readonly type: string;
  readonly access: 'readwrite' | 'read' | 'write' | 'init';
  readonly virtual: boolean;
}

/** A field as generated code states it. */
export interface FieldSpec extends SlotOptions {
  readonly name: string;
  readonly access?: FieldInfo['access'];
  readonly virtual?: boolean;
  /** The default that the IDL gives it. It is not `default`, as an assignment has to give a value. */
  readonly start?: unknown;
  /** The field's value may hold an object or a function, and so stays on its thread. */
  readonly local?: boolean;
  /** A snapshot leaves the field out. */
  readonly transient?: boolean;
}

export interface Field extends FieldInfo {
  /** The name of the protected property that holds the value. */
  readonly storage: string;
  readonly local: boolean;
  readonly transient: boolean;
  readonly start: unknown;
  readonly slots: readonly Slot[];
  /** The generated class's setter. Any other setter is an override. */
  setter?: unknown;
}

export function toField(property: string, spec: FieldSpec): Field {
  const { name, type, access = 'readwrite', virtual = false, local = false, transient = false, start } = spec;
  return {
    name,
    property,
    type: type.name,
    access,
    virtual,
    local,
    transient,
    start,
    storage: `_${property}`,
    slots: toSlots({ [property]: spec }),
  };
}

/** Casts an object so that its properties can be read and written by name. */
export const propertiesOf = (object: object): Record<string, unknown> => object as Record<string, unknown>;
