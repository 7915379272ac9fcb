import { DATA } from '../../generated/enums.js';
import { ERR } from '../../generated/errors.js';
import { ActionObject } from '../core/authoring/action-object.js';
import { addLevel } from '../core/authoring/mixin.js';
import { findAction } from '../core/definitions/actions.js';

/** The other party in a rule: it keeps what is written to it, and notes what it is fed. */
export interface Sink extends ActionObject {
  /** The most bytes that the sink takes in all. `mostAtOnce` is the most in one Write. */
  capacity: number;
  mostAtOnce: number;
  readonly bytes: Uint8Array;
  readonly receipts: readonly unknown[];
}

let SinkClass: (typeof ActionObject & (new () => Sink)) | undefined;

/**
 * Defines the class of sinks. That waits for the first use, because the standard actions are loaded by the class under
 * test.
 */
function defineSink(): NonNullable<typeof SinkClass> {
  const actions = { write: findAction('Write')!, dataFeed: findAction('DataFeed')! };
  class ContractSink extends addLevel<object>(ActionObject, { name: 'ContractSink', id: 0, actions }) implements Sink {
    capacity = Infinity;
    mostAtOnce = Infinity;
    readonly receipts: unknown[] = [];
    readonly #chunks: Uint8Array[] = [];

    get bytes(): Uint8Array {
      const bytes = new Uint8Array(this.#chunks.reduce((total, { length }) => total + length, 0));
      let offset = 0;
      for (const chunk of this.#chunks) {
        bytes.set(chunk, offset);
        offset += chunk.length;
      }
      return bytes;
    }

    onWrite(buffer: Uint8Array, length: number): ERR | [ERR, number] {
      const count = Math.min(length, this.capacity, this.mostAtOnce);
      if (this.capacity === 0) return ERR.LowCapacity;
      this.capacity -= count;
      this.#chunks.push(new Uint8Array(buffer.subarray(0, count)));
      return [ERR.Okay, count];
    }

    onDataFeed(_sender: unknown, datatype: DATA, buffer: unknown): ERR {
      if (datatype === DATA.RECEIPT) this.receipts.push(buffer);
      return ERR.Okay;
    }
  }
  return ContractSink as never;
}

export const createSink = (): Sink => (SinkClass ??= defineSink()).create() as Sink;
