import { attempt } from '../errors.js';
import { type Core, UNINITIALISED } from './core.js';
import { storageOf } from './fields.js';

export type Inspect = (value: unknown, options: object) => string;

/** Objects whose fields are being printed, since fields may lead back to them. */
const open = new Set<Core>();

/** `Counter #1 { value: 0, step: 1 }`, for Node's `console.log`. */
export function inspectObject(core: Core, depth: number | null, options: object, inspect: Inspect): string {
  const title = `${core.class.name} #${core.uid}${core.freed ? ' (freed)' : core.state & UNINITIALISED ? ' (not initialised)' : ''}`;
  if (core.freed || open.has(core) || (depth ?? 0) < 0) return `[${title}]`;
  const readable = core.class.fields.filter((field) => field.access !== 'write');
  const fields = Object.fromEntries(
    readable.map((field) => [field.property, attempt([], () => storageOf(core)[field.storage])]),
  );
  open.add(core);
  try {
    return `${title} ${inspect(fields, { ...options, depth })}`;
  } finally {
    open.delete(core);
  }
}
