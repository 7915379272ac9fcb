// Checks that what a server sends has the TypeScript type that the client's code expects. Limits do not count: a field
// may start outside them, and a handler may store what it likes.
import { type Core, mirrorOf } from '../../core/objects/core.js';
import { isBytes, show, type Type } from '../../core/values/reader.js';
import { isDictionary } from '../../core/values/records.js';
import type { RecordSchema } from '../../core/values/schema.js';
import { readGiven, type Slot } from '../../core/values/slots.js';
import { TaggedUnion } from '../../core/values/tagged.js';

/** Whether a remote object can be of the class `name`. */
export type ClassTest = (mirror: Core, name: string) => boolean;

class Check {
  readonly #isOfClass: ClassTest;
  /** The verdicts on structs in unions, without which a recursive union would take exponential time. */
  #verdicts: Map<object, Map<Type, boolean>> | undefined;

  constructor(isOfClass: ClassTest) {
    this.#isOfClass = isOfClass;
  }

  fitsSlot({ optional, rules }: Slot, value: unknown): boolean {
    return (value === undefined && optional) || this.#fits(rules.type, value);
  }

  #fits(type: Type, value: unknown): boolean {
    switch (type.kind) {
      case 'any':
      case 'schema':
        return true;
      case 'integer':
      case 'uid':
      case 'float':
      case 'bigint':
      case 'bool':
      case 'string':
      case 'enum':
      case 'flags':
        return typeof value === typeof type.zero();
      case 'const':
        return value === type.zero();
      case 'bytes':
        return isBytes(value);
      // These three start as null, whatever their type says.
      case 'function':
        return value === null;
      case 'class':
        return value === null || value instanceof Date;
      case 'object':
        return value === null || (!!mirrorOf(value) && this.#isOfClass(mirrorOf(value)!, type.name));
      case 'nullable':
        return value === null || value === undefined || this.#fits(type.parts![0]!, value);
      case 'named':
      case 'limited':
        return this.#fits(type.parts![0]!, value);
      case 'list':
        return Array.isArray(value) && value.every((element) => this.#fits(type.parts![0]!, element));
      case 'record':
        return isDictionary(value) && Object.values(value).every((entry) => this.#fits(type.parts![0]!, entry));
      case 'struct': {
        const { slots } = type as RecordSchema<unknown>;
        return (
          isDictionary(value) && slots.every((slot) => this.fitsSlot(slot, readGiven(value, slot.name, slot.ownOnly)))
        );
      }
      case 'union':
        return this.#fitsUnion(type, value);
    }
  }

  #fitsUnion(type: Type, value: unknown): boolean {
    if (type instanceof TaggedUnion) {
      const struct = isDictionary(value) && type.structOf(value);
      return !!struct && this.#fits(struct, value);
    }
    const fitsAny = (): boolean => type.parts!.some((option) => this.#fits(option, value));
    if (typeof value !== 'object' || value === null) return fitsAny();
    const verdicts =
      ((this.#verdicts ??= new Map()).get(value) as Map<Type, boolean> | undefined) ?? new Map<Type, boolean>();
    this.#verdicts.set(value, verdicts);
    if (!verdicts.has(type)) verdicts.set(type, fitsAny());
    return verdicts.get(type)!;
  }
}

/** Says which value is not of its slot's type, if any. */
export function findMisfit(
  slots: readonly Slot[],
  values: readonly unknown[],
  isOfClass: ClassTest,
): string | undefined {
  const check = new Check(isOfClass);
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index]!;
    if (!check.fitsSlot(slot, values[index]))
      return `${slot.name}: expected ${slot.type} from the server, got ${show(values[index])}`;
  }
  return undefined;
}
