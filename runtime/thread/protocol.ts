import type { Outcome } from '../definitions/descriptor.js';
import { type Field, propertiesOf } from '../definitions/fields.js';
import { attempt } from '../errors.js';
import type { Core } from '../objects/core.js';

/** What the main thread sends to a worker. */
export interface Job {
  /** The URL of the module that exports the class. */
  readonly module: string;
  /** The class's name in the IDL, and in JavaScript. */
  readonly className: string;
  readonly constructorName: string;
  readonly args: readonly unknown[];
  readonly callId: number;
  readonly fields: Record<string, unknown>;
  readonly values: unknown[];
}

/** An exception. Cloning drops an error's class and own properties, or fails altogether, so its outline travels beside it. */
export interface Failure {
  readonly thrown: unknown;
  readonly error?: {
    readonly name: string;
    readonly message: string;
    readonly stack?: string | undefined;
    readonly code: unknown;
  };
}

/** What comes back. */
export type Report =
  | Failure
  | {
      readonly outcome: Outcome;
      readonly reason: string | undefined;
      readonly changed: Record<string, unknown>;
      readonly buffers: Uint8Array[];
    };

function travels(field: Field, core: Core): boolean {
  if (field.virtual || field.local) return false;
  // Only trying can tell whether an `any` holds data or something like a function.
  return (
    !/\bany\b/.test(field.type) ||
    attempt([], () => structuredClone([propertiesOf(core.object)[field.storage]])) !== undefined
  );
}

/** The stored fields that can cross a thread, by the name of their storage. */
export function storedFields(core: Core): Record<string, unknown> {
  const fields = core.level.fields.filter((field) => travels(field, core));
  return Object.fromEntries(fields.map(({ storage }) => [storage, propertiesOf(core.object)[storage]]));
}

/** The buffers in `canonical`, or those at the same places in `source`, of which it is the checked copy. */
export function buffersIn(canonical: unknown, source: unknown = canonical, seen = new Set<unknown>()): Uint8Array[] {
  if (typeof canonical !== 'object' || canonical === null || seen.has(canonical)) return [];
  seen.add(canonical);
  if (canonical instanceof Uint8Array) return [source as Uint8Array];
  return Object.entries(canonical).flatMap(([key, value]) =>
    buffersIn(value, (source as Record<string, unknown>)[key] ?? value, seen),
  );
}
