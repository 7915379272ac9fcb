// An object as `console.log` and `JSON.stringify` show it: its readable fields, under their public names.
import { propertiesOf } from '../definitions/fields.js';
import { attempt } from '../errors.js';
import { isBytes } from '../values/reader.js';
import { anyCoreOf, type Core } from './core.js';

export type Inspect = (value: unknown, options: object) => string;

function collectReadableFields(core: Core, read: (property: string) => unknown): Record<string, unknown> {
  const readable = core.level.fields.filter(({ access }) => access !== 'write');
  return Object.fromEntries(readable.map(({ property }) => [property, read(property)]));
}

/** Objects whose fields are being printed, since fields may lead back to them. */
const open = new Set<Core>();

function describeState(core: Core): string {
  if (core.freed) return ' (freed)';
  return core.initialised ? '' : ' (not initialised)';
}

/** Formats an object for Node's `console.log`, as in `Counter #1 { value: 0, step: 1 }`. */
export function inspectObject(core: Core, depth: number | null, options: object, inspect: Inspect): string {
  const title = `${core.level.name} #${core.uid}${describeState(core)}`;
  if (core.freed || open.has(core) || (depth ?? 0) < 0) return `[${title}]`;
  const fields = collectReadableFields(core, (property) => attempt([], () => propertiesOf(core.object)[property]));
  open.add(core);
  try {
    return `${title} ${inspect(fields, { ...options, depth })}`;
  } finally {
    open.delete(core);
  }
}

/** Copies a value into a form that JSON can hold. A cycle stays a cycle, for `JSON.stringify` to report. */
export function toJsonValue(value: unknown, copies: Map<object, object>): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (isBytes(value)) return [...value];
  const known = anyCoreOf(value) ? propertiesOf(value)['uid'] : copies.get(value);
  if (known !== undefined || typeof propertiesOf(value)['toJSON'] === 'function') return known ?? value;
  const copy = propertiesOf(Array.isArray(value) ? [...(value as unknown[])] : { ...value });
  copies.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = toJsonValue(copy[key], copies);
  return copy;
}

/**
 * Returns an object's readable fields for JSON. An object inside a field becomes its UID, a bigint a string of digits,
 * and bytes a list of numbers.
 */
export function toJson(core: Core, object: object): object {
  return collectReadableFields(core, (property) => toJsonValue(propertiesOf(object)[property], new Map()));
}
