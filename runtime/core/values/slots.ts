import { ERR } from '../../../generated/errors.js';
import { any } from './composites.js';
import { type About, isBytes, Reader, type Type } from './reader.js';

/** A parameter, result or field, as reflection shows it. */
export interface SlotInfo {
  /** The name in TypeScript. */
  readonly name: string;
  /** The type, spelled as in the IDL. */
  readonly type: string;
  /** Whether a caller may leave the value out. */
  readonly optional: boolean;
}

export interface SlotOptions {
  readonly type: Type;
  readonly default?: unknown;
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly sizeOf?: string;
  readonly about?: About;
  /** The keys that a field was saved under before. */
  readonly was?: readonly string[];
  /** Lists and structs are copied even if they need no conversion. */
  readonly copy?: boolean;
}

/** Slots as generated code states them, keyed by TypeScript name. */
export type SlotSpecs = Readonly<Record<string, Type | SlotOptions>>;

export interface Slot extends SlotInfo {
  readonly rules: SlotOptions;
  /** Whether the slot is named like a member of `Object.prototype`, so only an own property counts as given. */
  readonly ownOnly: boolean;
  /** The position of the slot that this one measures, or -1. */
  readonly measures: number;
}

export function toSlots(specs: SlotSpecs = {}): Slot[] {
  const names = Object.keys(specs);
  return Object.entries(specs).map(([name, spec]) => {
    const rules = 'type' in spec ? spec : { type: spec };
    const optional = rules.default !== undefined || !!rules.type.nullable || !!rules.sizeOf;
    // Reflection hands out these very objects, so all but `SlotInfo` is hidden from JSON and from a comparison.
    return Object.defineProperties({ name, type: rules.type.name, optional } as Slot, {
      rules: { value: rules },
      ownOnly: { value: name in Object.prototype },
      measures: { value: names.indexOf(rules.sizeOf ?? '') },
    });
  });
}

export function startingValueOf({ rules }: Slot): unknown {
  if (rules.default === undefined) return rules.type.zero();
  // Generated code states a default in canonical form, so it needs only to be copied.
  return typeof rules.default === 'object' ? any.read(rules.default, new Reader(true)) : rules.default;
}

/** Returns what `record` has under `key`. For a key such as `toString`, only an own property counts. */
export const readGiven = (record: object, key: string, ownOnly = key in Object.prototype): unknown =>
  ownOnly && !Object.hasOwn(record, key) ? undefined : (record as Record<string, unknown>)[key];

export function toValues(slots: readonly Slot[], record: object): unknown[] {
  return slots.map(({ name, ownOnly }) => readGiven(record, name, ownOnly));
}

export function toRecord(
  slots: readonly Slot[],
  values: readonly unknown[],
  record: Record<string, unknown> = {},
): Record<string, unknown> {
  for (let index = 0; index < slots.length; index++) record[slots[index]!.name] = values[index];
  return record;
}

export function lengthOf(value: unknown): number | undefined {
  return typeof value === 'string' || isBytes(value) || Array.isArray(value) ? value.length : undefined;
}

/**
 * Returns the largest size that may be given for a union's value. Text sent where bytes could be has no limit, as its
 * size depends on its encoding.
 */
export const sizeLimitInUnion = (buffer: unknown): number =>
  typeof buffer === 'string' ? Infinity : (lengthOf(buffer) ?? Infinity);

/** Whether a number, or the length of a string, list or buffer, is within these limits. */
export function isWithin(value: unknown, min: number | bigint, max: number | bigint): boolean {
  const size = lengthOf(value) ?? (value as number);
  return size >= min && size <= max;
}

export function checkBounds(
  value: unknown,
  min: number | bigint | undefined,
  max: number | bigint | undefined,
  reader: Reader,
): void {
  const length = lengthOf(value);
  const size = length ?? value;
  if (typeof size !== 'number' && typeof size !== 'bigint') return;
  const what = length === undefined ? '' : 'a length of ';
  if (min !== undefined && size < min) reader.fail(ERR.OutOfRange, `${what}at least ${min}`, value);
  else if (max !== undefined && size > max) reader.fail(ERR.OutOfRange, `${what}at most ${max}`, value);
}

/**
 * Checks `values` against `slots` and replaces each with its canonical form. One that already has that form stays the
 * same object.
 */
export function readSlots(slots: readonly Slot[], values: unknown[], reader: Reader): void {
  // Inside a list or struct the copies are always taken, as a cycle must lead back into the copy.
  const nested = reader.path.length > 0;
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index]!;
    const { type, min, max, copy } = slot.rules;
    const { changed, issues } = reader;
    const before = issues.length;
    const measured = slot.measures < 0 ? undefined : slots[slot.measures];
    const buffer = measured && (values[slot.measures] === undefined ? measured.rules.default : values[slot.measures]);
    let given = values[index];
    const isDefault = given === undefined && slot.rules.default !== undefined;
    reader.changed = false;
    if (given === undefined && measured) given = reader.convert(given, lengthOf(buffer) ?? 0);
    else if (isDefault) given = reader.convert(given, startingValueOf(slot));

    reader.copiesOutputs ||= copy;
    reader.path.push(slot.name);
    const value = reader.read(type, given);
    if (issues.length === before && (min !== undefined || max !== undefined)) checkBounds(value, min, max, reader);
    if (issues.length === before && measured)
      checkBounds(value, 0, (measured.rules.type.union ? sizeLimitInUnion : lengthOf)(buffer), reader);
    reader.path.pop();
    values[index] = nested || reader.changed || reader.detach || copy ? value : given;
    if (isDefault && issues.length > before) {
      // A struct's default may rest on starting values that break a limit, which is not the caller's fault.
      // Detached values are checked again later, and would then be refused, so there the default is left out.
      issues.length = before;
      values[index] = reader.detach ? undefined : given;
    }
    reader.changed ||= changed;
  }
}
