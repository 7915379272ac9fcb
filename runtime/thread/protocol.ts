// What passes between the main thread and a worker.
import type { MessagePort } from 'node:worker_threads';
import type { Outcome } from '../core/definitions/descriptor.js';
import { isBytes } from '../core/values/reader.js';
import type { Thrown } from './exceptions.js';
import type { FieldValues } from './fields.js';

/** What a worker starts with. */
export interface Setup {
  /** The port for jobs and reports. `parentPort` will not do, as it is open to any handler, and to `node --watch`. */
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
  readonly fields: FieldValues;
  readonly values: unknown[];
}

/** The result of a job, which a worker sends back. */
export type Report =
  | { readonly thrown: Thrown }
  | {
      readonly outcome: Outcome;
      readonly reason: string | undefined;
      readonly changed: Record<string, unknown>;
      readonly buffers: Uint8Array[];
    };

/** A message from a worker to the main thread. */
export type Reply =
  | { readonly kind: 'report'; readonly report: Report; readonly hasLeftovers: boolean }
  /** What an earlier job left running has ended. */
  | { readonly kind: 'idle' }
  /** Something that a handler started, such as a timer, has thrown. */
  | { readonly kind: 'warning'; readonly thrown: Thrown };

/** Lists the buffers in `canonical`, or those at the same places in `source`, of which it is the checked copy. */
export function listBuffers(canonical: unknown, source: unknown = canonical, seen = new Set<unknown>()): Uint8Array[] {
  if (typeof canonical !== 'object' || canonical === null || seen.has(canonical)) return [];
  seen.add(canonical);
  if (isBytes(canonical)) return [source as Uint8Array];
  return Object.entries(canonical).flatMap(([key, value]) =>
    listBuffers(value, (source as Record<string, unknown>)[key] ?? value, seen),
  );
}
