import { ERR } from '../../generated/errors.js';
import { Reader, type Type } from './reader.js';

/** A parameter, result or field, as reflection shows it. */
export interface SlotInfo {
  /** Its TypeScript name. */
  readonly name: string;
  /** Its type, spelled as in the IDL. */
  readonly type: string;
  /** Whether a caller may leave it out. */
  readonly optional: boolean;
}

export interface SlotOptions {
  readonly type: Type;
  readonly default?: unknown;
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly sizeOf?: string;
}

/** Slots as generated code states them, keyed by TypeScript name. */
export type SlotSpecs = Readonly<Record<string, Type | SlotOptions>>;

export interface Slot extends SlotInfo {
  readonly rules: SlotOptions;
  /** Named like a member of `Object.prototype`, so only an own property counts as given. */
  readonly ownOnly: boolean;
  /** The position of the slot that this one measures, or -1. */
  readonly measures: number;
}

export function toSlots(specs: SlotSpecs = {}): Slot[] {
  const names = Object.keys(specs);
  return Object.entries(specs).map(([name, spec]) => {
    const rules = 'type' in spec ? spec : { type: spec };
    const optional = rules.default !== undefined || !!rules.type.nullable || !!rules.sizeOf;
    return {
      name,
      type: rules.type.name,
      optional,
      rules,
      ownOnly: name in Object.prototype,
      measures: names.indexOf(rules.sizeOf ?? ''),
    };
  });
}

export function startingValue({ rules }: Slot): unknown {
  return rules.default === undefined ? rules.type.zero() : new Reader(true).read(rules.type, rules.default);
}

export function toValues(slots: readonly Slot[], record: object): unknown[] {
  return slots.map(({ name, ownOnly }) =>
    ownOnly && !Object.hasOwn(record, name) ? undefined : (record as Record<string, unknown>)[name],
  );
}

export function toRecord(
  slots: readonly Slot[],
  values: readonly unknown[],
  record: Record<string, unknown> = {},
): Record<string, unknown> {
  slots.forEach(({ name }, index) => (record[name] = values[index]));
  return record;
}

function lengthOf(value: unknown): number | undefined {
  return typeof value === 'string' || value instanceof Uint8Array || Array.isArray(value) ? value.length : undefined;
}

function checkBounds(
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

/** Checks `values` against `slots` and replaces each with its canonical form. One that already has that form stays the same object. */
export function readSlots(slots: readonly Slot[], values: unknown[], reader: Reader): void {
  // Inside a list or struct the copies are always taken, as a cycle must lead back into the copy.
  const nested = reader.path.length > 0;
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index]!;
    const { type, min, max } = slot.rules;
    const { changed, issues } = reader;
    const before = issues.length;
    const measured = slot.measures < 0 ? undefined : slots[slot.measures];
    const buffer = measured && (values[slot.measures] === undefined ? measured.rules.default : values[slot.measures]);
    let given = values[index];
    reader.changed = false;
    if (given === undefined && measured) given = reader.convert(given, lengthOf(buffer) ?? 0);
    else if (given === undefined && slot.rules.default !== undefined)
      given = reader.convert(given, startingValue(slot));

    reader.path.push(slot.name);
    const value = reader.read(type, given);
    if (issues.length === before && (min !== undefined || max !== undefined)) checkBounds(value, min, max, reader);
    if (issues.length === before && measured) {
      // Text sent where bytes could be has no one size: its length depends on the encoding.
      const isText = typeof buffer === 'string' && measured.rules.type.union;
      checkBounds(value, 0, isText ? undefined : lengthOf(buffer), reader);
    }
    reader.path.pop();
    values[index] = nested || reader.changed || reader.detach ? value : given;
    reader.changed ||= changed;
  }
}
