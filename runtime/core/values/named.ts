// The types of the `types` section that stand for another type, and the limits that they carry.
import { ERR } from '../../../generated/errors.js';
import type { About, Limits, QuickTest, Reader, Type } from './reader.js';
import { type Fill, type Parse, RecordSchema, type Schema } from './schema.js';
import { checkBounds } from './slots.js';

/** The value that a named type's name stands for: its validator. */
export interface Named<T, Given = T, Output = T> extends Schema<Given, Output>, Type {
  /** Returns a new starting value. */
  zero(): T;
  /** The quick test for generated code: true only for a value that is valid and needs no conversion. */
  readonly $accepts: (value: unknown, depth?: number) => boolean;
  readonly $fill: <Value>(value: Value) => Value;
  readonly $parse: Parse;
}

export class NamedSchema<T, Given> extends RecordSchema<Given, T> implements Named<T, Given> {
  override readonly kind = 'named';
  declare $accepts: QuickTest;
  readonly $fill: <Value>(value: Value) => Value;
  readonly $parse: Parse;
  readonly #make: () => Type;
  #made: Type | undefined;

  /** Takes the type as a function, `make`, because the type may refer to itself. */
  constructor(
    name: string,
    make: () => Type,
    accepts?: QuickTest,
    fill: Fill = (value: unknown) => value,
    parse: Parse = () => {},
  ) {
    super(name);
    this.#make = make;
    this.$fill = fill as <Value>(value: Value) => Value;
    this.$parse = parse;
    if (accepts) this.$accepts = accepts;
  }

  get #target(): Type {
    return (this.#made ??= this.#make());
  }

  override get parts(): Type[] {
    return [this.#target];
  }

  override zero(): T {
    return this.#target.zero() as T;
  }

  override read(value: unknown, reader: Reader): unknown {
    return this.#target.read(value, reader);
  }

  protected override readRoot(value: unknown, reader: Reader): unknown {
    return reader.read(this.#target, value);
  }
}

export const named = <T, Given, Output = T>(
  name: string,
  make: () => Type,
  accepts: QuickTest | undefined,
  fill?: Fill,
  parse?: Parse,
  about?: About,
): Named<T, Given, Output> =>
  Object.assign(new NamedSchema<T & Output, Given>(name, make, accepts, fill, parse), { about });

export const pattern = (source: string): RegExp => new RegExp(source, 'u');

/**
 * Returns `type` with limits added. The length is checked first, so that a `max` bounds the time that a pattern takes.
 */
export function limited(type: Type, limits: Limits): Type {
  const { min, max, pattern } = limits;
  return {
    kind: 'limited',
    limits,
    name: type.name,
    nullable: !!type.nullable,
    union: !!type.union,
    parts: [type],
    zero: () => type.zero(),
    read(given, reader) {
      const { issues } = reader;
      const before = issues.length;
      const value = type.read(given, reader);
      if (issues.length === before) checkBounds(value, min, max, reader);
      if (issues.length === before && pattern?.test(value as string) === false)
        reader.fail(ERR.Args, `text that matches /${pattern.source}/`, value);
      return value;
    },
  };
}
