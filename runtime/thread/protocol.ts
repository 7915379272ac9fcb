// What passes between the main thread and a worker.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Outcome } from '../definitions/descriptor.js';
import { type Field, propertiesOf } from '../definitions/fields.js';
import { attempt } from '../errors.js';
import type { Core } from '../objects/core.js';
import { isBytes } from '../values/reader.js';
import type { Thrown } from './exceptions.js';

/** What a worker starts with. */
export interface Setup {
  /** For jobs and reports. `parentPort` is open to any handler, and to `node --watch`. */
  readonly port: MessagePort;
  readonly usesTsNode: boolean;
}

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

/** What comes back. */
export type Report =
  | { readonly thrown: Thrown }
  | {
      readonly outcome: Outcome;
      readonly reason: string | undefined;
      readonly changed: Record<string, unknown>;
      readonly buffers: Uint8Array[];
    };

/** What a worker says: a job's report, or nothing once what an earlier job left running has ended. */
export type Reply = { readonly report: Report; readonly hasLeftovers: boolean } | null;

/** Copies `value` now, into a port from which any thread can take it later. */
export function seal(value: unknown): MessagePort {
  const { port1, port2 } = new MessageChannel();
  try {
    port1.postMessage(value);
  } finally {
    port1.close();
  }
  return port2;
}

export function unseal(port: MessagePort): unknown {
  const { message } = receiveMessageOnPort(port)!;
  port.close();
  return message;
}

/** `structuredClone`, which Jest's jsdom lacks. */
export const clone = <T>(value: T): T => unseal(seal(value)) as T;
export const canBeCloned = (value: unknown): boolean => attempt([], () => clone([value])) !== undefined;

function canCrossThreads(field: Field, core: Core): boolean {
  if (field.virtual || field.local) return false;
  // Only trying can tell whether an `any` holds data or something like a function.
  return !/\bany\b/.test(field.type) || canBeCloned(propertiesOf(core.object)[field.storage]);
}

/** The stored fields that can cross a thread, by the name of their storage. */
export function storedFields(core: Core): Record<string, unknown> {
  const fields = core.level.fields.filter((field) => canCrossThreads(field, core));
  return Object.fromEntries(fields.map(({ storage }) => [storage, propertiesOf(core.object)[storage]]));
}

/** The buffers in `canonical`, or those at the same places in `source`, of which it is the checked copy. */
export function buffersIn(canonical: unknown, source: unknown = canonical, seen = new Set<unknown>()): Uint8Array[] {
  if (typeof canonical !== 'object' || canonical === null || seen.has(canonical)) return [];
  seen.add(canonical);
  if (isBytes(canonical)) return [source as Uint8Array];
  return Object.entries(canonical).flatMap(([key, value]) =>
    buffersIn(value, (source as Record<string, unknown>)[key] ?? value, seen),
  );
}
