import { type Slot, type SlotOptions, toSlots } from '../values/slots.js';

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

/** A field as generated code states it. */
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
  /** The generated class's setter, by which an override can be told. */
  setter?: unknown;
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

/** An object, for reading and writing its properties by name. */
export const propertiesOf = (object: object): Record<string, unknown> => object as Record<string, unknown>;
