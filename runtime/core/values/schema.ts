import { ERR } from '../../../generated/errors.js';
import { type About, type Issue, keysOf, type QuickTest, Reader, type Type, type TypeKind } from './reader.js';
import { readSlots, type Slot, type SlotSpecs, startingValueOf, toRecord, toSlots, toValues } from './slots.js';

/** Checks values of one shape. It is also a Standard Schema (standardschema.dev). */
export interface Schema<Input = unknown, Output = Input> {
  /** Lists what is wrong with `value`. The list is empty if the value is valid. */
  validate(value: unknown): Issue[];
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** Turns a quick test of an object's properties into one that takes any value. */
export const toRecordTest =
  (accepts: QuickTest): QuickTest =>
  (value, depth) =>
    isRecord(value) && accepts(value, depth);

/** The schema of an object with named slots: a struct, or the arguments of a call. */
export class RecordSchema<Input, Output = Input> implements Schema<Input, Output>, Type {
  readonly kind: TypeKind = 'struct';
  readonly name: string;
  /**
   * The quick test. Each schema has a function of its own, so that V8 can inline the generated test into its caller.
   */
  $accepts: (value: unknown, depth?: number) => boolean;
  readonly #specs: (() => SlotSpecs) | undefined;
  #slots: Slot[] | undefined;

  /** Takes the slots as a function, `specs`, because definitions may refer to each other, across files too. */
  constructor(name: string, specs?: () => SlotSpecs, accepts?: QuickTest) {
    this.name = name;
    this.#specs = specs;
    this.$accepts = accepts ? toRecordTest(accepts) : () => false;
  }

  get slots(): readonly Slot[] {
    return (this.#slots ??= toSlots(this.#specs?.()));
  }

  get parts(): Type[] {
    return this.slots.map(({ rules }) => rules.type);
  }

  get '~standard'(): Schema<Input, Output>['~standard'] {
    const validate = (given: unknown): { value: Output } | { issues: Issue[] } => {
      const reader = new Reader();
      const value = this.readRoot(given, reader) as Output;
      return reader.issues.length > 0 ? { issues: reader.issues } : { value };
    };
    return { version: 1, vendor: 'actiongen', validate };
  }

  validate(value: unknown): Issue[] {
    if (this.$accepts(value)) return [];
    const reader = new Reader();
    this.readRoot(value, reader);
    return reader.issues;
  }

  zero(): Output {
    return toRecord(this.slots, this.slots.map(startingValueOf)) as Output;
  }

  read(value: unknown, reader: Reader): unknown {
    if (!isRecord(value)) return reader.fail(ERR.Args, this.name, value);
    const { slots } = this;
    const fresh = {};
    const copy = reader.visit(this, value, fresh, () => {
      const values = toValues(slots, value);
      readSlots(slots, values, reader);
      toRecord(slots, values, fresh);
    }) as Record<string, unknown> | undefined;
    if (copy) reader.afterStruct?.(keysOf(this), value, copy);
    return copy;
  }

  protected readRoot(value: unknown, reader: Reader): unknown {
    return reader.read(this, value);
  }
}

/** `T` with the types that `Changes` has for some of its keys. Each key keeps its doc, and stays optional if it is. */
export type Retyped<T, Changes> = { [Key in keyof T]: Key extends keyof Changes ? Changes[Key] : T[Key] };

/** The value that a struct's name stands for: its validator. */
export interface Struct<T, Input = T, Output = Required<T>> extends Schema<Input, Output>, Type {
  /** Returns a new value with every field at its starting value. */
  zero(): Required<T>;
  /** The quick test for generated code: true only for a value that is valid and needs no conversion. */
  readonly $accepts: (value: unknown, depth?: number) => boolean;
  /** Returns a copy of `value` with what it leaves out filled in, not yet checked. Generated code calls this. */
  readonly $fill: <Value>(value: Value) => Value;
  /** Runs the users' schemas inside the struct, if it has any. Generated code calls this. */
  readonly $parse: Parse;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- It reads an object of which nothing is known yet.
export type Fill = (value: any) => unknown;

/**
 * Returns a copy of `value` that holds its schemas' outputs, or undefined if the general path has to give the verdict.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The compiler cannot follow the test for nothing.
export type Parse = (value: any, depth?: number) => any;

export function defineStruct<T, Input = T, Output = Required<T>>(
  name: string,
  fields?: () => SlotSpecs,
  accepts?: QuickTest,
  fill?: Fill,
  $parse: Parse = () => {},
  about?: About,
): Struct<T, Input, Output> {
  const $fill = <Value>(value: Value): Value => (fill && isRecord(value) ? (fill(value) as Value) : value);
  return Object.assign(new RecordSchema<Input, Output & Required<T>>(name, fields, accepts), { $fill, $parse, about });
}
